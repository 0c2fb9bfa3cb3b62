package document

import (
	"bytes"

	"bmgrep/internal/source/document/markup"
)

// An htmlText reads HTML, in which many end tags may be left out. So it follows tags one by one, and not
// elements.
type htmlText struct {
	*writer
	// hasRow says, for each table that is open, whether a row of it is.
	hasRow []bool
	// hiddenBy is the name of the element that is being passed over, or "".
	hiddenBy             string
	isPreformatted, isRT bool
}

func (w *writer) readHTML(s *markup.Scanner) error {
	h, frames := &htmlText{writer: w}, len(w.frames)
	for !w.isStopped && s.Next() {
		if h.hiddenBy != "" && h.isShownAgain(s) {
			h.hiddenBy = ""
		}
		switch {
		case h.hiddenBy != "":
		case s.Kind == markup.Start:
			h.start(s)
		case s.Kind == markup.End:
			h.end(s)
		default:
			h.content(s.Text)
		}
	}
	w.closeTo(frames)
	return s.Err()
}

// isShownAgain reports whether a token ends the element that is being passed over, whose end tag may be missing.
func (h *htmlText) isShownAgain(s *markup.Scanner) bool {
	return s.Is(markup.End, h.hiddenBy) || s.Is(markup.Start, "body") || h.hiddenBy == "rp" && s.Kind != markup.Text
}

func (h *htmlText) content(text []byte) {
	if !h.isPreformatted {
		h.words(text)
		return
	}
	for line := range bytes.Lines(text) {
		h.text(line)
		if bytes.HasSuffix(line, []byte("\n")) {
			h.endParagraph()
		}
	}
}

func (h *htmlText) start(s *markup.Scanner) {
	switch string(s.Name) {
	case "script", "style":
		s.SkipRawText()
	case "title", "desc", "annotation", "clientdata", "xml":
		if s.Depth() > 1 { // The root of a VML drawing is called xml too.
			h.hiddenBy = string(s.Name)
		}
	case "rp":
		h.endReading()
		h.hiddenBy = "rp"
	case "a": // The mark of a note would break a phrase.
		if bytes.Contains(s.Attr("type"), []byte("noteref")) || s.Has("role", "doc-noteref") {
			h.hiddenBy = "a"
		}
	case "rt":
		h.endReading()
		h.startAside()
		h.isRT = true
	case "br":
		h.space()
	case "table":
		h.endParagraph()
		h.hasRow = append(h.hasRow, false)
	case "tr":
		h.endOpenRow()
	case "td", "th":
		h.startCell()
	default:
		h.isPreformatted = h.isPreformatted || string(s.Name) == "pre"
		h.endBlock(s.Name)
	}
}

func (h *htmlText) end(s *markup.Scanner) {
	switch string(s.Name) {
	case "rt", "ruby":
		h.endReading()
	case "tr":
		h.endOpenRow()
	case "table":
		h.endOpenRow()
		h.hasRow = h.hasRow[:max(len(h.hasRow)-1, 0)]
	default:
		h.isPreformatted = h.isPreformatted && string(s.Name) != "pre"
		h.endBlock(s.Name)
	}
}

func (h *htmlText) endBlock(name []byte) {
	switch string(name) {
	case "p", "div", "h1", "h2", "h3", "h4", "h5", "h6", "li", "dt", "dd", "ul", "ol", "dl", "pre", "blockquote", "hr",
		"caption", "figure", "figcaption", "section", "article", "aside", "header", "footer", "nav", "main", "address",
		"details", "summary", "center", "body", "option", "legend", "text":
		h.endParagraph()
	}
}

func (h *htmlText) endReading() {
	if h.isRT {
		h.endAside()
		h.isRT = false
	}
}

func (h *htmlText) startCell() {
	switch last := len(h.hasRow) - 1; {
	case last < 0:
		h.space()
	case h.hasRow[last]:
		h.endCells(1)
	default:
		h.startRow()
		h.hasRow[last] = true
	}
}

func (h *htmlText) endOpenRow() {
	h.endReading()
	last := len(h.hasRow) - 1
	if last >= 0 && h.hasRow[last] {
		h.endRow()
		h.hasRow[last] = false
	}
}
