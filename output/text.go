package output

import (
	"bytes"
	"encoding/hex"
	"io"
	"math"
	"slices"
	"strconv"

	"golang.org/x/sys/cpu"

	"bmgrep/internal/char"
)

// Options says what Text prints. The zero value prints bare lines.
type Options struct {
	LineNumber, Column, ByteOffset bool
	// OnlyMatching prints each match in place of its line, and LinePerMatch the line for each match.
	OnlyMatching, LinePerMatch bool
	// Heading prints a file's name once, above its lines.
	Heading bool
	// InitialTab pads the numbers and starts the text at a tab stop.
	InitialTab bool
	// NULAfterName ends names with NUL, and NULLines lines.
	NULAfterName, NULLines bool
	// Separator is printed at a gap, if Separate is set.
	Separator string
	Separate  bool
	// MaxColumns, if not 0, is how many characters of a line to show around its first match.
	MaxColumns int
	// Trim leaves out the white space that a line, or a match printed alone, starts with.
	Trim bool
	// Inverted says that the selected lines are those without a match.
	Inverted    bool
	EscapeNames bool
	// EscapeCR spells out a carriage return inside a line, and OmitFinalCR leaves out one that ends it.
	EscapeCR, OmitFinalCR bool
	Palette               Palette
	// Hyperlink, if not nil, makes names clickable, and line numbers that have no name beside them.
	Hyperlink *Hyperlink
}

// Text is the Printer of grep's format.
type Text struct {
	// A Text is written to at every line. The padding keeps it from sharing a cache line with what
	// other cores read.
	_ [2]cpu.CacheLinePad
	buffer
	opts       Options
	terminator byte
	marks      [3]string // marks has what follows each field of a selected line, of a context line, and of a header.

	file        File
	link        fileLink
	numberWidth int
	isBare      bool // isBare says that lines have no prefix and no colour.
	// printedAny says that some line has been printed, and printedHere that one of this file has.
	printedAny, printedHere bool

	_ [2]cpu.CacheLinePad
}

// NewText returns a printer that writes to w.
func NewText(w io.Writer, opts Options) *Text {
	p := &Text{buffer: buffer{w: w}, opts: opts, terminator: char.LineEndingOf(opts.NULLines, false).Terminator()}
	separator := opts.Palette.separator
	p.marks = [3]string{separator.on + ":" + separator.off, separator.on + "-" + separator.off, separator.on + "=" + separator.off}
	return p
}

// Begin starts a file.
func (p *Text) Begin(file File) {
	if p.opts.EscapeNames {
		file.Name = EscapeName(file.Name)
	}
	p.file, p.link, p.printedHere = file, fileLink{format: p.opts.Hyperlink, path: file.Path}, false
	hasPrefix := file.ShowName && !p.opts.Heading || p.opts.LineNumber || p.opts.Column || p.opts.ByteOffset
	p.isBare = !hasPrefix && !p.opts.Trim && !p.opts.EscapeCR && p.opts.Palette.selectedMatch.on == "" && p.opts.Palette.contextMatch.on == ""
	if p.opts.InitialTab {
		largest := int64(math.MaxInt64)
		if file.Size >= 0 {
			largest = file.Size
			if p.opts.LineNumber {
				largest++
			}
		}
		p.numberWidth = len(strconv.FormatInt(largest, 10))
	}
}

// Continue is Begin for a printer that formats only some of a file's lines, for another to Insert.
// If its writer has the AvailableBuffer method of a bufio.Writer, nothing else may use that until Flush.
func (p *Text) Continue(file File) {
	p.Begin(file)
	p.borrow()
	p.printedAny, p.printedHere = true, true
}

// Insert prints lines of the file that another printer has formatted. Even if that came to no
// bytes, the file then counts as having lines.
func (p *Text) Insert(formatted []byte) {
	p.startBody()
	p.pass(formatted)
}

func (p *Text) hasHeading() bool { return p.opts.Heading && p.file.ShowName }

// Gap prints the group separator, unless nothing comes before it or a heading does its job.
func (p *Text) Gap() {
	if p.opts.Separate && p.printedAny && (p.printedHere || !p.hasHeading()) {
		p.styled(p.opts.Palette.separator, p.opts.Separator)
		p.endLine('\n')
	}
}

// Name prints the file's name alone.
func (p *Text) Name() {
	p.name(place{})
	if p.opts.NULAfterName {
		p.endLine(0)
	} else {
		p.endLine('\n')
	}
}

// Count prints a count for the file.
func (p *Text) Count(count int64) {
	p.nameField(place{}, p.marks[0])
	p.number(count)
	p.endLine('\n')
}

// Hex prints raw bytes and their offset in the file.
func (p *Text) Hex(offset int64, raw []byte) {
	p.startBody()
	if !p.hasHeading() {
		p.nameField(place{}, p.marks[0])
	}
	p.numberField(p.opts.Palette.offset, offset, p.marks[0])
	p.string(p.opts.Palette.selectedMatch.on)
	p.pending = hex.AppendEncode(p.pending, raw)
	p.string(p.opts.Palette.selectedMatch.off)
	p.endLine('\n')
}

