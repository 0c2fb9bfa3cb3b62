package syntax

import "bytes"

// These are glibc's messages.
const unmatchedBracket, invalidRange = "Unmatched [, [^, [:, [., or [=", "Invalid range end"

// bracket reads what follows the [ at start. Inside brackets a backslash stands for itself.
func (p *posixParser) bracket(start int) *Node {
	negated := p.take("^")
	var ranges []rune
	first := p.at
	for p.at == first || !p.take("]") {
		switch {
		case p.atEnd() && p.at == first:
			return p.fail(start, "unmatched [", "Invalid regular expression")
		case p.atEnd():
			return p.fail(start, "unmatched [", unmatchedBracket)
		case p.sees("[:"):
			ranges = append(ranges, p.posixClass()...)
		default:
			ranges = append(ranges, p.bracketRange()...)
		}
		if p.sees("-") && !p.sees("-]") && p.at+1 < len(p.text) {
			return p.fail(p.at, "a range cannot start at a class or at another range", invalidRange)
		}
	}
	if looksLikeClassName(p.text[first : p.at-1]) {
		return p.fail(start, "a character class is written [[:space:]], not [:space:]", "character class syntax is [[:space:]], not [:space:]")
	}
	return p.class(ranges, negated).Node()
}

// looksLikeClassName reports whether the inside of brackets is like :space:.
func looksLikeClassName(inner []byte) bool {
	hasColons := len(inner) > 2 && inner[0] == ':' && inner[len(inner)-1] == ':'
	return hasColons && len(bytes.Trim(inner, ":")) > 0 && !bytes.ContainsAny(inner, "-[")
}

// bracketRange reads one character or a range of them, by code point.
func (p *posixParser) bracketRange() []rune {
	start := p.at
	low := p.bracketChar()
	high := low
	if !p.sees("-]") && p.at+1 < len(p.text) && p.take("-") {
		if p.sees("[:") {
			p.fail(p.at, "a range cannot end at a class", invalidRange)
			return nil
		}
		high = p.bracketChar()
		if high < low {
			p.fail(start, "the range runs backwards", invalidRange)
		}
	}
	if p.IgnoreCase {
		return withOtherCases([]rune{low, high})
	}
	return []rune{low, high}
}

// bracketChar reads a character, which may be written [.c.] or [=c=].
func (p *posixParser) bracketChar() rune {
	start := p.at
	if !p.sees("[.") && !p.sees("[=") {
		return p.takeRune()
	}
	name := p.delimited()
	if len(name) > 0 {
		r, size := p.Encoding.Decode(name)
		if size == len(name) {
			return r
		}
	}
	p.fail(start, "a collating element must be one character", "Invalid collation character")
	return 0
}

func (p *posixParser) posixClass() []rune {
	start := p.at
	name := string(p.delimited())
	if p.IgnoreCase && !p.KeepsCaseClasses && (name == "upper" || name == "lower") {
		name = "alpha"
	}
	class := p.named(name)
	if class == nil || name == "word" {
		p.fail(start, "unknown character class", "Invalid character class name")
	}
	return class
}

// delimited reads [:name:], or the same with dots or equals signs.
func (p *posixParser) delimited() []byte {
	name, _, found := bytes.Cut(p.text[p.at+2:], []byte{p.text[p.at+1], ']'})
	if !found {
		p.fail(p.at, "unmatched "+string(p.text[p.at:p.at+2]), unmatchedBracket)
		return nil
	}
	p.at += len(name) + len("[::]")
	return name
}
