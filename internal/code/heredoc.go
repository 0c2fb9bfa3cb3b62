package code

import (
	"bytes"
	"strings"
)

// A heredoc is a here-document: a string that starts in the line after the one that announces it.
type heredoc struct {
	// The content is text[start:end]. The name that closes it ends at closedAt.
	start, end, closedAt int
	interpolations       string
}

// announceHeredoc reads the name of a here-document, and returns its end. It returns 0 if there is no name at the
// position, or if no line closes the document. mayGoOn says that code may follow the name in that line.
func (l *lexer) announceHeredoc(at int, interpolations string, mayGoOn bool) int {
	name, end, quote := l.heredocName(at)
	if len(name) == 0 || l.budget <= 0 {
		return 0
	}
	if quote == '\'' || quote == '\\' || quote != 0 && l.signatures == bareSignatures {
		interpolations = ""
	}
	start := end
	if len(l.heredocs) > 0 {
		start = l.heredocs[len(l.heredocs)-1].closedAt
	}
	start = nextLine(l.text, start)
	for line := start; line < len(l.text); line = nextLine(l.text, line) {
		rest, hasName := bytes.CutPrefix(bytes.TrimLeft(l.text[line:lineEnd(l.text, line)], " \t"), name)
		if hasName && (isBlank(rest) || mayGoOn && !isWordByte(rest[0])) {
			l.heredocs = append(l.heredocs, heredoc{start, line, lineEnd(l.text, line) - len(rest), interpolations})
			return end
		}
	}
	l.spend(len(l.text) - at)
	return 0
}

// heredocName returns the name at a position, its end, and the byte that quotes it or 0.
func (l *lexer) heredocName(at int) (name []byte, end int, quote byte) {
	const longest = 128
	quote = l.byteAt(at)
	switch {
	case quote == '\\':
		return l.text[at+1 : l.wordEnd(at+1)], l.wordEnd(at + 1), quote
	case quote != 0 && strings.IndexByte("'\"`", quote) >= 0:
		size := bytes.IndexByte(l.text[at+1:min(at+longest, len(l.text))], quote)
		return l.text[at+1:][:max(size, 0)], at + size + 2, quote
	case isDigit(quote) || at > len(l.text):
		return nil, 0, 0
	}
	return l.text[at:l.wordEnd(at)], l.wordEnd(at), 0
}

// readHeredoc reads the first of the documents that have been announced, and returns its end.
func (l *lexer) readHeredoc() int {
	h := l.heredocs[0]
	l.heredocs = l.heredocs[1:]
	// The string takes in the line break before it and the name after it, so that none of its lines starts with code.
	// Another string of several lines may have run into it.
	start := max(h.start-1, l.codeStart())
	if start < h.end {
		d := delimiter{kind: Strings, traits: multiline | escapes, interpolations: h.interpolations}
		l.within(h.end, func() { l.readContent(&d, start, start) })
	}
	l.add(Strings, h.end, h.closedAt)
	return l.codeStart()
}
