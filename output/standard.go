package output

import (
	"io"
	"path/filepath"
	"strings"

	"golang.org/x/sys/cpu"
)

// StandardOptions says what Standard prints. The options that Text has too mean the same here, except that
// MaxColumns is the most bytes that a line can have, with its ending, without being left out.
// InitialTab and the escapes are ignored.
type StandardOptions struct {
	Options
	// MatchMark and ContextMark follow each field of a selected line, and of a context line.
	MatchMark, ContextMark string
	// CRLF ends with CRLF each line of output that does not keep an ending of its own.
	CRLF bool
	// PathSeparator, if not empty, takes the place of the separators in names.
	PathSeparator string
	// Preview prints the start of a line that is too long.
	Preview bool
	// CountsOmitted says how many matches such a line has.
	CountsOmitted bool
	// OmitsEmptyMatches keeps OnlyMatching from printing a line for an empty match.
	OmitsEmptyMatches bool
}

// Standard is the Printer of ripgrep's standard format.
type Standard struct {
	// The padding keeps a Standard from sharing a cache line with what other cores read.
	_ [2]cpu.CacheLinePad
	buffer
	opts StandardOptions
	// terminator is the last byte of ending.
	ending     string
	terminator byte
	// findsMatches says that the matches of a line make a difference to how it is printed.
	findsMatches bool

	file File
	link fileLink
	// hasFields says that something comes before the text of each line.
	hasFields bool
	// printedAny says that something has been printed, and printedHere that something of this file has.
	printedAny, printedHere bool
	matches                 []span

	_ [2]cpu.CacheLinePad
}

// NewStandard returns a printer that writes to w.
func NewStandard(w io.Writer, opts StandardOptions) *Standard {
	p := &Standard{buffer: buffer{w: w}, opts: opts, ending: "\n", terminator: '\n'}
	switch {
	case opts.NULLines:
		p.ending, p.terminator = "\x00", 0
	case opts.CRLF:
		p.ending = "\r\n"
	}
	p.findsMatches = opts.Column || opts.LinePerMatch || p.paints() || opts.CountsOmitted && opts.MaxColumns > 0
	return p
}

// Begin starts a file.
func (p *Standard) Begin(file File) {
	if p.opts.PathSeparator != "" {
		file.Name = strings.ReplaceAll(filepath.ToSlash(file.Name), "/", p.opts.PathSeparator)
	}
	p.file, p.link, p.printedHere = file, fileLink{format: p.opts.Hyperlink, path: file.Path}, false
	p.hasFields = p.namesLines() || p.opts.LineNumber || p.opts.Column || p.opts.ByteOffset
}

// Continue is as for Text.
func (p *Standard) Continue(file File) {
	p.Begin(file)
	p.borrow()
	p.printedAny, p.printedHere = true, true
}

// Insert is as for Text.
func (p *Standard) Insert(formatted []byte) {
	p.startBody()
	p.pass(formatted)
}

// Gap prints the group separator, unless nothing comes before it or a blank line does its job.
func (p *Standard) Gap() {
	if p.opts.Separate && p.printedAny && (p.printedHere || !p.opts.Heading) {
		p.string(p.opts.Separator)
		p.end()
	}
}

// Name prints the file's name alone.
func (p *Standard) Name() {
	p.linkedName()
	if p.opts.NULAfterName {
		p.endLine(0)
	} else {
		p.end()
	}
}

// Count prints a count for the file.
func (p *Standard) Count(count int64) {
	if p.file.ShowName {
		p.linkedName()
		p.string(p.afterName(":"))
	}
	p.number(count)
	p.end()
}

// Remark prints a line about the file among its results.
func (p *Standard) Remark(text string) {
	if p.file.ShowName {
		p.linkedName()
		p.string(": ")
	}
	p.string(text)
	p.endLine('\n')
	p.printedAny = true
}

