package code

import (
	"bytes"
	"slices"
	"strings"

	"bmgrep/internal/char"
)

// This file has the hooks of the languages. Language.hook says what they return.

const (
	shellInterpolations = "${ $( ` $"
	phpInterpolations   = "{$ ${ $"
)

// interpreterLine takes a "#!" line for a comment, in a language that has other comments.
func interpreterLine(l *lexer, at int) int {
	if !hasPrefix(l.text, "#!") {
		return at
	}
	l.add(Comments, at, lineEnd(l.text, at))
	return l.codeStart()
}

// readRaw reads a string that nothing but its closer ends.
func (l *lexer) readRaw(start, content int, closer string) int {
	return l.read(&delimiter{kind: Strings, close: closer, traits: multiline | allowsSuffix}, start, content)
}

// cLiteral reads a raw string, or passes over the apostrophe in a number such as 1'000.
func cLiteral(l *lexer, at int) int {
	const longestTag = 16
	if l.text[at] == '\'' {
		word := l.wordBefore(at)
		isInNumber := len(word) > 0 && (isDigit(word[0]) || l.byteAt(at-len(word)-1) == '\'' && at-len(word) > l.codeStart())
		if isInNumber {
			return at + 1
		}
		return 0
	}
	start, isRaw := l.prefixBefore(at, "R LR uR UR u8R")
	if !isRaw {
		return 0
	}
	tag, _, hasContent := bytes.Cut(l.text[at+1:min(at+2+longestTag, len(l.text))], []byte("("))
	if !hasContent {
		return 0
	}
	return l.readRaw(start, at+len(tag)+2, ")"+string(tag)+`"`)
}

// hashesBefore returns the row of # that ends at a position.
func (l *lexer) hashesBefore(at int) string {
	start := at
	for l.byteAt(start-1) == '#' {
		start--
	}
	return string(l.text[start:at])
}

// rustLiteral reads a raw string or a character. Any other apostrophe starts a lifetime.
func rustLiteral(l *lexer, at int) int {
	if l.text[at] == '"' {
		hashes := l.hashesBefore(at)
		start, isRaw := l.prefixBefore(at-len(hashes), "r br cr")
		if !isRaw {
			return 0
		}
		return l.readRaw(start, at+1, `"`+hashes)
	}
	if at+1 == len(l.text) {
		return 0
	}
	first, size := char.Decode(l.text[at+1:])
	if first != '\\' && l.byteAt(at+1+size) != '\'' {
		return 0
	}
	return l.read(new(quoted("'", escapes|mustClose)), at, at+1)
}

