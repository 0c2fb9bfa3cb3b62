package convert

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
)

// A lineReader gives the lines that next makes, with plain letters and spaces in place of typographic ones.
type lineReader struct {
	// next returns a line without its newline. A line that comes with an error is the last.
	next func() ([]byte, error)
	rest []byte
	err  error
}

func (r *lineReader) Read(p []byte) (int, error) {
	for len(r.rest) == 0 && r.err == nil {
		r.rest, r.err = r.next()
		r.rest = bytes.TrimRight(plain(r.rest), " \t\n")
		if len(r.rest) > 0 {
			r.rest = append(r.rest, '\n')
		}
	}
	if len(r.rest) == 0 {
		return 0, r.err
	}
	n := copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}

func plain(line []byte) []byte {
	spellings := [...][2]string{{"\u00a0", " "}, {"\u00ad", ""}, {"ﬀ", "ff"}, {"ﬁ", "fi"}, {"ﬂ", "fl"}, {"ﬃ", "ffi"}, {"ﬄ", "ffl"}, {"\x00", ""}}
	for _, s := range spellings {
		if bytes.Contains(line, []byte(s[0])) {
			line = bytes.ReplaceAll(line, []byte(s[0]), []byte(s[1]))
		}
	}
	return line
}

// MarkupText returns the text of some HTML, or of a document's XML, with a line for each paragraph or row.
func MarkupText(markup io.Reader) io.Reader {
	m := &markupReader{input: markup}
	return &lineReader{next: m.nextLine}
}

type markupReader struct {
	input   io.Reader
	decoder *xml.Decoder
	line    []byte
	// hiddenBy is the name of the element that is being passed over, or "".
	hiddenBy string
}

func (m *markupReader) nextLine() ([]byte, error) {
	if m.decoder == nil {
		m.decoder = xml.NewDecoder(m.input)
		m.decoder.Strict = false
	}
	for m.line = m.line[:0]; ; {
		token, err := m.decoder.RawToken()
		_, isSyntax := errors.AsType[*xml.SyntaxError](err)
		switch {
		case isSyntax:
			return m.line, fmt.Errorf("the document is damaged: %w", err)
		case err != nil || m.take(token):
			return m.line, err
		}
	}
}

// take adds a token to the line, and reports whether that ends it.
func (m *markupReader) take(token xml.Token) (endsLine bool) {
	switch t := token.(type) {
	case xml.StartElement:
		if m.hiddenBy == "" && isHidden(t) {
			m.hiddenBy = t.Name.Local
		}
	case xml.CharData:
		isLayout := len(bytes.TrimSpace(t)) == 0 && (len(m.line) == 0 || m.line[len(m.line)-1] == '\t')
		if m.hiddenBy == "" && !isLayout {
			m.line = append(m.line, t...)
		}
	case xml.EndElement:
		if m.hiddenBy == "" {
			return m.end(t.Name)
		}
		if m.hiddenBy == t.Name.Local {
			m.hiddenBy = ""
		}
	}
	return false
}

// isHidden reports whether an element holds no words of the document. The mark of a footnote would break a
// phrase, and a cell of the type "s" holds only the index of a shared string.
func isHidden(e xml.StartElement) bool {
	has := func(name, value string) bool {
		return slices.ContainsFunc(e.Attr, func(a xml.Attr) bool { return a.Name.Local == name && a.Value == value })
	}
	switch e.Name.Local {
	case "head", "rPh", "attrName", "tableStyleId", "instrText", "posOffset":
		return true
	case "a":
		return has("class", "footnote-ref") || has("class", "footnote-back")
	}
	return e.Name.Local == "c" && has("t", "s")
}

func (m *markupReader) end(name xml.Name) (endsLine bool) {
	switch name.Local {
	case "p", "h", "h1", "h2", "h3", "h4", "h5", "h6", "li", "dt", "dd", "div", "pre", "blockquote",
		"caption", "figcaption", "tr", "row", "si", "comment", "br", "line-break":
		return true
	case "td", "th", "c", "f", "tab":
		m.line = append(m.line, '\t')

	case "s":
		if name.Space == "text" {
			m.line = append(m.line, ' ')
		}
	}
	return false
}
