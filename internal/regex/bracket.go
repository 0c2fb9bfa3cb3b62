package regex

import (
	"bytes"
	"cmp"
	"regexp/syntax"
	"slices"
	"unicode"

	"bmgrep/internal/char"
)

// bracket reads what follows the [ at start. A backslash in there stands for itself.
func (p *parser) bracket(start int) *syntax.Regexp {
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
	if ranges = merged(ranges); negated {
		ranges = complement(ranges)
	}
	return class(ranges)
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
	const lastCased = 0x1E943
	ranges := []rune{low, high}
	for r := low; p.ignoreCase && r <= min(high, lastCased); r++ {
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			ranges = append(ranges, other, other)
		}
	}
	return ranges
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
	named := char.NamedClass(name)
	if named == nil {
		p.fail(start, "unknown character class")
		return nil
	}
	return p.named(name, named)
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

func (p *parser) named(name string, named *char.Class) []rune {
	if p.classes == nil {
		p.classes = map[string][]rune{}
	}
	if p.classes[name] == nil {
		p.classes[name] = named.Ranges()
	}
	return p.classes[name]
}

func class(ranges []rune) *syntax.Regexp { return &syntax.Regexp{Op: syntax.OpCharClass, Rune: ranges} }

// merged returns pairs of a first and a last character, ascending and apart.
func merged(ranges []rune) (out []rune) {
	for _, pair := range slices.SortedFunc(slices.Chunk(ranges, 2), func(a, b []rune) int { return cmp.Compare(a[0], b[0]) }) {
		if last := len(out) - 1; last > 0 && pair[0] <= out[last]+1 {
			out[last] = max(out[last], pair[1])
		} else {
			out = append(out, pair...)
		}
	}
	return out
}

// complement returns the other characters. Stray bytes are not characters, so only a pattern that
// has such a byte matches it.
func complement(ranges []rune) (out []rune) {
	const firstSurrogate, lastSurrogate = 0xD800, 0xDFFF
	next := rune(0)
	for pair := range slices.Chunk(merged(append(slices.Clip(ranges), firstSurrogate, lastSurrogate)), 2) {
		if next < pair[0] {
			out = append(out, next, pair[0]-1)
		}
		next = pair[1] + 1
	}
	if next <= unicode.MaxRune {
		out = append(out, next, unicode.MaxRune)
	}
	return out
}
