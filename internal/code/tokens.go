package code

import (
	"slices"
	"strings"
)

// A token is a word, a string or a sign in the code.
type token struct {
	start, end int32
	// partner is the index of the matching bracket, and for any other token its own. That of an unclosed brace is
	// the last token of its block.
	partner int32
	// indent is the width of the blanks before the first token of a line, and -1 for the other tokens.
	indent int32
	role   role
	mark   mark
}

// A mark is the kind of a token. That of a sign of one byte is the byte.
type mark = byte

// The other marks.
const (
	noToken mark = iota
	word
	fatArrow    // =>
	thinArrow   // ->
	doubleColon // ::
	operator    // This is a sign such as == or +=, which neither assigns a function nor opens a bracket.
	literal     = '"'
)

// A parser finds the definitions of a text.
type parser struct {
	*Language
	// Only text[start:] is parsed.
	text  []byte
	start int
	// code is a copy of the text, with spaces in place of comments and directives, and quotes in place of strings.
	code   []byte
	tokens []token

	// scopes and names are the results, in the order of the text.
	scopes []Scope
	names  []span
	// around holds the definitions around the current token.
	around []enclosure
}

// parse reads some whole lines of the text, and reports whether their braces balance.
func (p *parser) parse(l *lexer, start, end int) (isBalanced bool) {
	p.Language, p.text, p.start = l.Language, l.text[:end], start
	p.scopes, p.names, p.around = p.scopes[:0], p.names[:0], p.around[:0]
	l.readTo(end)
	if p.outline == nil {
		p.findByFirstColumn()
		return true
	}
	if p.IsKnown() {
		p.keepCode(l.spans)
		isBalanced = p.findTokens()
	}
	p.outline(p)
	slices.SortStableFunc(p.scopes, func(a, b Scope) int { return a.Start - b.Start })
	slices.SortFunc(p.names, func(a, b span) int { return int(a.start - b.start) })
	return isBalanced
}

func (p *parser) keepCode(spans []span) {
	p.code = slices.Grow(p.code[:0], len(p.text))[:len(p.text)]
	copy(p.code[p.start:], p.text[p.start:])
	if p.start > 0 {
		p.code[p.start-1] = '\n'
	}
	for _, s := range spansFrom(spans, p.start) {
		covered := p.code[min(int(s.start), len(p.code)):min(int(s.end), len(p.code))]
		if s.kind == Comments {
			fill(covered, spaces)
		} else {
			fill(covered, quotes)
		}
	}
	if p.hasDirectives {
		p.removeDirectives()
	}
}

const (
	spaces = "                                                                "
	quotes = `""""""""""""""""""""""""""""""""""""""""""""""""""""""""""""""""`
)

func fill(text []byte, pattern string) {
	for len(text) > 0 {
		text = text[copy(text, pattern):]
	}
}

// findTokens trusts the braces if they balance, and otherwise the indentation.
func (p *parser) findTokens() (isBalanced bool) {
	isBalanced = p.split(p.isFlat) && p.pairBrackets(false)
	if !isBalanced {
		p.split(false)
		p.pairBrackets(true)
	}
	return isBalanced
}

// split cuts the code into tokens. If it is to skip bodies, it fails at one that is not closed.
func (p *parser) split(skipsBodies bool) bool {
	code, tokens := p.code, p.tokens[:0]
	lineStart, last := p.start, noToken // lineStart is -1 once the line has a token.
	for at := p.start; at < len(code); {
		b := code[at]
		switch {
		case b == '\n':
			at++
			lineStart = at
			continue
		case b <= ' ':
			at++
			continue
		case b == '\\' && isSpace(p.byteAt(at+1)):
			at = nextLineIfBlank(code, at+1)
			continue
		}
		t := token{start: int32(at), partner: int32(len(tokens)), indent: -1}
		if lineStart >= 0 {
			t.indent, lineStart = int32(indentOf(p.text[lineStart:])), -1
		}
		t.mark, at = p.scan(at)
		t.end = int32(at)
		if t.mark == word && p.keywordSizes[b]>>(at-int(t.start))&1 != 0 {
			t.role = p.roles[string(code[t.start:at])]
		}
		if b == '{' && skipsBodies && (last == ')' || last == '=') {
			at = p.closingBrace(at)
		}
		if at < 0 {
			return false
		}
		tokens, last = append(tokens, t), t.mark
	}
	p.tokens = tokens
	return true
}

func (p *parser) byteAt(at int) byte {
	if at >= len(p.code) {
		return 0
	}
	return p.code[at]
}

// nextLineIfBlank passes over the line ending at a position, if there is one.
func nextLineIfBlank(text []byte, at int) int {
	if hasPrefix(text[at:], "\n") || hasPrefix(text[at:], "\r\n") {
		return nextLine(text, at)
	}
	return at
}

// scan returns the mark and the end of the token at a position.
func (p *parser) scan(at int) (_ mark, end int) {
	code := p.code
	b, next := code[at], p.byteAt(at+1)
	switch {
	case p.inWord[b]:
		for at < len(code) && p.inWord[code[at]] {
			at++
		}
		return word, at
	case b == literal:
		for at < len(code) && code[at] == literal {
			at++
		}
		return literal, at
	case b == '`':
		const longestName = 256
		size := slices.Index(code[at+1:min(at+longestName, len(code))], '`')
		if size > 0 && !slices.ContainsFunc(code[at:at+size], func(b byte) bool { return b == '\n' || b == '{' || b == '}' }) {
			return word, at + size + 2
		}
	case b == '=' && next == '>':
		return fatArrow, at + 2
	case b == '-' && next == '>':
		return thinArrow, at + 2
	case b == ':' && next == ':':
		return doubleColon, at + 2
	case b == ':' && next == '=':
		return '=', at + 2
	case next == '=' && strings.IndexByte("=!<>+-*/%&|^", b) >= 0:
		return operator, at + 2
	}
	return b, at + 1
}

