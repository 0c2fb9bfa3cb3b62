package char

import (
	"bytes"
	"unicode/utf8"
)

// A LineEnding says which bytes end a line. The zero value is a newline alone. This file is the only
// place where the searching code knows about CRLF.
type LineEnding uint8

// The line endings. CRLF and NUL are bits, and can be combined.
const (
	LF   LineEnding = 0
	CRLF LineEnding = 1 // A carriage return before the terminator belongs to the ending.
	NUL  LineEnding = 2 // NUL takes the place of the newline.
)

// LineEndingOf returns the ending that two options describe.
func LineEndingOf(nul, crlf bool) (e LineEnding) {
	if nul {
		e |= NUL
	}
	if crlf {
		e |= CRLF
	}
	return e
}

// Terminator returns the last byte of the ending.
func (e LineEnding) Terminator() byte {
	if e&NUL != 0 {
		return 0
	}
	return '\n'
}

// Prefix returns the byte that belongs to the ending when it stands just before the terminator, if
// there is such a byte.
func (e LineEnding) Prefix() (prefix byte, ok bool) { return '\r', e&CRLF != 0 }

// WithPrefix returns the ending that has the same terminator, and takes a carriage return before it.
func (e LineEnding) WithPrefix() LineEnding { return e | CRLF }

// WithoutPrefix returns the ending that consists of the terminator alone.
func (e LineEnding) WithoutPrefix() LineEnding { return e &^ CRLF }

// AtLineStart reports whether a line starts at position i.
func (e LineEnding) AtLineStart(text []byte, i int) bool {
	return i == 0 || text[i-1] == e.Terminator()
}

// AtTerminator reports whether position i is at a terminator or at the end of the text.
func (e LineEnding) AtTerminator(text []byte, i int) bool {
	return i == len(text) || text[i] == e.Terminator()
}

// AtPrefix reports whether text[i] is the carriage return of a CRLF.
func (e LineEnding) AtPrefix(text []byte, i int) bool {
	return e&CRLF != 0 && i < len(text) && text[i] == '\r' && e.AtTerminator(text, i+1)
}

// InsideEnding reports whether position i lies between the two bytes of a CRLF.
func (e LineEnding) InsideEnding(text []byte, i int) bool { return i > 0 && e.AtPrefix(text, i-1) }

// AtLineEnd reports whether only the line's ending, or its terminator, follows position i.
func (e LineEnding) AtLineEnd(text []byte, i int) bool {
	return e.AtTerminator(text, i) || e.AtPrefix(text, i)
}

// CutPrefix takes a line without its terminator, and splits off what is left of its ending.
func (e LineEnding) CutPrefix(line []byte) (content, prefix []byte) {
	end := len(line)
	if end > 0 && e.AtPrefix(line, end-1) {
		end--
	}
	return line[:end], line[end:]
}

// Trim returns a line without its ending. A line that has no terminator has no ending.
func (e LineEnding) Trim(line []byte) []byte {
	line, isTerminated := bytes.CutSuffix(line, []byte{e.Terminator()})
	if isTerminated {
		line, _ = e.CutPrefix(line)
	}
	return line
}

// EndsLinesInCR reports whether the lines at the start of a text end in a bare carriage return, as on
// the classic Mac OS.
func EndsLinesInCR(text []byte) bool {
	firstLine := text[:LineEnd(text, 0, '\n')]
	hasBareCR := bytes.IndexByte(bytes.TrimRight(firstLine, "\r"), '\r') >= 0 || len(firstLine) == len(text)
	if !hasBareCR {
		return false
	}
	isMostlyCR := bytes.Count(text, []byte("\r")) > 2*bytes.Count(text, []byte("\n"))
	return isMostlyCR && len(bytes.Trim(text, "\r\n")) > 0
}

// WithNewlines returns a copy of text in which each CRLF and each bare carriage return is a newline.
func WithNewlines(text []byte) []byte {
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
}

// MayBeText reports whether bytes could be text in UTF-8 or in a Latin encoding: they have no odd control
// characters, and are valid UTF-8 or mostly ASCII.
func MayBeText(sample []byte) bool {
	wide := 0
	for _, b := range sample {
		switch {
		case b >= utf8.RuneSelf:
			wide++
		case !IsText(b):
			return false
		}
	}
	// The sample may end inside a character.
	whole := sample[:Start(sample, max(len(sample)-utf8.UTFMax, 0))]
	return 4*wide <= len(sample) || len(whole) > 0 && utf8.Valid(whole)
}