func swiftRawString(l *lexer, at int) int {
	hashes, quotes := l.hashesBefore(at), `"`
	if hashes == "" {
		return 0
	}
	if hasPrefix(l.text[at:], `"""`) && isSpace(l.byteAt(at+3)) {
		quotes = `"""`
	}
	d := delimiter{kind: Strings, close: quotes + hashes, traits: multiline, interpolations: `\` + hashes + "("}
	return l.read(&d, at-len(hashes), at+len(quotes))
}

// expectsOperand reports whether an expression can start at a position, so that a slash there cannot divide.
func (l *lexer) expectsOperand(at int) bool {
	last, isInString := l.lastCode(at)
	b := l.byteAt(last)
	switch {
	case isInString:
		return b == '{' // That has opened an interpolation.
	case isWordByte(b):
		const keywords = "return typeof case in of do else yield await void default throw if elsif unless when while until and or not then"
		word := string(l.wordBefore(last + 1))
		return l.byteAt(last-len(word)) != '.' && slices.Contains(strings.Fields(keywords), word)
	case b == '+' || b == '-':
		return l.byteAt(last-1) != b
	case b == '!' || b == '?': // These end an operand if they touch a word.
		return !isWordByte(l.byteAt(last-1)) && l.byteAt(last-1) != ')'
	}
	return b != ')' && b != ']' && b != '$' && b != '.'
}

// javaScriptLiteral reads a regular expression or an element of JSX.
func javaScriptLiteral(l *lexer, at int) int {
	next := l.byteAt(at + 1)
	switch {
	case l.text[at] == '/' && (next == '/' || next == '*'), !l.expectsOperand(at):
		return 0
	case l.text[at] == '/':
		return l.read(new(quoted("/", escapes|hasSets|mustClose)), at, at+1)
	case l.byteAt(at-1) != '<' && (next == '>' || isWordByte(next) && !isDigit(next)):
		return l.tryElement(at)
	}
	return 0
}

// rubyLiteral reads the many strings of Ruby that have no quotes, and passes over the quotes that start none.
func rubyLiteral(l *lexer, at int) int {
	next, rest, startsLine := l.byteAt(at+1), l.text[at:], at == 0 || l.text[at-1] == '\n'
	switch b := l.text[at]; {
	case b == '$' && next != 0 && !isWordByte(next) && next != '{':
		return at + 2
	case startsLine && hasPrefix(rest, "=begin"):
		return l.read(&delimiter{kind: Comments, close: "\n=end", traits: multiline}, at, at+1)
	case startsLine && hasPrefix(rest, "__END__") && isSpace(l.byteAt(at+len("__END__"))):
		l.add(Comments, at, len(l.text))
		return len(l.text)
	case b == '<' && (hasPrefix(rest, "<<~") || hasPrefix(rest, "<<-")):
		return l.announceHeredoc(at+3, "#{", false)
	case b == '<' && next == '<':
		return l.announceHeredoc(at+2, "#{", false)
	case b == '=' || b == '_' || b == '<' || b == '$':
		return 0
	case l.isRubyMethodName(at):
		return at + 1
	case b == '`' || !l.startsRubyOperand(at):
		return 0
	case b == '/':
		return l.read(new(quoted("/", escapes|multiline|mustClose|allowsSuffix).interpolating("#{")), at, at+1)
	case b == '%':
		return l.readPercentLiteral(at)
	}
	return l.readRubyCharacter(at)
}

// isRubyMethodName reports whether the operator at a position is being defined, called by name, or made a symbol.
func (l *lexer) isRubyMethodName(at int) bool {
	before := l.byteAt(at - 1)
	return before == '.' || before == ':' && !isWordByte(l.byteAt(at-2)) || before == ' ' && string(l.wordBefore(at-1)) == "def"
}

// startsRubyOperand also takes "name /x" for a call without parentheses, as Ruby does.
func (l *lexer) startsRubyOperand(at int) bool {
	_, startsLine := indentBefore(l.text, at)
	last, next := l.byteAt(at-2), l.byteAt(at+1)
	isArgument := l.byteAt(at-1) == ' ' && (isWordByte(last) || last == '?' || last == '!') && !isSpace(next) && next != '='
	return startsLine || isArgument || l.byteAt(at-2) != '}' && l.expectsOperand(at)
}

// readPercentLiteral reads a string such as %w[a b].
func (l *lexer) readPercentLiteral(at int) int {
	open, letter := at+1, l.byteAt(at+1)
	if letter != 0 && strings.IndexByte("qQwWiIrsx", letter) >= 0 {
		open++
	}
	b := l.byteAt(open)
	if b == 0 || isWordByte(b) || isSpace(b) || b == '=' && open == at+1 {
		return 0
	}
	d := delimiter{kind: Strings, open: string(b), close: string(partnerOf(b)), traits: escapes | multiline | allowsSuffix}
	if d.open != d.close {
		d.traits |= nests
	}
	if strings.IndexByte("qwis", letter) < 0 {
		d.interpolations = "#{"
	}
	return l.read(&d, at, open+1)
}

// readRubyCharacter reads a string such as ?a.
func (l *lexer) readRubyCharacter(at int) int {
	end := at + 2
	if l.byteAt(at+1) == '\\' {
		end++
	}
	if end > len(l.text) || isSpace(l.text[at+1]) || isWordByte(l.byteAt(at-1)) || isWordByte(l.byteAt(end)) {
		return 0
	}
	l.add(Strings, at, end)
	return end
}