// closingBrace returns the position of the brace that closes the one before a position. It returns -1 if there is
// none, or if a brace in the first column shows that the next function has begun.
func (p *parser) closingBrace(at int) int {
	for depth := 1; ; at++ {
		at += p.braces.Skip(p.code[at:])
		switch {
		case at == len(p.code), p.code[at] == '{' && p.code[at-1] == '\n':
			return -1
		case p.code[at] == '{':
			depth++
		case depth == 1:
			return at
		default:
			depth--
		}
	}
}

// indentOf returns the width of the blanks that a line starts with.
func indentOf(line []byte) (width int) {
	const tabStop = 8
	for _, b := range line {
		switch b {
		case ' ':
			width++
		case '\t':
			width += tabStop - width%tabStop
		default:
			return width
		}
	}
	return width
}

// An openBracket is one that awaits its partner.
type openBracket struct {
	index int32
	// indent is that of the line on which the bracket's statement starts.
	indent int32
	// isIndented says that a line inside it has been indented further.
	isIndented bool
}

// pairBrackets finds the partners of the brackets, and reports whether the braces balance. If it goes by
// indentation, a block also ends where its lines are no longer indented, and a brace that is indented too far
// closes nothing.
func (p *parser) pairBrackets(byIndentation bool) (isBalanced bool) {
	// A parenthesis or a square bracket can pair only with one in the same block.
	var braces, others []openBracket
	indent, isBalanced := int32(0), true
	closeBlock := func(last int) {
		open := braces[len(braces)-1]
		braces, indent = braces[:len(braces)-1], open.indent
		p.tokens[open.index].partner = int32(last)
		for len(others) > 0 && others[len(others)-1].index > open.index {
			others = others[:len(others)-1]
		}
	}
	for i := range p.tokens {
		t := &p.tokens[i]
		for byIndentation && t.indent >= 0 && len(braces) > 0 && p.leavesBlock(i, &braces[len(braces)-1]) {
			closeBlock(i - 1)
		}
		if t.indent >= 0 {
			indent = t.indent
		}
		switch t.mark {
		case '{':
			braces = append(braces, openBracket{index: int32(i), indent: indent})
		case '(', '[':
			others = append(others, openBracket{index: int32(i), indent: indent})
		case '}':
			if len(braces) == 0 || byIndentation && t.indent > braces[len(braces)-1].indent {
				isBalanced = false
				continue
			}
			t.partner = braces[len(braces)-1].index
			closeBlock(i)
		case ')', ']':
			if len(others) == 0 {
				continue
			}
			open := others[len(others)-1]
			isInSameBlock := len(braces) == 0 || braces[len(braces)-1].index < open.index
			if isInSameBlock && partnerOf(p.tokens[open.index].mark) == t.mark {
				t.partner, p.tokens[open.index].partner = open.index, int32(i)
				others, indent = others[:len(others)-1], open.indent
			}
		}
	}
	isBalanced = isBalanced && len(braces) == 0
	for len(braces) > 0 {
		closeBlock(len(p.tokens) - 1)
	}
	return isBalanced
}

// leavesBlock reports whether the line that starts with token i is indented too little to be in a block.
func (p *parser) leavesBlock(i int, block *openBracket) bool {
	t := &p.tokens[i]
	isLabel := p.mark(i+1) == ':' || p.is(i, "case")
	switch {
	case t.indent > block.indent:
		block.isIndented = true
		return false
	case t.mark == '}':
		return t.indent < block.indent
	}
	return !isLabel && (t.indent < block.indent || block.isIndented)
}

// mark returns that of token i, or noToken if there is none.
func (p *parser) mark(i int) mark {
	if i < 0 || i >= len(p.tokens) {
		return noToken
	}
	return p.tokens[i].mark
}

// isAny reports whether token i has one of some marks.
func (p *parser) isAny(i int, marks string) bool { return strings.IndexByte(marks, p.mark(i)) >= 0 }

// has reports whether token i is a keyword with one of some roles.
func (p *parser) has(i int, roles role) bool { return p.mark(i) == word && p.tokens[i].role&roles != 0 }

func (p *parser) is(i int, spelling string) bool {
	return p.mark(i) != noToken && string(p.spelling(i)) == spelling
}

func (p *parser) spelling(i int) []byte { return p.code[p.tokens[i].start:p.tokens[i].end] }

func (p *parser) startsLine(i int) bool { return p.mark(i) != noToken && p.tokens[i].indent >= 0 }

// after returns the token after i, or after the whole of the brackets that i opens.
func (p *parser) after(i int) int {
	if p.mark(i) == noToken {
		return len(p.tokens)
	}
	return max(i, int(p.tokens[i].partner)) + 1
}

// opener returns the bracket that token i closes, or else i.
func (p *parser) opener(i int) int {
	if p.mark(i) == noToken {
		return i
	}
	return min(i, int(p.tokens[i].partner))
}
