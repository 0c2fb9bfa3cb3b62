package syntax

import (
	"bytes"
	"strings"
	"unicode"

	"bmgrep/internal/char"
)

// bracket reads what follows the [ at start.
func (p *perlParser) bracket(start int) *Node {
	switch {
	case p.take("[:<:]]"):
		return WordStart.Node()
	case p.take("[:>:]]"):
		return WordEnd.Node()
	case p.delimitedEnd(start) >= 0:
		return p.fail(start, "a character class is written [[:space:]], not [:space:]", "POSIX named classes are supported only within a class")
	}
	p.skipInClass()
	negated := !p.isQuoting && p.take("^")
	var pairs []rune
	for isFirst := true; ; isFirst = false {
		p.skipInClass()
		switch {
		case p.atEnd():
			return p.fail(start, "unmatched [", "missing terminating ] for character class")
		case !isFirst && !p.isQuoting && p.take("]"):
			return p.class(pairs, negated).Node()
		}
		pairs = append(pairs, p.bracketItem()...)
	}
}

func (p *perlParser) skipInClass() {
	for start := -1; start < p.at; {
		start = p.at
		p.takeQuoteSign()
		if p.flags.extendedClasses && !p.isQuoting && (p.sees(" ") || p.sees("\t")) {
			p.at++
		}
	}
}

// bracketItem reads a class, a character or a range.
func (p *perlParser) bracketItem() []rune {
	const invalid = "invalid range in character class"
	start := p.at
	low, class, isClass := p.bracketMember()
	high := low
	p.skipInClass()
	isRange := !p.isQuoting && !p.sees("-]") && p.at+1 < len(p.text) && p.take("-")
	switch {
	case isClass && isRange:
		p.fail(start, "a range cannot start at a class", invalid)
	case isClass:
		return class
	case isRange:
		p.skipInClass()
		high, _, isClass = p.bracketMember()
	}
	switch {
	case isClass:
		p.fail(start, "a range cannot end at a class", invalid)
	case high < low:
		p.fail(start, "the range runs backwards", "range out of order in character class")
	case p.flags.ignoreCase:
		return withOtherCases([]rune{low, high})
	default:
		return []rune{low, high}
	}
	return nil
}

func (p *perlParser) bracketMember() (r rune, class Class, isClass bool) {
	start := p.at
	switch {
	case p.isQuoting:
	case p.delimitedEnd(start) >= 0:
		return 0, p.posixClass(), true
	case p.take(`\b`):
		return '\b', nil, false
	case p.take(`\`):
		class, isClass = p.classEscape(start)
		if isClass {
			return 0, class, true
		}
		return p.characterEscape(start), nil, false
	}
	return p.takeRune(), nil, false
}

// delimitedEnd returns the end of [:name:], [.name.] or [=name=] at a position, or -1.
func (p *perlParser) delimitedEnd(at int) int {
	rest := p.text[at:]
	if len(rest) < 2 || rest[0] != '[' || strings.IndexByte(":.=", rest[1]) < 0 {
		return -1
	}
	end := bytes.IndexByte(rest, ']')
	if end < 3 || rest[end-1] != rest[1] || bytes.Contains(rest[2:end], rest[:2]) {
		return -1
	}
	return at + end + 1
}

func (p *perlParser) posixClass() Class {
	start := p.at
	p.at = p.delimitedEnd(start)
	if p.text[start+1] != ':' {
		p.fail(start, "collating elements are not supported", "POSIX collating elements are not supported")
		return nil
	}
	name, negated := strings.CutPrefix(string(p.text[start+2:p.at-2]), "^")
	if p.flags.ignoreCase && !p.KeepsCaseClasses && (name == "upper" || name == "lower") {
		name = "alpha"
	}
	class := p.named(name)
	if name == "ascii" {
		class = asciiClass(name)
	}
	if class == nil {
		p.fail(start, "unknown character class", "unknown POSIX class name")
	}
	return p.class(class, negated)
}

// classEscape reads what follows the backslash at start, if that stands for a class.
func (p *perlParser) classEscape(start int) (class Class, ok bool) {
	if p.atEnd() {
		return nil, false
	}
	letter := rune(p.text[p.at])
	negated := unicode.IsUpper(letter)
	switch unicode.ToLower(letter) {
	case 'd':
		class = p.named("digit")
	case 'w':
		class = p.named("word")
	case 's':
		class = p.named("space")
	case 'h':
		class = Class{'\t', '\t', ' ', ' ', p.latin(0xa0), p.latin(0xa0), 0x1680, 0x1680, 0x180e, 0x180e, 0x2000, 0x200a, 0x202f, 0x202f, 0x205f, 0x205f, 0x3000, 0x3000}
	case 'v':
		class = p.verticalSpace()
	case 'p':
		p.at++
		return p.property(start, negated), true
	default:
		return nil, false
	}
	p.at++
	return p.class(class, negated), true
}

func (p *perlParser) latin(code int) rune { return p.coded(p.at, code) }

func (p *perlParser) verticalSpace() Class {
	return Class{'\n', '\r', p.latin(0x85), p.latin(0x85), 0x2028, 0x2029}
}

// property reads what follows \p or \P.
func (p *perlParser) property(start int, negated bool) Class {
	first := p.at
	var name string
	switch {
	case !p.take("{"):
		name = string(p.takeRune())
	case p.skipPast('}'):
		name = string(p.text[first+1 : p.at-1])
	}
	name, isReversed := strings.CutPrefix(name, "^")
	class := p.cached("{"+name, func() Class {
		property := char.Property(name)
		if property == nil {
			return nil
		}
		return property.Ranges()
	})
	if class == nil {
		p.fail(start, "unknown Unicode property", `unknown property after \P or \p`)
	}
	return p.class(withoutInvalidBytes(class), negated != isReversed)
}
