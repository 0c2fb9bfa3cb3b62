package syntax

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// escape reads what follows the backslash at start, outside brackets.
func (p *rustParser) escape(start int) *Node {
	switch {
	case p.seesClassEscape():
		return p.oneOf(start, p.classEscape(start))
	case p.take("A"):
		return p.textEdge(LineStart, TextStart)
	case p.take("z"):
		return p.textEdge(LineEnd, TextEnd)
	case p.take("<") || p.take("b{start}"):
		return p.wordAssertion(WordStart)
	case p.take(">") || p.take("b{end}"):
		return p.wordAssertion(WordEnd)
	case p.take("b{start-half}"):
		return p.wordAssertion(NoWordBefore)
	case p.take("b{end-half}"):
		return p.wordAssertion(NoWordAfter)
	case p.take("b"):
		return p.wordAssertion(WordEdge)
	case p.take("B"):
		return p.wordAssertion(NotWordEdge)
	}
	return p.character(start, p.characterEscape(start))
}

// wordAssertion returns an assertion about words. The engines know one word rule for a whole search, so
// the assertion is spelled out where (?-u) asks for another.
func (p *rustParser) wordAssertion(a Assertion) *Node {
	if p.flags.unicode || p.HasASCIIWords() {
		return a.Node()
	}
	return a.spelledOut(asciiClass("word"))
}

// characterEscape reads an escape that stands for one character or, under (?-u), for one byte.
func (p *rustParser) characterEscape(start int) rune {
	if p.atEnd() {
		p.fail(start, "trailing backslash", "")
		return 0
	}
	switch r := p.takeRune(); {
	case r == 'x':
		return p.hexEscape(start, 2)
	case r == 'u':
		return p.hexEscape(start, 4)
	case r == 'U':
		return p.hexEscape(start, 8)
	case strings.ContainsRune("afnrtv", r):
		return rune("\a\f\n\r\t\v"[strings.IndexRune("afnrtv", r)])
	case '0' <= r && r <= '9':
		p.fail(start, "a back-reference needs -P", "")
	case r >= utf8.RuneSelf || unicode.IsLetter(r) || r == '<' || r == '>':
		p.fail(start, fmt.Sprintf(`\%c means nothing here`, r), "")
	default:
		return r
	}
	return 0
}

// hexEscape reads a fixed number of hex digits, or any number of them in braces.
func (p *rustParser) hexEscape(start, width int) rune {
	first := p.at
	isBraced := p.take("{")
	var digits string
	switch {
	case isBraced && p.skipPast('}'):
		digits = string(p.text[first+1 : p.at-1])
	case first+width <= len(p.text) && !isBraced:
		digits, p.at = string(p.text[first:first+width]), first+width
	}
	code, err := strconv.ParseUint(digits, 16, 31)
	if err != nil || !utf8.ValidRune(rune(code)) {
		p.fail(start, "expected the code of a character in hex digits", "")
		return 0
	}
	if width == 2 && !isBraced && !p.flags.unicode && code >= utf8.RuneSelf {
		return char.InvalidByte(byte(code))
	}
	return rune(code)
}

func (p *rustParser) seesClassEscape() bool {
	return !p.atEnd() && strings.IndexByte("dDsSwWpP", p.text[p.at]) >= 0
}

// classEscape reads what follows the backslash of \d, \s, \w, \p or their negations.
func (p *rustParser) classEscape(start int) Class {
	letter := p.takeRune()
	isNegated := unicode.IsUpper(letter)
	var class Class
	switch unicode.ToLower(letter) {
	case 'd':
		class = p.perlClass("digit", func() *char.Class { return char.Property("Nd") })
	case 's':
		class = p.perlClass("space", func() *char.Class { return char.Property("White_Space") })
	case 'w':
		class = p.perlClass("word", char.StandardWordClass)
	default:
		name, isReversed := p.propertyName()
		class, isNegated = p.folded(p.property(start, name)), isNegated != isReversed
	}
	if isNegated {
		return p.negated(class)
	}
	return class
}

// perlClass returns the ASCII class of a name, or its Unicode counterpart if that flag is set.
func (p *rustParser) perlClass(name string, wide func() *char.Class) Class {
	if !p.flags.unicode {
		return asciiClass(name)
	}
	return p.cached("unicode "+name, func() Class { return wide().Ranges() })
}

// propertyName reads what follows \p or \P. isReversed says that the name has != in place of =.
func (p *rustParser) propertyName() (name string, isReversed bool) {
	first := p.at
	switch {
	case p.atEnd():
	case !p.take("{"):
		name = string(p.takeRune())
	case p.skipPast('}'):
		name = string(p.text[first+1 : p.at-1])
	}
	return strings.Replace(name, "!=", "=", 1), strings.Contains(name, "!=")
}

func (p *rustParser) property(start int, name string) Class {
	class := p.cached("{"+name, func() Class {
		bare := strings.TrimPrefix(strings.ToLower(name), "is")
		if bare == "assigned" {
			return complement(char.Property("Cn").Ranges())
		}
		// A script's name alone means the script without its extensions.
		property := cmp.Or(char.Property("sc="+bare), char.Property(bare))
		if property == nil {
			return nil
		}
		return withoutInvalidBytes(property.Ranges())
	})
	switch {
	case !p.flags.unicode:
		p.fail(start, "a Unicode property needs Unicode to be turned on", "")
	case class == nil:
		p.fail(start, "unknown Unicode property", "")
	}
	return class
}
