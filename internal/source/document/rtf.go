package document

import (
	"bufio"
	"errors"
	"io"
	"strconv"
	"unicode/utf16"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"bmgrep/internal/source/document/markup"
)

// An rtfText reads the Rich Text Format, version 1.9.1. This file has its syntax, and rtfwords.go the meaning of
// its control words.
type rtfText struct {
	*writer
	input *bufio.Reader
	// groups has the state of each group that is open, and group is the last of them.
	groups []rtfGroup
	*rtfGroup

	// pending holds bytes in the code page of the current font. A character may take two of them.
	pending []byte
	// fallbackLeft counts the characters still to be dropped after a Unicode character, which they stand in for.
	fallbackLeft  int
	highSurrogate rune
	// isOptional says that the last token was \*, which marks a group to be skipped by a reader that does not know it.
	isOptional bool

	codePage    encoding.Encoding
	fonts       map[int]encoding.Encoding
	defaultFont int
	// collected is the text of the field instruction or the shape property that is being read.
	collected []byte
}

// An rtfGroup is the state that a closing brace restores.
type rtfGroup struct {
	destination destination
	font        int
	// fallbackSize is the number of characters that follow each Unicode character.
	fallbackSize int
	isInTable    bool
	// onClose, if not nil, is called at the end of the group. An inner group does not inherit it.
	onClose func()
}

// A destination says what becomes of a group's text.
type destination uint8

const (
	shown destination = iota
	muted             // Muted text is dropped, but an inner group may be shown again.
	skipped
	collected
	fontTable
)

// OpenRTF returns the text of an RTF file of some size.
func OpenRTF(stored io.Reader, size int64) *Text {
	return newText(size, func(w *writer) { w.fail(w.readRTF(stored)) })
}

func (w *writer) readRTF(stored io.Reader) error {
	r := &rtfText{writer: w, input: bufio.NewReader(stored), codePage: charmap.Windows1252, fonts: map[int]encoding.Encoding{}}
	r.groups = []rtfGroup{{fallbackSize: 1, font: -1}}
	r.rtfGroup = &r.groups[0]
	defer w.closeTo(len(w.frames))
	for !w.isStopped {
		b, err := r.input.ReadByte()
		if err != nil {
			r.decodePending()
			return r.endingError(err)
		}
		r.take(b)
	}
	return nil
}

func (r *rtfText) endingError(err error) error {
	switch {
	case !errors.Is(err, io.EOF):
		return err
	case len(r.groups) > 1:
		return errors.New("the document is cut short")
	}
	return nil
}

func (r *rtfText) take(b byte) {
	switch b {
	case '{':
		r.decodePending()
		r.openGroup()
	case '}':
		r.decodePending()
		r.closeGroup()
	case '\\':
		r.takeControl()
	case '\r', '\n':
	default:
		r.takeByte(b)
	}
}

func (r *rtfText) openGroup() {
	if len(r.groups) > markup.MaxDepth {
		r.halt(errors.New("the groups of an RTF file can be nested 1000 deep at most"))
	}
	r.groups = append(r.groups, *r.rtfGroup)
	r.rtfGroup, r.fallbackLeft = &r.groups[len(r.groups)-1], 0
	r.onClose = nil
}

func (r *rtfText) closeGroup() {
	if len(r.groups) == 1 {
		return
	}
	onClose := r.onClose
	r.groups = r.groups[:len(r.groups)-1]
	r.rtfGroup, r.fallbackLeft = &r.groups[len(r.groups)-1], 0
	if onClose != nil {
		onClose()
	}
}

func (r *rtfText) takeByte(b byte) {
	switch {
	case r.fallbackLeft > 0:
		r.fallbackLeft--
	case r.destination == shown || r.destination == collected:
		r.pending = append(r.pending, b)
		if len(r.pending) > maxLine {
			r.halt(errLongLine)
		}
	}
}

// takeControl reads what follows a backslash.
func (r *rtfText) takeControl() {
	first, _ := r.input.ReadByte()
	switch {
	case first == '\'':
		digits, _ := r.input.Peek(2)
		code, err := strconv.ParseUint(string(digits), 16, 8)
		if err == nil {
			_, _ = r.input.Discard(len(digits))
			r.takeByte(byte(code))
		}
	case first == '\\' || first == '{' || first == '}':
		r.takeByte(first)
	case first == '*':
		r.isOptional = true
	case isLetter(first):
		r.decodePending()
		_ = r.input.UnreadByte()
		r.readWord()
	default:
		r.decodePending()
		r.takeWord(string(first), 0)
	}
}

func isLetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }

// readWord reads a control word, its parameter and the space that ends it.
func (r *rtfText) readWord() {
	const longest = 48
	text, _ := r.input.Peek(longest)
	size := 0
	for size < len(text) && isLetter(text[size]) {
		size++
	}
	end := size
	for end < len(text) && (text[end] >= '0' && text[end] <= '9' || text[end] == '-' && end == size) {
		end++
	}
	word, parameter := string(text[:size]), 1
	if end > size {
		parameter, _ = strconv.Atoi(string(text[size:end]))
	}
	if end < len(text) && text[end] == ' ' {
		end++
	}
	_, _ = r.input.Discard(end)
	r.takeWord(word, parameter)
}

func (r *rtfText) decodePending() {
	if len(r.pending) == 0 {
		return
	}
	font := r.font
	if font < 0 {
		font = r.defaultFont
	}
	codePage, isKnown := r.fonts[font]
	if !isKnown {
		codePage = r.codePage
	}
	text := r.pending
	if codePage != nil && !isASCII(text) {
		text, _ = codePage.NewDecoder().Bytes(text)
	}
	r.put(string(text))
	r.pending = r.pending[:0]
}

func isASCII(text []byte) bool {
	for _, b := range text {
		if b >= 0x80 {
			return false
		}
	}
	return true
}

// takeUnicode takes a UTF-16 code unit, which is written as a signed number.
func (r *rtfText) takeUnicode(parameter int) {
	const firstHigh, firstLow = 0xd800, 0xdc00
	unit := rune(uint16(parameter))
	switch {
	case unit >= firstHigh && unit < firstLow:
		r.highSurrogate = unit
	case utf16.IsSurrogate(unit):
		r.put(string(utf16.DecodeRune(r.highSurrogate, unit)))
	default:
		r.put(string(unit))
	}
	r.fallbackLeft = r.fallbackSize
}

func (r *rtfText) put(text string) {
	switch r.destination {
	case shown:
		r.enterRow()
		r.string(text)
	case collected:
		r.collected = append(r.collected, text...)
	}
}

// enterRow starts a row for the first content of a paragraph that is in a table.
func (r *rtfText) enterRow() {
	if r.isInTable && !r.isRow {
		r.startRow()
	}
}
