package output

import (
	"bytes"
	"fmt"
	"unicode"
	"unicode/utf8"

	"bmgrep/internal/char"
)

func (p *Standard) paints() bool { return p.opts.Palette.selectedMatch.on != "" }

// body prints a line's text, or a match of it, and ends the line of output.
func (p *Standard) body(line *Line, text []byte, matches []span) {
	start := 0
	if p.opts.Trim {
		start = indentOf(text, p.lineEnding())
	}
	switch isTooLong := p.opts.MaxColumns > 0 && len(text)-start > p.opts.MaxColumns; {
	case isTooLong && p.opts.Preview:
		p.preview(line, text, start, matches)
	case isTooLong:
		p.string(p.omission(line))
	case len(matches) > 0 && p.paints():
		p.painted(line, p.lineEnding().Trim(text), start, matches)
	case len(text) > 0 && text[len(text)-1] == p.terminator:
		p.text(text[start : len(text)-1])
		p.endLine(p.terminator)
		return
	default:
		p.text(text[start:])
	}
	p.end()
}

func (p *Standard) lineEnding() char.LineEnding {
	return char.LineEndingOf(p.opts.NULLines, p.opts.CRLF)
}

// painted prints text[start:] with its matches in colour. Matches that touch share one pair of escapes.
func (p *Standard) painted(line *Line, text []byte, start int, matches []span) {
	var around style
	if !line.IsContext && len(matches) > 0 {
		around = p.opts.Palette.selectedLine
	}
	match := p.opts.Palette.selectedMatch
	if around.on != "" {
		match.off = around.on
	}
	p.string(around.on)
	for len(matches) > 0 {
		run := matches[0]
		for matches = matches[1:]; len(matches) > 0 && matches[0].start <= run.end; matches = matches[1:] {
			run.end = max(run.end, matches[0].end)
		}
		run = span{max(run.start, start), min(run.end, len(text))}
		if run.start < run.end {
			p.text(text[start:run.start])
			p.string(match.on)
			p.text(text[run.start:run.end])
			p.string(match.off)
			p.spill()
			start = run.end
		}
	}
	p.text(text[min(start, len(text)):])
	p.string(around.off)
}

// omission returns what stands for a line that is too long.
func (p *Standard) omission(line *Line) string {
	switch {
	case len(p.matches) > 0:
		return fmt.Sprintf("[Omitted long line with %d matches]", len(p.matches))
	case line.IsContext:
		return "[Omitted long context line]"
	}
	return "[Omitted long matching line]"
}

// preview prints the first characters of text[start:], and says what is left out.
func (p *Standard) preview(line *Line, text []byte, start int, matches []span) {
	end := start + sizeOfGraphemes(text[start:], p.opts.MaxColumns)
	p.painted(line, p.lineEnding().Trim(text[:end]), start, matches)
	left := 0
	for _, match := range matches {
		if end <= match.start && match.start < len(text) {
			left++
		}
	}
	switch {
	case len(matches) == 0:
		p.string(" [... omitted end of long line]")
	case left == 1:
		p.string(" [... 1 more match]")
	default:
		p.string(fmt.Sprintf(" [... %d more matches]", left))
	}
}

// sizeOfGraphemes returns the size of the first count characters of a text, as a reader counts them: marks
// and joined characters belong to the one before, and a CRLF is one.
func sizeOfGraphemes(text []byte, count int) (size int) {
	const joiner = '\u200d'
	for size < len(text) {
		r, next := utf8.DecodeRune(text[size:])
		isJoined := r == joiner || bytes.HasSuffix(text[:size], []byte(string(joiner)))
		isAttached := isJoined || unicode.IsMark(r) || char.CRLF.InsideEnding(text, size)
		if !isAttached && count == 0 {
			break
		}
		if !isAttached {
			count--
		}
		size += next
	}
	return size
}