// shellSyntax passes over an escaped byte, or reads the announcement of a here-document.
func shellSyntax(l *lexer, at int) int {
	rest := l.text[at:]
	switch {
	case rest[0] == '\\':
		return min(at+2, len(l.text))
	case hasPrefix(rest, "<<<"):
		return at + 3
	case !hasPrefix(rest, "<<"):
		return 0
	}
	name := bytes.TrimLeft(bytes.TrimPrefix(rest[2:], []byte("-")), " \t")
	return l.announceHeredoc(len(l.text)-len(name), shellInterpolations, false)
}

// phpPrologue takes a text with no opening tag for a piece of code.
func phpPrologue(l *lexer, at int) int {
	if !bytes.Contains(l.text, []byte("<?")) {
		return at
	}
	return phpOutput(l, at)
}

// phpOutput reads the text up to the next opening tag. The program prints that text, so it counts as a string.
func phpOutput(l *lexer, at int) int {
	output, _, _ := bytes.Cut(l.text[at:], []byte("<?"))
	l.add(Strings, at, at+len(output))
	return at + len(output)
}

// phpSyntax reads a closing tag, a comment that one may end, or the announcement of a here-document.
func phpSyntax(l *lexer, at int) int {
	switch rest := l.text[at:]; {
	case hasPrefix(rest, "?>"):
		return phpOutput(l, at+2)
	case hasPrefix(rest, "#["):
		return at + 1
	case hasPrefix(rest, "<<<"):
		return l.announceHeredoc(len(l.text)-len(bytes.TrimLeft(rest[3:], " \t")), phpInterpolations, true)
	case hasPrefix(rest, "//") || rest[0] == '#':
		end := at
		for end < len(l.text) && l.text[end] != '\n' && !hasPrefix(l.text[end:], "?>") {
			end++
		}
		l.add(Comments, at, end)
		return end
	}
	return 0
}

// luaLongBracket reads a string such as [==[text]==], or a comment that is such a string after two hyphens.
func luaLongBracket(l *lexer, at int) int {
	d, open := delimiter{kind: Strings, traits: multiline | allowsSuffix}, at
	if hasPrefix(l.text[at:], "--") {
		d.kind, open = Comments, at+2
	}
	if l.byteAt(open) != '[' {
		return 0
	}
	level := len(l.text[open+1:]) - len(bytes.TrimLeft(l.text[open+1:], "="))
	if l.byteAt(open+1+level) != '[' {
		return 0
	}
	d.close = "]" + strings.Repeat("=", level) + "]"
	return l.read(&d, at, open+level+2)
}

// yamlScalar reads a block of text, or passes over a quote inside a plain value.
func yamlScalar(l *lexer, at int) int {
	blanks, startsLine := indentBefore(l.text, at)
	before := l.byteAt(blanks - 1)
	startsValue := startsLine || strings.IndexByte("[{,", before) >= 0 || blanks < at && strings.IndexByte(":-?", before) >= 0
	switch {
	case !startsValue && !(before == ':' && l.byteAt(blanks-2) == '"'):
		return at + 1
	case l.text[at] == '"' || l.text[at] == '\'':
		return 0
	}
	after := bytes.TrimLeft(bytes.TrimLeft(l.text[at+1:], "+-0123456789"), " \t\r")
	headerEnd := len(l.text) - len(after)
	if !hasPrefix(after, "\n") && !hasPrefix(after, "#") {
		return 0
	}
	l.add(Comments, headerEnd, lineEnd(l.text, headerEnd))
	return l.readYAMLBlock(nextLine(l.text, headerEnd), indentOf(l.text[char.LineStart(l.text, at, '\n'):]))
}

// readYAMLBlock reads the lines that are indented as far as the first, which must be further than their parent.
func (l *lexer) readYAMLBlock(start, parentIndent int) int {
	end, least := start, -1
	for ; end < len(l.text); end = nextLine(l.text, end) {
		line := l.text[end:lineEnd(l.text, end)]
		if isBlank(line) {
			continue
		}
		if least < 0 {
			least = max(indentOf(line), parentIndent+1)
		}
		if indentOf(line) < least {
			break
		}
	}
	l.add(Strings, start, end)
	return end
}
