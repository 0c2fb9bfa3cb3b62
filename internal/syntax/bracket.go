package syntax

import (
	"bytes"

	"bmgrep/internal/char"
)

// bracket reads what follows the [ at start. A backslash in there stands for itself.
func (p *parser) bracket(start int) *Node {
	negated := p.take("^")
	var ranges []rune
	first := p.at
	for p.at == first || !p.take("]") {
		switch {
		case p.at == len(p.text):
			return p.fail(start, "unmatched [")
		case p.sees("[:"):
			ranges = append(ranges, p.posixClass()...)
		default:
			ranges = append(ranges, p.bracketRange()...)
		}
		if p.sees("-") && !p.sees("-]") && p.at+1 < len(p.text) {
			return p.fail(p.at, "a range cannot start at a class or at another range")
		}
	}
	if inner := p.text[first : p.at-1]; len(inner) > 2 && inner[0] == ':' && inner[len(inner)-1] == ':' &&
		len(bytes.Trim(inner, ":")) > 0 && !bytes.ContainsAny(inner, "-[") {
		return p.fail(start, "a character class is written [[:space:]], not [:space:]")
	}
	if negated {
		return complement(ranges).Node()
	}
	return Merged(ranges).Node()
}

// bracketRange reads one character or a range of them, by code point.
func (p *parser) bracketRange() []rune {
	start := p.at
	low := p.bracketChar()
	high := low
	if !p.sees("-]") && p.at+1 < len(p.text) && p.take("-") {
		if p.sees("[:") {
			p.fail(p.at, "a range cannot end at a class")
		} else if high = p.bracketChar(); high < low {
			p.fail(start, "the range runs backwards")
		}
	}
	if p.ignoreCase {
		return withOtherCases([]rune{low, high})
	}
	return []rune{low, high}
}

// bracketChar reads a character, which may be written [.c.] or [=c=].
func (p *parser) bracketChar() rune {
	start := p.at
	if !p.sees("[.") && !p.sees("[=") {
		return p.takeRune()
	}
	if name := p.delimited(); len(name) > 0 {
		if r, size := char.Decode(name); size == len(name) {
			return r
		}
	}
	p.fail(start, "a collating element must be one character")
	return 0
}

func (p *parser) posixClass() []rune {
	start := p.at
	name := string(p.delimited())
	if p.ignoreCase && (name == "upper" || name == "lower") {
		name = "alpha"
	}
	class := p.named(name)
	if class == nil {
		p.fail(start, "unknown character class")
	}
	return class
}

// delimited reads [:name:], or the same with dots or equals signs.
func (p *parser) delimited() []byte {
	name, _, found := bytes.Cut(p.text[p.at+2:], []byte{p.text[p.at+1], ']'})
	if !found {
		p.fail(p.at, "unmatched "+string(p.text[p.at:p.at+2]))
		return nil
	}
	p.at += len(name) + len("[::]")
	return name
}

// named returns nil if there is no such class.
func (p *parser) named(name string) Class {
	class, isKnown := p.classes[name]
	if named := char.NamedClass(name); !isKnown && named != nil {
		class = named.Ranges()
		p.classes[name] = class
	}
	return class
}