// Line prints a selected or context line.
func (p *Text) Line(line *Line) {
	p.startBody()
	text := line.Text
	n := len(text)
	if n > 0 && text[n-1] == p.terminator {
		text = text[:n-1]
	}
	lineStyle, matchStyle := p.styles(line)
	o := &p.opts
	first := span{-1, -1}
	if line.NextMatch != nil && (o.OnlyMatching || o.LinePerMatch || o.Column || o.MaxColumns > 0 || matchStyle.on != "" || o.Hyperlink != nil) {
		first = nextSpan(line.NextMatch)
	}
	switch {
	case line.IsHeader:
		p.prefix(line, p.marks[2], -1, 0, len(text) > 0)
		p.body(text, first, line.NextMatch, lineStyle, matchStyle)
	case o.OnlyMatching && p.isBare:
		p.bareMatches(text, first, line.NextMatch)
	case o.OnlyMatching:
		for match := first; match.start >= 0; match = nextSpan(line.NextMatch) {
			if match.start < match.end {
				p.prefix(line, p.mark(o.Inverted), match.start, match.start, true)
				p.styledText(matchStyle, text[p.trimmedStart(text, match):match.end])
				p.endLine(p.terminator)
			}
		}
	case o.LinePerMatch && !line.IsContext:
		p.linePerMatch(line, text, first, lineStyle, matchStyle)
	default:
		column := max(first.start, 0)
		if line.IsContext {
			column = -1
		}
		p.prefix(line, p.mark(line.IsContext), column, 0, len(text) > 0)
		p.body(text, first, line.NextMatch, lineStyle, matchStyle)
	}
}

// linePerMatch prints a line once for each of its matches, empty or not, or once if it has none.
func (p *Text) linePerMatch(line *Line, text []byte, match span, lineStyle, matchStyle style) {
	for {
		p.prefix(line, p.mark(false), max(match.start, 0), 0, len(text) > 0)
		p.body(text, match, nil, lineStyle, matchStyle)
		if match.start >= 0 {
			match = nextSpan(line.NextMatch)
		}
		if match.start < 0 {
			return
		}
	}
}

// bareMatches prints the matches of OnlyMatching when they have no prefix or colour. There are often
// very many, and they are short.
func (p *Text) bareMatches(text []byte, match span, next func() (start, end int)) {
	for ; match.start >= 0; match.start, match.end = next() {
		if match.start < match.end {
			p.part(text, match)
			p.endLine(p.terminator)
		}
	}
}

type span struct{ start, end int }

// trimmedStart returns where the printed part of a stretch of text starts.
func (p *Text) trimmedStart(text []byte, s span) int {
	if p.opts.Trim {
		return s.start + indentOf(text[s.start:s.end], char.LineEndingOf(p.opts.NULLines, true))
	}
	return s.start
}

// indentOf returns the size of the white space before a line's text, or before its ending.
func indentOf(line []byte, ending char.LineEnding) int {
	content, _ := ending.CutPrefix(bytes.TrimSuffix(line, []byte{ending.Terminator()}))
	return len(content) - len(bytes.TrimLeft(content, " \t\v\f\r\n"))
}

func nextSpan(next func() (start, end int)) span {
	if next == nil {
		return span{-1, -1}
	}
	start, end := next()
	return span{start, end}
}

func (p *Text) startBody() {
	if !p.printedHere && p.hasHeading() {
		if p.printedAny {
			p.byte('\n')
		}
		p.Name()
	}
	p.printedAny, p.printedHere = true, true
}

func (p *Text) styles(line *Line) (lineStyle, matchStyle style) {
	palette := &p.opts.Palette
	lineStyle, matchStyle = palette.selectedLine, palette.selectedMatch
	if line.IsContext {
		matchStyle = palette.contextMatch
	}
	if line.IsContext != (palette.reverse && p.opts.Inverted) {
		lineStyle = palette.contextLine
	}
	return lineStyle, matchStyle
}

func (p *Text) mark(isContext bool) string {
	if isContext {
		return p.marks[1]
	}
	return p.marks[0]
}

// prefix prints the fields before the text. column and offset count from the start of the line;
// a negative column is left out.
func (p *Text) prefix(line *Line, mark string, column, offset int, hasText bool) {
	before := len(p.pending)
	at := place{line.Number, column + 1}
	if !p.opts.Heading {
		p.nameField(at, mark)
	}
	switch {
	case p.opts.LineNumber && p.opts.Hyperlink != nil && (p.opts.Heading || !p.file.ShowName):
		p.linked(&p.link, at, func() { p.numberField(p.opts.Palette.lineNumber, line.Number, "") })
		p.string(mark)
	case p.opts.LineNumber:
		p.numberField(p.opts.Palette.lineNumber, line.Number, mark)
	}
	if p.opts.Column && column >= 0 {
		p.numberField(p.opts.Palette.column, int64(column)+1, mark)
	}
	if p.opts.ByteOffset {
		p.numberField(p.opts.Palette.offset, line.Offset+int64(offset), mark)
	}
	if p.opts.InitialTab && hasText && len(p.pending) > before {
		p.byte('\t')
	}
}

func (p *Text) name(at place) {
	if p.opts.Hyperlink == nil {
		p.styled(p.opts.Palette.name, p.file.Name)
		return
	}
	p.linked(&p.link, at, func() { p.styled(p.opts.Palette.name, p.file.Name) })
}

func (p *Text) nameField(at place, mark string) {
	if !p.file.ShowName {
		return
	}
	p.name(at)
	if p.opts.NULAfterName {
		mark = "\x00"
	}
	p.string(mark)
}

func (p *Text) numberField(s style, n int64, mark string) {
	p.string(s.on)
	start := len(p.pending)
	p.number(n)
	for len(p.pending)-start < p.numberWidth {
		p.pending = slices.Insert(p.pending, start, ' ')
	}
	p.string(s.off)
	p.string(mark)
}
