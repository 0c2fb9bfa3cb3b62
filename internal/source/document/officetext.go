package document

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"bmgrep/internal/source/document/markup"
)

// An officeText reads the paragraphs and tables of Word, of slides and of drawings. Their vocabularies give the
// same names to the same things. It takes all character data, except where that is known not to be text.
type officeText struct {
	*writer
	// hidesPlaceholders is set in a slide's layout, whose placeholders hold prompts for the author.
	hidesPlaceholders, hidesSlideNumber bool
	// shapeDepth is that of the innermost shape.
	shapeDepth int
	// instruction is that of the field being read.
	instruction []byte
	// finds counts the texts and graphics that have been met.
	finds int
}

// children reads the rest of an element. Outside a run of text, white space is only the layout of the XML.
func (o *officeText) children(s *markup.Scanner, keepsSpace bool) {
	for depth := s.Depth(); s.NextInside(depth); {
		switch {
		case s.Kind == markup.Start:
			o.element(s)
			if s.Depth() < depth {
				return
			}
		case s.Kind == markup.Text && (keepsSpace || len(bytes.TrimSpace(s.Text)) > 0):
			o.text(unescape(s.Text))
			o.finds++
		}
	}
}

func (o *officeText) element(s *markup.Scanner) {
	content := func() { o.children(s, false) }
	switch string(s.Name) {
	case "t", "delText":
		o.children(s, true)
	case "p", "text":
		content()
		o.endParagraph()
	case "tr":
		o.startRow()
		content()
		o.endRow()
	case "tc":
		content()
		o.endCells(1)
	case "drawing", "pict", "object", "txbxContent", "del", "rt", "rPh", "replyLst":
		o.aside(content)
	case "AlternateContent":
		o.alternatives(s)
	case "instrText":
		o.instruction = s.AppendContent(o.instruction)
	case "ddList":
		o.dropDown(s)
	case "sp":
		o.shapeDepth = s.Depth()
		content()
	case "from", "to": // These anchor a drawing to cells.
		s.Skip()
	case "pPr", "rPr", "tblPr", "tcPr", "delInstrText", "moveFrom", "positionH", "positionV", "sizeRelH", "sizeRelV",
		"posOffset", "attrName", "tableStyleId", "timing", "binData", "fldData", "ClientData", "authors":
		s.Skip()
	default:
		if o.takeTag(s) {
			content()
		}
	}
}

// takeTag writes what a start tag itself stands for, and reports whether its content is still to be read.
func (o *officeText) takeTag(s *markup.Scanner) bool {
	switch string(s.Name) {
	case "tab", "ptab":
		o.tab()
	case "br", "cr":
		o.space()
	case "noBreakHyphen":
		o.string("-")
	case "sym":
		o.symbol(s.Attr("char"))
	case "textpath": // WordArt and watermarks keep their text here.
		o.aside(func() { o.text(s.Attr("string")) })
	case "graphicData":
		o.finds++
	case "fldChar":
		o.field(string(o.instruction))
		o.instruction = o.instruction[:0]
	case "fld":
		if o.hidesSlideNumber && s.Has("type", "slidenum") {
			s.Skip()
			return false
		}
	case "ph":
		for hasMore := o.hidesPlaceholders && o.shapeDepth > 0; hasMore && s.Depth() >= o.shapeDepth; {
			hasMore = s.Next()
		}
		return !o.hidesPlaceholders
	case "comment":
		return o.startComment(s)
	}
	return true
}

// startComment passes over a sheet's note that only repeats a threaded comment for older versions of Excel.
func (o *officeText) startComment(s *markup.Scanner) bool {
	if s.Attr("ref") == nil {
		return true
	}
	text := o.capture(func() { o.children(s, false) })
	if !bytes.HasPrefix(text, []byte("[Threaded comment]")) {
		o.paragraph(text)
	}
	return false
}

// alternatives reads the first of several renderings of one thing that has any content.
func (o *officeText) alternatives(s *markup.Scanner) {
	before := o.finds
	eachInside(s, func() {
		if o.finds > before {
			s.Skip()
		} else {
			o.children(s, false)
		}
	})
}

// dropDown writes the entry that is chosen in a form's list.
func (o *officeText) dropDown(s *markup.Scanner) {
	chosen := 0
	eachInside(s, func() {
		switch string(s.Name) {
		case "result":
			chosen = s.Int("val", 0)
		case "listEntry":
			if chosen == 0 {
				o.text(s.Attr("val"))
			}
			chosen--
		}
	})
}

// symbol writes a character that is given in hexadecimal, unless only its font knows what it is.
func (o *officeText) symbol(digits []byte) {
	const privateUse = 0xe000
	code, err := strconv.ParseUint(string(digits), 16, 16)
	if err == nil && code < privateUse {
		o.string(string(rune(code)))
	}
}

// unescape decodes the characters that are written as _x000D_ because XML cannot hold them.
func unescape(text []byte) []byte {
	const size = len("_x000D_")
	var plain []byte
	for {
		at := bytes.Index(text, []byte("_x"))
		if at < 0 || len(text) < at+size {
			break
		}
		code, err := strconv.ParseUint(string(text[at+2:at+size-1]), 16, 16)
		// A writer escapes only these. Anything else is the user's own text.
		if err == nil && text[at+size-1] == '_' && (code < ' ' || code == '_') {
			plain, text = utf8.AppendRune(append(plain, text[:at]...), rune(code)), text[at+size:]
		} else {
			plain, text = append(plain, text[:at+2]...), text[at+2:]
		}
	}
	if plain == nil {
		return text
	}
	return append(plain, text...)
}
