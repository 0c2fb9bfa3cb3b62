package document

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"bmgrep/internal/source/document/markup"
)

// A pdfLine is some words that stand side by side on a page. Its coordinates grow to the right and downwards.
type pdfLine struct {
	text                     string
	left, right, top, bottom float64
	firstWordWidth           float64
	block                    *pdfBlock
	// above is the line before it in its block, or nil.
	above *pdfLine
	// band has the lines that stand at its height, from left to right, if they are cells of one row.
	band []*pdfLine
	cell *pdfCell
}

// A pdfBlock is the lines that poppler has found to stand close below one another.
type pdfBlock struct {
	lines       []*pdfLine
	left, right float64
	// isProse says that the lines are those of wrapped paragraphs, and not the cells of a column.
	isProse bool
}

// OpenPDF returns the text of a PDF of some size, given what pdftotext -bbox-layout prints for it.
func OpenPDF(layout io.Reader, size int64) *Text {
	return newText(size, func(w *writer) {
		s := markup.NewHTML(layout, true)
		for number := int64(1); !w.isStopped && s.Next(); {
			if s.Is(markup.Start, "page") {
				w.at(Place{Number: number})
				w.writePage(readPage(s))
				number++
			}
		}
		w.fail(s.Err())
		if w.lines == 0 {
			w.fail(errors.New("the PDF has no text; if it is a scan, a program such as ocrmypdf can add that"))
		}
	})
}

func readPage(s *markup.Scanner) (lines []*pdfLine) {
	block := new(pdfBlock)
	eachInside(s, func() {
		switch string(s.Name) {
		case "block":
			block = &pdfBlock{left: coordinate(s, "xMin"), right: coordinate(s, "xMax")}
		case "line":
			line := readLine(s)
			if line.text == "" {
				return
			}
			line.block = block
			if len(block.lines) > 0 {
				line.above = block.lines[len(block.lines)-1]
			}
			block.lines, lines = append(block.lines, line), append(lines, line)
		}
	})
	return lines
}

func coordinate(s *markup.Scanner, name string) float64 {
	value, _ := strconv.ParseFloat(string(s.Attr(name)), 64)
	return value
}

func readLine(s *markup.Scanner) *pdfLine {
	line := &pdfLine{left: coordinate(s, "xMin"), right: coordinate(s, "xMax"), top: coordinate(s, "yMin"), bottom: coordinate(s, "yMax")}
	// Poppler also starts a word where the font changes. A gap below this share of the height is no space.
	const leastSpace = 0.03
	var text []byte
	end, isUpright := 0.0, true
	eachInside(s, func() {
		left, right := coordinate(s, "xMin"), coordinate(s, "xMax")
		if text == nil {
			line.firstWordWidth = right - left
		} else {
			isUpright = isUpright && left > line.left
			if left-end > leastSpace*line.height() || !isUpright {
				text = append(text, ' ')
			}
		}
		text, end = s.AppendContent(text), right
	})
	line.text = inReadingOrder(string(text))
	return line
}

func (l *pdfLine) height() float64 { return l.bottom - l.top }

func (l *pdfLine) firstRune() rune {
	r, _ := utf8.DecodeRuneInString(l.text)
	return r
}

func (l *pdfLine) lastRune() rune {
	r, _ := utf8.DecodeLastRuneInString(l.text)
	return r
}

func isRightToLeft(r rune) bool {
	return (r >= 0x590 && r <= 0x8ff || r >= 0xfb1d && r <= 0xfefc) && !unicode.IsDigit(r)
}

// inReadingOrder undoes the reversal of Hebrew and Arabic, since a page has its characters from left to right.
func inReadingOrder(visual string) string {
	if !strings.ContainsFunc(visual, isRightToLeft) {
		return visual
	}
	isLeftToRight := func(r rune) bool { return !isRightToLeft(r) && (unicode.IsLetter(r) || unicode.IsDigit(r)) }
	runes, balance := []rune(visual), 0
	for _, r := range runes {
		if isRightToLeft(r) {
			balance++
		} else if isLeftToRight(r) {
			balance--
		}
	}
	if balance > 0 {
		slices.Reverse(runes)
		reverseRuns(runes, isLeftToRight, isRightToLeft)
	} else {
		reverseRuns(runes, isRightToLeft, isLeftToRight)
	}
	return string(runes)
}

// reverseRuns reverses each longest run that starts and ends with a member, and holds nothing that is opposed.
func reverseRuns(runes []rune, isMember, isOpposed func(rune) bool) {
	for start := 0; start < len(runes); start++ {
		if !isMember(runes[start]) {
			continue
		}
		last := start
		for i := start; i < len(runes) && !isOpposed(runes[i]); i++ {
			if isMember(runes[i]) {
				last = i
			}
		}
		slices.Reverse(runes[start : last+1])
		start = last
	}
}
