package document

import (
	"errors"
	"path"
	"strings"
	"time"

	"bmgrep/internal/source/document/markup"
	"bmgrep/internal/source/document/numfmt"
)

// A workbook holds what the sheets of an xlsx file share.
type workbook struct {
	*pack
	// strings holds the shared strings end to end. String i is from bounds[i] to bounds[i+1].
	strings []byte
	bounds  []int
	// formats has the number format of each cell style.
	formats []numfmt.Format
	epoch   numfmt.Epoch

	// row and column are those of the cell being read. stored and shown are its scratch space.
	row, column   int
	stored, shown []byte
}

func (p *pack) readWorkbook(s *markup.Scanner, main string, related []relationship) {
	b := &workbook{pack: p, bounds: []int{0}, epoch: numfmt.Epoch1900}
	b.readStrings(targetOf(related, "sharedStrings", resolve(main, "sharedStrings.xml")))
	b.readStyles(targetOf(related, "styles", resolve(main, "styles.xml")))
	targets := targetsByID(related)
	eachInside(s, func() {
		switch string(s.Name) {
		case "workbookPr":
			if s.Has("date1904", "1") || s.Has("date1904", "true") {
				b.epoch = numfmt.Epoch1904
			}
		case "sheet":
			name := string(unescape(s.Attr("name")))
			usual := path.Join(path.Dir(main), "worksheets", "sheet"+string(s.Attr("sheetId"))+".xml")
			part, isRelated := targets[string(s.Attr(":id"))]
			if !isRelated {
				part = usual
			}
			if isRelated || len(s.Attr(":id")) > 0 || p.has(usual) { // A module of macros is listed with no part.
				b.readSheet(name, part)
			}
		}
	})
}

func (b *workbook) readStrings(part string) {
	b.scan(part, func(s *markup.Scanner) {
		if string(s.Name) == "si" {
			b.strings = appendRichText(b.strings, s)
			b.bounds = append(b.bounds, len(b.strings))
		}
	})
}

// appendRichText reads a string of one or more runs. Its phonetic reading is left out, as a cell does by default.
func appendRichText(text []byte, s *markup.Scanner) []byte {
	start := len(text)
	eachInside(s, func() {
		switch string(s.Name) {
		case "t":
			text = s.AppendContent(text)
		case "rPh":
			s.Skip()
		}
	})
	return append(text[:start], unescape(text[start:])...)
}

func (b *workbook) readStyles(part string) {
	custom := map[int]numfmt.Format{}
	b.scan(part, func(s *markup.Scanner) {
		switch string(s.Name) {
		case "numFmt":
			custom[s.Int("numFmtId", -1)] = numfmt.Parse(string(s.Attr("formatCode")))
		case "cellStyleXfs", "dxfs":
			s.Skip()
		case "xf":
			id := s.Int("numFmtId", 0)
			format, isKnown := custom[id]
			if !isKnown {
				format = numfmt.Builtin(id)
				custom[id] = format
			}
			b.formats = append(b.formats, format)
		}
	})
}

func (b *workbook) readSheet(name, part string) {
	b.at(Place{Sheet: name})
	b.paragraph([]byte(name))
	if !b.require(part) {
		return
	}
	b.row = 0
	b.scan(part, func(s *markup.Scanner) {
		switch string(s.Name) {
		case "row":
			b.row = s.Int("r", b.row+1)
			b.at(Place{Number: int64(b.row), Sheet: name})
			b.readRow(s)
			b.at(Place{Sheet: name})
		case "oddHeader", "oddFooter", "evenHeader", "evenFooter", "firstHeader", "firstFooter":
			b.once(b.repeated, func() { b.writeHeader(string(unescape(s.AppendContent(nil)))) })
		}
	})
	b.readRelated(b.relationshipsOf(part))
}

func (b *workbook) readRow(s *markup.Scanner) {
	b.startRow()
	b.column = 1
	eachInside(s, func() {
		if string(s.Name) == "c" {
			b.readCell(s)
		}
	})
	b.endRow()
}

func (b *workbook) readCell(s *markup.Scanner) {
	var kind byte
	var format numfmt.Format
	column := b.column
	for name, value := range s.Attributes {
		switch string(name) {
		case "r":
			column = max(columnOf(value), column)
		case "t":
			kind = kindOfCell(value)
		case "s":
			style := markup.Int(value, 0)
			if style < len(b.formats) {
				format = b.formats[style]
			}
		}
	}
	b.stored = b.stored[:0]
	eachInside(s, func() {
		switch string(s.Name) {
		case "v":
			b.stored = s.AppendContent(b.stored)
		case "is":
			b.stored, kind = appendRichText(b.stored[:0], s), 'i'
		}
	})
	b.endCells(column - b.column)
	if len(b.stored) > 0 {
		b.shown = b.appendShown(b.shown[:0], kind, format)
		b.text(b.shown)
	}
	b.endCells(1)
	b.column = column + 1
}

// kindOfCell returns the first letter of a cell's type, except that the string of a formula is an f.
func kindOfCell(name []byte) byte {
	switch string(name) {
	case "":
		return 'n'
	case "str":
		return 'f'
	}
	return name[0]
}

// columnOf returns 2 for a reference such as B7.
func columnOf(reference []byte) (column int) {
	const mostLetters = 3
	for _, letter := range reference[:min(len(reference), mostLetters)] {
		if letter < 'A' {
			break
		}
		column = 26*column + int(letter&31)
	}
	return column
}

var errNoString = errors.New("the document is damaged: a cell refers to a shared string that is missing")

func (b *workbook) appendShown(shown []byte, kind byte, format numfmt.Format) []byte {
	switch kind {
	case 's':
		i := markup.Int(b.stored, len(b.bounds))
		if i >= len(b.bounds)-1 {
			b.fail(errNoString)
			return shown
		}
		return format.AppendText(shown, b.strings[b.bounds[i]:b.bounds[i+1]])
	case 'f':
		return format.AppendText(shown, unescape(b.stored))
	case 'i', 'e':
		return format.AppendText(shown, b.stored)
	case 'b':
		if b.stored[0] == '0' {
			return append(shown, "FALSE"...)
		}
		return append(shown, "TRUE"...)
	case 'd':
		date, err := time.Parse("2006-01-02T15:04:05", strings.TrimSuffix(string(b.stored), "Z"))
		if err == nil {
			return format.AppendFloat(shown, b.epoch.Serial(date), b.epoch)
		}
	}
	return format.Append(shown, b.stored, b.epoch)
}

// writeHeader gives a line for each of the left, middle and right of a page's header or footer. An ampersand
// starts a code for a position, a font, a size, a colour or a field.
func (b *workbook) writeHeader(header string) {
	const colourSize = len("KRRGGBB")
	for header != "" {
		text, code, _ := strings.Cut(header, "&")
		b.string(text)
		switch {
		case code == "":
			header = ""
		case code[0] == '"':
			_, header, _ = strings.Cut(code[1:], `"`)
		case code[0] == 'K':
			header = code[min(colourSize, len(code)):]
		case code[0] >= '0' && code[0] <= '9':
			header = strings.TrimLeft(code, "0123456789")
		case code[0] == '&':
			b.string("&")
			header = code[1:]
		case code[0] == 'L' || code[0] == 'C' || code[0] == 'R':
			b.endParagraph()
			header = code[1:]
		default:
			header = code[1:]
		}
	}
	b.endParagraph()
}