// Line prints a selected or context line.
func (p *Standard) Line(line *Line) {
	p.startBody()
	p.matches = p.matches[:0]
	if p.opts.OnlyMatching && line.NextMatch != nil {
		p.onlyMatches(line)
		return
	}
	for p.findsMatches && line.NextMatch != nil {
		match := nextSpan(line.NextMatch)
		if match.start < 0 {
			break
		}
		p.matches = append(p.matches, match)
	}
	switch {
	case len(p.matches) == 0:
		p.fields(line, -1, 0)
		p.body(line, line.Text, nil)
	case p.opts.LinePerMatch:
		p.linePerMatch(line)
	default:
		p.fields(line, p.matches[0].start, 0)
		p.body(line, line.Text, p.matches)
	}
}

func (p *Standard) onlyMatches(line *Line) {
	isBare := !p.hasFields && !p.paints() && !p.opts.Trim && p.opts.MaxColumns == 0
	for match := nextSpan(line.NextMatch); match.start >= 0; match = nextSpan(line.NextMatch) {
		switch {
		case match.start == match.end && p.opts.OmitsEmptyMatches:
		case isBare:
			p.part(line.Text, match)
			p.end()
		default:
			p.fields(line, match.start, match.start)
			p.body(line, line.Text[match.start:match.end], []span{{0, match.end - match.start}})
		}
	}
}

func (p *Standard) linePerMatch(line *Line) {
	for i, match := range p.matches {
		shown := p.matches
		if p.paints() {
			shown = shown[i : i+1]
		}
		p.fields(line, match.start, match.start)
		p.body(line, line.Text, shown)
	}
}

func (p *Standard) startBody() {
	if !p.printedHere && p.opts.Heading {
		if p.printedAny {
			p.end()
		}
		if p.file.ShowName {
			p.Name()
		}
	}
	p.printedAny, p.printedHere = true, true
}

func (p *Standard) namesLines() bool { return p.file.ShowName && !p.opts.Heading }

// fields prints what comes before the text. column and offset count from the start of the line; a negative
// column is left out.
func (p *Standard) fields(line *Line, column, offset int) {
	if !p.hasFields {
		return
	}
	mark := p.opts.MatchMark
	if line.IsContext {
		mark = p.opts.ContextMark
	}
	if line.IsHeader {
		mark = "="
	}
	// A link covers all the fields but not the last mark, so each mark waits for what follows it.
	waiting := ""
	if p.link.format != nil && p.file.ShowName && (p.namesLines() || p.link.format.has("line")) {
		to := place{column: column + 1}
		if p.opts.LineNumber {
			to.line = line.Number
		}
		p.linked(&p.link, to, func() { waiting = p.fieldsUpToLastMark(line, column, offset, mark) })
	} else {
		waiting = p.fieldsUpToLastMark(line, column, offset, mark)
	}
	p.string(waiting)
}

func (p *Standard) fieldsUpToLastMark(line *Line, column, offset int, mark string) (lastMark string) {
	palette := &p.opts.Palette
	number := func(s style, n int64) {
		p.string(lastMark)
		p.string(s.on)
		p.number(n)
		p.string(s.off)
		lastMark = mark
	}
	if p.namesLines() {
		p.styled(palette.name, p.file.Name)
		lastMark = p.afterName(mark)
	}
	if p.opts.LineNumber {
		number(palette.lineNumber, line.Number)
	}
	if p.opts.Column && column >= 0 {
		number(palette.column, int64(column)+1)
	}
	if p.opts.ByteOffset {
		number(palette.offset, line.Offset+int64(offset))
	}
	return lastMark
}

func (p *Standard) afterName(mark string) string {
	if p.opts.NULAfterName {
		return "\x00"
	}
	return mark
}

func (p *Standard) linkedName() {
	p.linked(&p.link, place{}, func() { p.styled(p.opts.Palette.name, p.file.Name) })
}

// end ends a line of output.
func (p *Standard) end() {
	p.string(p.ending[:len(p.ending)-1])
	p.endLine(p.terminator)
}
