package code

import (
	"bytes"
	"strings"
)

// A lexer finds the comments and strings of a text.
type lexer struct {
	*Language
	// text is cut short while a part of it is being read by other rules.
	text []byte
	// spans holds the comments and strings before readUpTo, in order.
	spans    []span
	readUpTo int
	// heredocs holds the here-documents that have been announced, and whose lines are still to come.
	heredocs []heredoc
	// depth counts the strings around the code that is being read.
	depth int
	// budget is how many bytes may still be read in vain. It keeps the time linear.
	budget int
}

// maxDepth is how deeply strings can be nested. Deeper ones are taken for part of the string around them.
const maxDepth = 200

func (l *lexer) reset(language *Language, text []byte) {
	*l = lexer{Language: language, text: text, spans: l.spans[:0], budget: 8*len(text) + 1<<16}
	if l.prologue != nil {
		l.readUpTo = l.prologue(l, 0)
	}
}

// readTo finds the comments and strings that start before a position.
func (l *lexer) readTo(end int) {
	for l.readUpTo < min(end, len(l.text)) {
		l.readUpTo = l.step(l.readUpTo + l.skipper.Skip(l.text[l.readUpTo:]))
	}
}

// step reads whatever starts at a position in code, and returns its end.
func (l *lexer) step(at int) int {
	if len(l.heredocs) > 0 && at >= l.heredocs[0].start {
		return l.readHeredoc()
	}
	if at == len(l.text) {
		return at
	}
	if strings.IndexByte(l.hookBytes, l.text[at]) >= 0 {
		end := l.hook(l, at)
		if end > 0 {
			return end
		}
	}
	for i := range l.delimiters {
		d := &l.delimiters[i]
		if d.open[0] != l.text[at] {
			continue
		}
		start, opens := l.opening(d, at)
		if opens {
			return l.read(d, start, at+len(d.open))
		}
	}
	return at + 1
}

// opening reports whether a delimiter opens at a position, and where its prefix starts.
func (l *lexer) opening(d *delimiter, at int) (start int, opens bool) {
	switch {
	case !hasPrefix(l.text[at:], d.open):
		return 0, false
	case d.traits&startsWord != 0:
		return at, at == 0 || isSpace(l.text[at-1]) || l.text[at-1] == ';'
	case d.prefixes == "":
		return at, true
	}
	return l.prefixBefore(at, d.prefixes)
}

// prefixBefore reports whether one of some prefixes ends at a position, and is not the end of a longer word.
func (l *lexer) prefixBefore(at int, prefixes string) (start int, isThere bool) {
	last := l.byteAt(at - 1)
	if last == ' ' || strings.IndexByte(prefixes, last) < 0 {
		return 0, false
	}
	for prefix := range strings.FieldsSeq(prefixes) {
		start = at - len(prefix)
		if start >= l.codeStart() && hasPrefix(l.text[start:], prefix) && !(isWordByte(prefix[0]) && isWordByte(l.byteAt(start-1))) {
			return start, true
		}
	}
	return 0, false
}

// codeStart returns the end of the last comment or string.
func (l *lexer) codeStart() int {
	if len(l.spans) == 0 {
		return 0
	}
	return int(l.spans[len(l.spans)-1].end)
}

// byteAt returns 0 outside the text.
func (l *lexer) byteAt(at int) byte {
	if at < 0 || at >= len(l.text) {
		return 0
	}
	return l.text[at]
}

func (l *lexer) add(kind Kinds, start, end int) {
	start = max(start, l.codeStart())
	if start < end && kind != Code {
		l.spans = append(l.spans, span{int32(start), int32(end), kind})
	}
}

// read reads a comment or string whose content starts at a position, and returns its end. One that is not closed
// ends with its first line, so that it does not spoil the rest of the file.
func (l *lexer) read(d *delimiter, start, content int) int {
	spansBefore, heredocsBefore := len(l.spans), l.heredocs
	end, isClosed := l.readContent(d, start, content)
	if isClosed && d.kind == Strings && d.traits&allowsSuffix == 0 && isWordByte(l.byteAt(end)) {
		// What closed a string of several lines was then the opening of the next.
		isClosed = bytes.IndexByte(l.text[content:end], '\n') < 0
	}
	if isClosed || !l.spend(end-start) {
		return end
	}
	l.spans, l.heredocs = l.spans[:spansBefore], heredocsBefore
	if d.traits&mustClose != 0 {
		return content
	}
	end = lineEnd(l.text, content)
	l.add(d.kind, start, end)
	return end
}

// spend notes that some bytes have been read in vain, and reports whether they may be read again.
func (l *lexer) spend(size int) bool {
	l.budget -= size
	return l.budget > 0
}

