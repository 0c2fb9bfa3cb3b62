package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// escape reads what follows the backslash at start, outside a class.
func (p *perlParser) escape(start int) *Node {
	class, ok := p.classEscape(start)
	if ok {
		return class.Node()
	}
	switch {
	case p.take("b"):
		return p.wordEdge(false)
	case p.take("B"):
		return p.wordEdge(true)
	case p.take("G"):
		return SearchStart.Node()
	case p.take("X"):
		return p.graphemeCluster()
	case p.take("A"):
		return p.textEdge(LineStart, TextStart)
	case p.take("z"):
		return p.textEdge(LineEnd, TextEnd)
	case p.take("Z"):
		return p.beforeLastNewline()
	case p.take("R"):
		return p.lineBreak()
	case p.sees("K") && p.looks > 0:
		return p.fail(start, `\K cannot be inside an assertion`, `\K is not allowed in lookarounds (but see PCRE2_EXTRA_ALLOW_LOOKAROUND_BSK)`)
	case p.take("K"):
		return &Node{Op: OpKeep}
	case !p.sees("N{U+") && p.take("N"):
		return p.dot(false)
	case p.take("g") || p.take("k"):
		return p.namedReference(start, p.text[p.at-1])
	case p.seesBackReference():
		return p.referTo(start, OpBackReference, groupName{number: p.number(maxGroups)})
	}
	return p.character(p.characterEscape(start))
}

func (p *perlParser) seesNewlines() bool { return p.Multiline || p.Terminator() != '\n' }

func (p *perlParser) beforeLastNewline() *Node {
	end := p.textEdge(LineEnd, TextEnd)
	if !p.seesNewlines() {
		return end
	}
	return &Node{Op: OpLook, Sub: []*Node{Alternate(end, Concat(newline(), end))}}
}

func (p *perlParser) lineBreak() *Node {
	one := p.class(p.verticalSpace(), false).Node()
	if !p.seesNewlines() {
		return one
	}
	return &Node{Op: OpAtomic, Sub: []*Node{p.crlfOr(one)}}
}

// crlfOr returns the tree that matches a CRLF, where the subject can hold one, or else another tree.
func (p *perlParser) crlfOr(other *Node) *Node {
	if !p.seesNewlines() {
		return other
	}
	return Alternate(&Node{Op: OpLiteral, Runes: []rune("\r\n")}, other)
}

// seesBackReference reports whether a back-reference comes next. A number is octal instead if it is
// over 9, and more than the groups so far.
func (p *perlParser) seesBackReference() bool {
	if !p.seesDigit() || p.sees("0") {
		return false
	}
	start := p.at
	number := p.number(maxGroups)
	p.at = start
	return number < 10 || number <= p.opened || p.text[start] >= '8'
}

// namedReference reads what follows \g or \k.
func (p *perlParser) namedReference(start int, letter byte) *Node {
	for _, brackets := range []string{"{}", "<>", "''"} {
		switch {
		case !p.take(brackets[:1]):
		case letter == 'k':
			return p.referTo(start, OpBackReference, groupName{name: p.name(brackets[1:])})
		case brackets == "{}":
			return p.referTo(start, OpBackReference, p.numberOrName("}"))
		default:
			return p.referTo(start, OpCall, p.numberOrName(brackets[1:]))
		}
	}
	if letter == 'g' && p.seesGroupNumber() {
		return p.referTo(start, OpBackReference, p.numberOrName(""))
	}
	return p.fail(start, fmt.Sprintf(`\%c is not followed by the name or number of a group`, letter), "")
}

// characterEscape reads an escape that stands for one character.
func (p *perlParser) characterEscape(start int) rune {
	if p.atEnd() {
		p.fail(start, "trailing backslash", `\ at end of pattern`)
		return 0
	}
	switch {
	case p.take("x{") || p.take("N{U+"):
		return p.braced(start, 16)
	case p.take("o{"):
		return p.braced(start, 8)
	case p.take("x"):
		return p.escaped(start, p.digits(16, 2))
	case p.text[p.at]-'0' < 8:
		return p.escaped(start, p.digits(8, 3))
	case p.take("c"):
		return p.control(start)
	}
	r := p.takeRune()
	i := strings.IndexRune("aefnrt", r)
	if i >= 0 {
		return rune("\a\x1b\f\n\r\t"[i])
	}
	switch {
	case r == 'C':
		p.refuse(start, `\`+string(r))
	case r < utf8.RuneSelf && unicode.IsLetter(r):
		p.fail(start, fmt.Sprintf(`\%c means nothing here`, r), `unrecognized character follows \`)
	}
	return r
}

// digits reads up to most digits. Any code beyond Unicode is read as the first such code.
func (p *perlParser) digits(base, most int) (code int) {
	for ; most > 0 && !p.atEnd(); most, p.at = most-1, p.at+1 {
		digit, err := strconv.ParseUint(string(p.text[p.at:p.at+1]), base, 8)
		if err != nil {
			break
		}
		code = min(code*base+int(digit), unicode.MaxRune+1)
	}
	return code
}

func (p *perlParser) braced(start, base int) rune {
	first := p.at
	code := p.digits(base, len(p.text))
	if p.at == first || !p.take("}") {
		p.fail(start, fmt.Sprintf("expected digits of base %d, and then }", base), "")
	}
	return p.escaped(start, code)
}

// escaped is coded for a code that the pattern spells out.
func (p *perlParser) escaped(start, code int) rune {
	p.needsBytes = p.needsBytes || p.ByteEscapes && utf8.RuneSelf <= code && code <= 0xff
	return p.coded(start, code)
}

// coded returns the character with a code. Where characters are bytes, the code is that of a byte.
func (p *perlParser) coded(start, code int) rune {
	switch {
	case code < utf8.RuneSelf:
	case p.Encoding == char.Bytes && code <= 0xff:
		return char.InvalidByte(byte(code))
	case p.Encoding == char.Bytes || !utf8.ValidRune(rune(code)):
		p.fail(start, "there is no character with that code", `character code point value in \x{} or \o{} is too large`)
	}
	return rune(code)
}

func (p *perlParser) control(start int) rune {
	if p.atEnd() || p.text[p.at] < ' ' || p.text[p.at] > '~' {
		p.fail(start, `\c must be followed by a printable ASCII character`, "")
		return 0
	}
	return unicode.ToUpper(p.takeRune()) ^ 0x40
}
