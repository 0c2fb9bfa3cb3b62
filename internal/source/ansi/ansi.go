// Package ansi takes a terminal's escape sequences (ECMA-48) out of a text. Start reading at Stripper.
package ansi

import (
	"bytes"

	"golang.org/x/text/transform"
)

const escape, bell = 0x1b, 0x07

// A Stripper is a transform.Transformer whose value is its state within a sequence. No sequence
// includes a line end, so a broken one cannot hide more than the rest of its line.
type Stripper uint8

const (
	inText      Stripper = iota
	afterEscape          // ESC
	inShort              // ESC ( B
	inControl            // ESC [ 1 ; 31 m
	inString             // ESC ] 8 ; ; URL, up to BEL or ESC \
)

// Reset goes back to the start of a text.
func (s *Stripper) Reset() { *s = inText }

// Transform copies all but the sequences.
func (s *Stripper) Transform(text, stored []byte, _ bool) (written, read int, err error) {
	for read < len(stored) {
		if *s != inText {
			if s.takes(stored[read]) {
				read++
			}
			continue
		}
		plain, _, isEscaped := bytes.Cut(stored[read:], []byte{escape})
		n := copy(text[written:], plain)
		written, read = written+n, read+n
		if n < len(plain) {
			return written, read, transform.ErrShortDst
		}
		if isEscaped {
			*s, read = afterEscape, read+1
		}
	}
	return written, read, nil
}

// takes advances the state by a byte, and reports whether that byte was part of the sequence.
func (s *Stripper) takes(b byte) bool {
	from := *s
	*s = inText
	switch {
	case b == escape:
		*s = afterEscape
	case from == inString && b != '\n' && b != 0:
		if b != bell {
			*s = inString
		}
	case b < ' ' || b > '~':
		return false
	case from == afterEscape && b == '[', from == inControl && b < '@':
		*s = inControl
	case from == afterEscape && bytes.IndexByte([]byte("]PX^_"), b) >= 0:
		*s = inString
	case from != inControl && b < '0':
		*s = inShort
	}
	return true
}

// Strip appends a whole text to a slice, without the text's escape sequences.
func Strip(to, text []byte) []byte {
	have := len(to)
	to = append(to, text...)
	n, _, _ := new(Stripper).Transform(to[have:], text, true)
	return to[:have+n]
}

// IsIn reports whether a text has a control sequence, or a terminal's link.
func IsIn(text []byte) bool {
	if bytes.IndexByte(text, escape) < 0 {
		return false
	}
	return bytes.Contains(text, []byte("\x1b[")) || bytes.Contains(text, []byte("\x1b]8;"))
}