// readContent adds the spans of a comment or string, and returns its end.
func (l *lexer) readContent(d *delimiter, start, at int) (end int, isClosed bool) {
	if d.traits&^allowsSuffix == multiline && d.interpolations == "" && d.close != "" {
		return l.readUntil(d.kind, start, at, d.close)
	}
	for nesting, isInSet := 0, false; at < len(l.text); at++ {
		b, rest := l.text[at], l.text[at:]
		if isWordByte(b) || b == ' ' {
			continue
		}
		codeStart, closer := l.interpolationAt(d, at)
		switch {
		case b == '\n' && d.traits&multiline == 0:
			l.add(d.kind, start, at)
			return at, d.close == ""
		case codeStart > 0:
			l.add(d.kind, start, codeStart)
			start = l.readInterpolation(d, codeStart, closer)
			at = start - 1
			if closer != 0 && l.byteAt(start) == closer {
				at++
			}
		case b == '\\' && d.traits&escapes != 0:
			at += escapedSize(d, rest[1:])
		case b == '{' && d.traits&hasFormats != 0, d.traits&doubles != 0 && hasPrefix(rest, d.close) && hasPrefix(rest[1:], d.close):
			at++
		case d.traits&hasSets != 0 && (b == '[' || isInSet):
			isInSet = b != ']'
		case d.close != "" && hasPrefix(rest, d.close) && nesting == 0:
			end = closeEnd(l.text, at, d)
			l.add(d.kind, start, end)
			return end, true
		case d.traits&nests != 0 && hasPrefix(rest, d.close):
			nesting, at = nesting-1, at+len(d.close)-1
		case d.traits&nests != 0 && hasPrefix(rest, d.open):
			nesting, at = nesting+1, at+len(d.open)-1
		}
	}
	l.add(d.kind, start, len(l.text))
	return len(l.text), d.close == ""
}

// readUntil adds a span that ends with the first close at or after a position.
func (l *lexer) readUntil(kind Kinds, start, at int, closer string) (end int, isClosed bool) {
	size := bytes.Index(l.text[at:], []byte(closer))
	end = at + size + len(closer)
	if size < 0 {
		end = len(l.text)
	}
	l.add(kind, start, end)
	return end, size >= 0
}

// closeEnd returns the end of the close at a position. Where no backslash can escape a quote, a longer row of
// quotes closes with its last three.
func closeEnd(text []byte, at int, d *delimiter) int {
	for d.close == `"""` && d.traits&escapes == 0 && hasPrefix(text[at+1:], d.close) {
		at++
	}
	return at + len(d.close)
}

// escapedSize returns how many bytes a backslash escapes.
func escapedSize(d *delimiter, after []byte) int {
	switch {
	case hasPrefix(after, "\r\n"):
		return 2
	case d.traits&hasFormats != 0 && hasPrefix(after, "{"):
		return 0
	}
	return 1
}

// interpolationAt returns where the code of an interpolation starts, or 0, and the byte that ends it. That is 0 for
// the name of a variable.
func (l *lexer) interpolationAt(d *delimiter, at int) (codeStart int, closer byte) {
	if d.interpolations == "" || l.depth == maxDepth || strings.IndexByte(d.interpolations, l.text[at]) < 0 {
		return 0, 0
	}
	next := l.byteAt(at + 1)
	for open := range strings.FieldsSeq(d.interpolations) {
		switch {
		case !hasPrefix(l.text[at:], open), open == "{" && next == '{':
		case open == "$" && isWordByte(next) && !isDigit(next):
			return at, 0
		case open == "{$":
			return at + 1, '}'
		case open != "$":
			return at + len(open), partnerOf(open[len(open)-1])
		}
	}
	return 0, 0
}

// partnerOf returns the bracket that closes another, or else the byte itself.
func partnerOf(open byte) byte {
	i := strings.IndexByte("([{<", open)
	if i < 0 {
		return open
	}
	return ")]}>"[i]
}

// readInterpolation reads code inside a string, and returns where the string goes on.
func (l *lexer) readInterpolation(d *delimiter, at int, closer byte) int {
	if closer == 0 {
		return l.wordEnd(at + 1)
	}
	return l.readNested(at, closer, d.traits&hasFormats != 0)
}

// readNested reads code up to a closer that is not inside brackets, and returns the position of that.
func (l *lexer) readNested(at int, closer byte, stopsAtColon bool) int {
	l.depth++
	defer func() { l.depth-- }()
	for brackets := 0; at < len(l.text); {
		b := l.text[at]
		switch {
		case brackets == 0 && (b == closer || b == ':' && stopsAtColon):
			return at
		case b == '(' || b == '[' || b == '{':
			brackets++
		case b == ')' || b == ']' || b == '}':
			brackets = max(brackets-1, 0)
		}
		if l.opens.Has(b) || len(l.heredocs) > 0 {
			at = l.step(at)
		} else {
			at++
		}
	}
	return len(l.text)
}

func (l *lexer) wordEnd(at int) int {
	for isWordByte(l.byteAt(at)) {
		at++
	}
	return at
}

// wordBefore returns the word that ends at a position. Of a word too long for a keyword it returns the end.
func (l *lexer) wordBefore(end int) []byte {
	const longest = 32
	start := end
	for end-start < longest && isWordByte(l.byteAt(start-1)) {
		start--
	}
	return l.text[start:end]
}

// lastCode returns the position of the last byte before another that is neither white space nor in a comment, or -1.
func (l *lexer) lastCode(at int) (last int, isInString bool) {
	spans := l.spans
	for at--; at >= 0; at-- {
		final := len(spans) - 1
		switch {
		case final >= 0 && at < int(spans[final].end) && spans[final].kind == Strings:
			return at, true
		case final >= 0 && at < int(spans[final].end):
			at, spans = int(spans[final].start), spans[:final]
		case !isSpace(l.text[at]):
			return at, false
		}
	}
	return -1, false
}

// within calls read with the text cut short at a position.
func (l *lexer) within(end int, read func()) {
	whole, heredocs := l.text, l.heredocs
	l.text, l.heredocs = whole[:end], nil
	read()
	l.text, l.heredocs = whole, heredocs
}
