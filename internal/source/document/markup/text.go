package markup

import (
	"bytes"
	"html"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"bmgrep/internal/source/charset"
)

// longestEntity is more than the length of any entity that HTML names.
const longestEntity = 40

func (s *Scanner) scanText() bool {
	size := bytes.IndexByte(s.buffer[s.next:], '<')
	if size < 0 {
		size = s.sizeOfOpenText()
	}
	s.Kind, s.Name, s.Text = Text, nil, s.buffer[s.next:][:size]
	s.next += size
	if bytes.IndexByte(s.Text, '&') >= 0 {
		s.Text = s.decode(s.Text)
	}
	return s.err == nil
}

// sizeOfOpenText returns how much to take of a text that may go on after the buffer. It cuts no entity in two.
func (s *Scanner) sizeOfOpenText() int {
	s.fill()
	text := s.buffer[s.next:]
	end := bytes.IndexByte(text, '<')
	lastEntity := bytes.LastIndexByte(text, '&')
	switch {
	case end >= 0:
		return end
	case lastEntity > 0 && len(text)-lastEntity < longestEntity:
		return lastEntity
	}
	return len(text)
}

// decode replaces the entities in a text.
func (s *Scanner) decode(text []byte) []byte {
	s.decoded = s.decoded[:0]
	for {
		before, after, isFound := bytes.Cut(text, []byte("&"))
		s.decoded = append(s.decoded, before...)
		if !isFound {
			return s.decoded
		}
		size := 1 + bytes.IndexByte(after[:min(len(after), longestEntity)], ';')
		s.decoded = append(s.decoded, s.meaningOf(after[:size])...)
		text = after[size:]
	}
}

// meaningOf returns what an entity stands for, given what follows its ampersand.
func (s *Scanner) meaningOf(name []byte) string {
	switch string(name) {
	case "amp;", "":
		return "&"
	case "lt;":
		return "<"
	case "gt;":
		return ">"
	case "quot;":
		return `"`
	case "apos;":
		return "'"
	}
	entity := "&" + string(name)
	meaning := html.UnescapeString(entity)
	if s.declaresEntities && bytes.HasSuffix([]byte(meaning), []byte(";")) && name[0] != '#' {
		s.fail(errEntity)
	}
	return meaning
}

// findEncoding makes the input UTF-8.
func (s *Scanner) findEncoding(isUTF8 bool) {
	s.fill()
	stored := encodingOf(s.buffer, s.isHTML)
	if stored != nil && !isUTF8 {
		rest := s.input
		if s.inputErr != nil {
			rest = endedReader{s.inputErr}
		}
		s.input = transform.NewReader(io.MultiReader(bytes.NewReader(bytes.Clone(s.buffer)), rest), stored.NewDecoder())
		s.buffer, s.inputErr = s.buffer[:0], nil
	}
	if s.startsWith("\ufeff") {
		s.next += len("\ufeff")
	}
}

type endedReader struct{ err error }

func (r endedReader) Read([]byte) (int, error) { return 0, r.err }

// encodingOf returns the encoding of a text that starts with head, or nil for UTF-8.
func encodingOf(head []byte, isHTML bool) (stored encoding.Encoding) {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	declaration, _, _ := bytes.Cut(head, []byte(">"))
	label := valueAfter(declaration, "encoding=")
	switch {
	case starts("\ufeff"):
		return nil
	case starts("\xff\xfe") || starts("<\x00"):
		label = "utf-16le"
	case starts("\xfe\xff") || starts("\x00<"):
		label = "utf-16be"
	case isHTML && label == "":
		label = valueAfter(bytes.ToLower(head), "charset=")
		if label == "" && !isUTF8Head(head) {
			label = "windows-1252"
		}
	}
	isImpossible := bytes.IndexByte(head, 0) < 0 && bytes.HasPrefix(bytes.ToLower([]byte(label)), []byte("utf"))
	if label != "" && !isImpossible {
		stored, _ = charset.LookupLabel(label)
	}
	return stored
}

func isUTF8Head(head []byte) bool { return utf8.Valid(head[:bytes.LastIndexByte(head, '<')+1]) }

func valueAfter(text []byte, key string) string {
	_, value, _ := bytes.Cut(text, []byte(key))
	value = bytes.TrimLeft(value, `"' `)
	return string(value[:max(bytes.IndexAny(value, `"' ;>`), 0)])
}
