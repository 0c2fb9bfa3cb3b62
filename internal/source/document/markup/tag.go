package markup

import "bytes"

// scanMarkup reads what starts with "<", and reports whether that is a token.
func (s *Scanner) scanMarkup() bool {
	if len(s.buffer)-s.next < 2 && !s.has(2) {
		s.fail(errCutShort)
		return false
	}
	switch second := s.buffer[s.next+1]; {
	case second == '?':
		s.skipPast(">")
		return false
	case second == '!':
		return s.scanDeclaration()
	case second < 'A' && second != '/' && s.isHTML:
		s.Kind, s.Name, s.Text = Text, nil, s.buffer[s.next:][:1]
		s.next++
		return true
	}
	for !s.scanTag() {
		if !s.fill() {
			s.fail(errCutShort)
			return false
		}
	}
	return true
}

// scanDeclaration reads what starts with "<!". The declarations inside a document type are met one by one.
func (s *Scanner) scanDeclaration() bool {
	switch {
	case s.startsWith("<!--"):
		s.skipPast("-->")
	case s.startsWith("<![CDATA["):
		s.next += len("<![CDATA[")
		s.Kind, s.Name, s.Text = Text, nil, s.skipPast("]]>")
		return true
	default:
		declaration := s.skipPast(">")
		s.declaresEntities = s.declaresEntities || bytes.Contains(declaration, []byte("<!ENTITY"))
	}
	return false
}

// scanTag reports whether the buffer has the whole tag, and if so reads it.
func (s *Scanner) scanTag() bool {
	tag := s.buffer[s.next:]
	kind, nameStart := Start, 1
	if tag[1] == '/' {
		kind, nameStart = End, 2
	}
	nameEnd := nameStart
	for ; nameEnd < len(tag) && !endsName(tag[nameEnd]); nameEnd++ {
		if tag[nameEnd] == ':' {
			nameStart = nameEnd + 1
		}
	}
	end := tagEnd(tag, nameEnd)
	if end >= len(tag) {
		return false
	}
	s.Kind, s.Name, s.attributes = kind, tag[nameStart:nameEnd], tag[nameEnd:end]
	s.owesEnd = tag[end-1] == '/' && kind == Start
	s.next += end + 1
	if kind == Start {
		s.depth++
		s.hasRoot = true
	} else {
		s.depth--
	}
	switch {
	case s.isHTML:
		s.Name = bytes.ToLower(s.Name)
	case s.depth > MaxDepth:
		s.fail(errTooDeep)
	case s.depth < 0:
		s.fail(errCutShort)
	}
	return true
}

func endsName(b byte) bool { return b <= ' ' || b == '>' || b == '/' }

func isQuote(b byte) bool { return b == '"' || b == '\'' }

// tagEnd returns the place of the ">" that is outside any value, or a place beyond the text.
func tagEnd(tag []byte, i int) int {
	for ; i < len(tag) && tag[i] != '>'; i++ {
		quote := tag[i]
		if isQuote(quote) && (tag[i-1] == '=' || tag[i-1] <= ' ') {
			i++
			for i < len(tag) && tag[i] != quote {
				i++
			}
		}
	}
	return i
}

// Attr returns the decoded value of an attribute of a Start, or nil. The attribute's prefix does not count,
// except that a name such as ":id" stands for one that has a prefix. The value is valid until the next call.
func (s *Scanner) Attr(name string) []byte {
	for rest := s.attributes; len(rest) > 0; {
		var key, value []byte
		key, value, rest = cutAttribute(rest)
		if !isNamed(key, name) {
			continue
		}
		if bytes.IndexByte(value, '&') >= 0 {
			return s.decode(value)
		}
		return value
	}
	return nil
}

// Has reports whether an attribute has a value.
func (s *Scanner) Has(name, value string) bool { return string(s.Attr(name)) == value }

// Int returns the value of an attribute that is a whole number, or a default. It is at most 2^31.
func (s *Scanner) Int(name string, otherwise int) int { return Int(s.Attr(name), otherwise) }

// Int returns the number that some digits stand for, or a default. It is at most 2^31.
func Int(digits []byte, otherwise int) (n int) {
	for _, digit := range digits {
		if digit < '0' || digit > '9' {
			return otherwise
		}
		n = min(10*n+int(digit-'0'), 1<<31-1)
	}
	if len(digits) == 0 {
		return otherwise
	}
	return n
}

func isNamed(key []byte, name string) bool {
	prefix := len(key) - len(name)
	return prefix >= 0 && string(key[prefix:]) == name && (prefix == 0 || name[0] == ':' || key[prefix-1] == ':')
}

func cutAttribute(text []byte) (key, value, rest []byte) {
	start := skipSpace(text, 0)
	i := start
	for i < len(text) && text[i] != '=' && text[i] > ' ' {
		i++
	}
	key = text[start:i]
	i = skipSpace(text, i)
	if i == len(text) || text[i] != '=' {
		return key, nil, text[i:]
	}
	i = skipSpace(text, i+1)
	stop := byte(' ')
	if i < len(text) && isQuote(text[i]) {
		stop = text[i]
		i++
	}
	end := i
	for end < len(text) && text[end] != stop {
		end++
	}
	return key, text[i:end], text[min(end+1, len(text)):]
}

func skipSpace(text []byte, i int) int {
	for i < len(text) && text[i] <= ' ' {
		i++
	}
	return i
}

// Attributes yields the names and values of a Start as they are written, for those that cannot hold an entity.
func (s *Scanner) Attributes(yield func(name, value []byte) bool) {
	for rest := s.attributes; len(rest) > 0; {
		var name, value []byte
		name, value, rest = cutAttribute(rest)
		if !yield(name, value) {
			return
		}
	}
}
