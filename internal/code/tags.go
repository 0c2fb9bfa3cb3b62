package code

import (
	"bytes"
	"strings"
)

// This file reads the tags of JSX and HTML.

// tryElement reads an element of JSX, and returns its end. It returns 0 if the text turns out to be something else,
// such as the parameters of a generic type.
func (l *lexer) tryElement(start int) int {
	if l.depth == maxDepth || l.budget <= 0 {
		return 0
	}
	spansBefore := len(l.spans)
	end, isElement := l.readElement(start)
	if isElement || !l.spend(end-start) {
		return end
	}
	l.spans = l.spans[:spansBefore]
	return 0
}

func (l *lexer) readElement(at int) (end int, isElement bool) {
	for open := 0; l.byteAt(at) == '<'; at = l.readChildren(at + 1) {
		isClosing := l.byteAt(at+1) == '/'
		at = l.readAttributes(at + 1)
		switch {
		case l.byteAt(at) != '>':
			return at, false
		case isClosing:
			open--
		case l.text[at-1] != '/':
			open++
		}
		if open == 0 {
			return at + 1, true
		}
	}
	return at, false
}

// readAttributes returns the position of the first byte that has no place inside a tag of JSX.
func (l *lexer) readAttributes(at int) int {
	for typeArguments := 0; at < len(l.text); {
		switch b := l.text[at]; {
		case b == '"' || b == '\'':
			at, _ = l.readUntil(Strings, at, at+1, string(b))
		case b == '{':
			at = min(l.readNested(at+1, '}', false)+1, len(l.text))
		case hasPrefix(l.text[at:], "//") || hasPrefix(l.text[at:], "/*"):
			at = l.step(at)
		case b == '<':
			at, typeArguments = at+1, typeArguments+1
		case b == '>' && typeArguments > 0:
			at, typeArguments = at+1, typeArguments-1
		case isWordByte(b) || isSpace(b) || strings.IndexByte("=/.:-$", b) >= 0 || typeArguments > 0 && b != ';':
			at++
		default:
			return at
		}
	}
	return at
}

// readChildren reads text, which counts as a string, and code in braces. It stops at a tag, or at a byte that JSX
// forbids there.
func (l *lexer) readChildren(at int) int {
	for {
		size := bytes.IndexAny(l.text[at:], "<>{}")
		if size < 0 {
			return len(l.text)
		}
		if !isBlank(l.text[at : at+size]) {
			l.add(Strings, at, at+size)
		}
		if l.text[at+size] != '{' {
			return at + size
		}
		at = min(l.readNested(at+size+1, '}', false)+1, len(l.text))
	}
}

// htmlTag reads a tag, whose quoted values are strings, and the script or style sheet that it may start.
func htmlTag(l *lexer, start int) int {
	at := l.wordEnd(start + 1)
	name := l.text[start+1 : at]
	if len(name) == 0 {
		return 0
	}
	for at < len(l.text) && l.text[at] != '>' && l.text[at] != '<' {
		b := l.text[at]
		isValue := false
		if b == '"' || b == '\'' {
			last, _ := l.lastCode(at)
			isValue = l.text[last] == '='
		}
		if isValue {
			at = l.read(new(quoted(string(b), multiline)), at, at+1)
		} else {
			at++
		}
	}
	switch {
	case l.byteAt(at) != '>' || l.text[at-1] == '/':
		return at
	case bytes.EqualFold(name, []byte("script")):
		return l.readEmbedded(".js", at+1, name)
	case bytes.EqualFold(name, []byte("style")):
		return l.readEmbedded(".css", at+1, name)
	}
	return at
}

// readEmbedded reads the content of an element in the language of a suffix, and returns its end.
func (l *lexer) readEmbedded(suffix string, at int, element []byte) int {
	content, _, _ := bytes.Cut(l.text[at:], append([]byte("</"), element...))
	end, outer := at+len(content), l.Language
	l.Language, l.readUpTo = LanguageOf(suffix, nil), at
	l.within(end, func() { l.readTo(end) })
	l.Language = outer
	return end
}
