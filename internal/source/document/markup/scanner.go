// Package markup splits XML or HTML into tags and text, as it streams by.
//
// It exists because encoding/xml allocates for every token, which BenchmarkScanner measures. It checks only what
// it takes to notice a file that is cut short. It never expands a declared entity, so it reads no other file.
//
// Start reading at Scanner. tag.go reads a tag and its attributes, and text.go decodes characters.
package markup

import (
	"bytes"
	"errors"
	"io"
	"slices"
)

const (
	// MaxDepth is how deeply XML elements can be nested.
	MaxDepth = 1000
	// MaxTag is the size of the longest tag or comment.
	MaxTag = 64 << 20
)

var (
	errCutShort = errors.New("its XML is cut short or damaged")
	errTooDeep  = errors.New("XML elements can be nested 1000 deep at most")
	errLongTag  = errors.New("an XML tag can be 64 MiB long at most")
	errEntity   = errors.New("it uses an XML entity of its own, and those are not expanded")
)

// A Kind is a kind of token.
type Kind uint8

// The kinds. An empty element gives a Start and an End.
const (
	Text Kind = iota
	Start
	End
)

// A Scanner holds the token that Next has read. Its slices are valid until the next token.
type Scanner struct {
	Kind Kind
	// Name is the name of a tag, without its prefix. In HTML it is in lower case.
	Name []byte
	// Text is some decoded character data. A long text comes as several tokens.
	Text []byte

	input  io.Reader
	isHTML bool
	// buffer[next:] has been read and not yet scanned.
	buffer []byte
	next   int
	// inputErr is what ended the input, and err is what ended the scanning.
	inputErr, err error

	depth      int
	attributes []byte
	// owesEnd says that the token is the Start of an empty element.
	owesEnd          bool
	hasRoot          bool
	declaresEntities bool
	decoded          []byte
}

// NewXML returns a scanner of XML, in the encoding that the text declares.
func NewXML(input io.Reader) *Scanner {
	s := &Scanner{input: input, buffer: make([]byte, 0, 8<<10)}
	s.findEncoding(false)
	return s
}

// NewHTML returns a scanner that also accepts unquoted attributes, bare ampersands and unclosed elements.
// If isUTF8 is set, the encoding that the text declares is out of date.
func NewHTML(input io.Reader, isUTF8 bool) *Scanner {
	s := &Scanner{input: input, isHTML: true, buffer: make([]byte, 0, 8<<10)}
	s.findEncoding(isUTF8)
	return s
}

// Err returns what ended the scanning, or nil if the text was whole.
func (s *Scanner) Err() error {
	if errors.Is(s.err, io.EOF) {
		return nil
	}
	return s.err
}

// Depth returns how many elements are open. That includes the one that a Start opens.
func (s *Scanner) Depth() int { return s.depth }

// Is reports whether the token is a certain tag.
func (s *Scanner) Is(kind Kind, name string) bool { return s.Kind == kind && string(s.Name) == name }

// Next reads a token, and reports whether there was one.
func (s *Scanner) Next() bool {
	if s.owesEnd {
		s.Kind, s.owesEnd = End, false
		s.depth--
		return true
	}
	for s.err == nil {
		switch {
		case s.next == len(s.buffer):
			s.fillOrEnd()
		case s.buffer[s.next] != '<':
			return s.scanText()
		case s.scanMarkup():
			return s.err == nil
		}
	}
	return false
}

// NextInside is Next, but it stops after the End of the element that is open at a depth.
func (s *Scanner) NextInside(depth int) bool { return s.Next() && s.depth >= depth }

// Skip passes over the rest of the element that the token starts.
func (s *Scanner) Skip() {
	depth := s.depth
	for s.NextInside(depth) {
	}
}

// AppendContent reads the rest of the element that the token starts, and appends all text in it.
func (s *Scanner) AppendContent(text []byte) []byte {
	depth := s.depth
	for s.NextInside(depth) {
		if s.Kind == Text && len(text) < MaxTag {
			text = append(text, s.Text...)
		}
	}
	return text
}

// SkipRawText passes over the content of an HTML script or style, in which "<" starts no tag.
func (s *Scanner) SkipRawText() {
	if s.owesEnd {
		return
	}
	name := bytes.Clone(s.Name)
	for at := s.find(0, "</"); at >= 0; at = s.find(0, "</") {
		s.next += at + len("</")
		if s.has(len(name)) && bytes.EqualFold(s.buffer[s.next:][:len(name)], name) {
			s.skipPast(">")
			return
		}
	}
}

func (s *Scanner) fillOrEnd() {
	if s.fill() {
		return
	}
	isWhole := s.isHTML || s.depth == 0 && s.hasRoot
	if isWhole && s.err == nil {
		s.err = s.inputErr
	}
	s.fail(errCutShort)
}

// fail ends the scanning. A failure of the input is the better explanation.
func (s *Scanner) fail(err error) {
	switch {
	case s.err != nil:
	case s.inputErr != nil && !errors.Is(s.inputErr, io.EOF):
		s.err = s.inputErr
	default:
		s.err = err
	}
}

// fill reads more, and reports whether there was any. It moves the bytes that are not yet scanned.
func (s *Scanner) fill() bool {
	const usualSize = 128 << 10
	if s.inputErr != nil {
		return false
	}
	wasFull := len(s.buffer) == cap(s.buffer)
	s.buffer, s.next = s.buffer[:copy(s.buffer, s.buffer[s.next:])], 0
	have := len(s.buffer)
	if have > MaxTag {
		s.fail(errLongTag)
		return false
	}
	if have > cap(s.buffer)/2 || wasFull && cap(s.buffer) < usualSize {
		s.buffer = slices.Grow(s.buffer, 2*cap(s.buffer)-have)
	}
	for len(s.buffer) < cap(s.buffer) && s.inputErr == nil {
		var n int
		n, s.inputErr = s.input.Read(s.buffer[len(s.buffer):cap(s.buffer)])
		s.buffer = s.buffer[:len(s.buffer)+n]
	}
	return len(s.buffer) > have
}

// has reports whether there are n more bytes.
func (s *Scanner) has(n int) bool {
	for len(s.buffer)-s.next < n {
		if !s.fill() {
			return false
		}
	}
	return true
}

func (s *Scanner) startsWith(prefix string) bool {
	return s.has(len(prefix)) && string(s.buffer[s.next:][:len(prefix)]) == prefix
}

// find returns how far ahead a mark is, or -1. The search starts from bytes ahead.
func (s *Scanner) find(from int, mark string) int {
	for {
		at := bytes.Index(s.buffer[s.next+from:], []byte(mark))
		if at >= 0 {
			return from + at
		}
		if !s.fill() {
			return -1
		}
	}
}

// skipPast returns the bytes before a mark, and goes on after it.
func (s *Scanner) skipPast(mark string) []byte {
	at := s.find(0, mark)
	if at < 0 {
		s.fail(errCutShort)
		return nil
	}
	skipped := s.buffer[s.next:][:at]
	s.next += at + len(mark)
	return skipped
}
