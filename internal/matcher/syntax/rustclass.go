package syntax

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// bracket reads what follows the [ at start. The operators &&, -- and ~~ have one precedence, and group
// from the left.
func (p *rustParser) bracket(start int) Class {
	if p.depth == maxRustDepth {
		p.tooNested(start)
		return nil
	}
	p.depth++
	defer func() { p.depth-- }()

	p.skipIgnored()
	isNegated := p.take("^")
	class := p.union(p.leadingSigns())
	for !p.take("]") {
		switch {
		case p.take("&&"):
			class = class.intersection(p.union(nil))
		case p.take("--"):
			class = class.difference(p.union(nil))
		case p.take("~~"):
			other := p.union(nil)
			class = Merged(slices.Concat(class.difference(other), other.difference(class)))
		default:
			p.fail(start, "unmatched [", "")
			return nil
		}
	}
	if isNegated {
		return p.negated(class)
	}
	return class
}

// leadingSigns reads the hyphens, or the one ], that stand for themselves at the start of a bracket.
func (p *rustParser) leadingSigns() (pairs []rune) {
	for p.skipIgnored(); p.take("-"); p.skipIgnored() {
		pairs = []rune{'-', '-'}
	}
	if pairs == nil && p.take("]") {
		return []rune{']', ']'}
	}
	return pairs
}

// union adds to some pairs the items up to the next operator or the closing bracket.
func (p *rustParser) union(pairs []rune) Class {
	for p.skipIgnored(); !p.atEnd() && !slices.ContainsFunc([]string{"]", "&&", "--", "~~"}, p.sees); p.skipIgnored() {
		pairs = append(pairs, p.bracketItem()...)
	}
	return Merged(pairs)
}

// bracketItem reads a class, a character or a range.
func (p *rustParser) bracketItem() Class {
	start := p.at
	named := p.namedClass()
	if named != nil {
		return named
	}
	if p.take("[") {
		return p.bracket(start)
	}
	low, class, isClass := p.bracketMember()
	high, endsAtClass := low, false
	p.skipIgnored()
	isRange := !p.sees("-]") && !p.sees("--") && p.at+1 < len(p.text) && p.take("-")
	if isRange {
		p.skipIgnored()
		high, _, endsAtClass = p.bracketMember()
	}
	switch {
	case isRange && (isClass || endsAtClass):
		p.fail(start, "a range cannot start or end at a class", "")
	case isClass:
		return class
	case high < low:
		p.fail(start, "the range runs backwards", "")
	case !p.flags.unicode && low < utf8.RuneSelf && high >= utf8.RuneSelf:
		return p.folded(Class{low, unicode.MaxASCII, char.InvalidByte(utf8.RuneSelf), high})
	case p.flags.unicode && high >= char.InvalidByte(0):
		return p.folded(withoutInvalidBytes(Class{low, high}))
	default:
		return p.folded(Class{low, high})
	}
	return nil
}

func (p *rustParser) bracketMember() (r rune, class Class, isClass bool) {
	start := p.at
	switch {
	case p.atEnd():
	case !p.take(`\`):
		r = p.takeCharacter()
	case p.seesClassEscape():
		return 0, p.classEscape(start), true
	default:
		r = p.characterEscape(start)
	}
	if !p.flags.unicode && r >= utf8.RuneSelf && utf8.ValidRune(r) {
		p.fail(start, "without Unicode, brackets can hold only single bytes", "")
	}
	p.noteLiteral(r)
	return r, nil, false
}

// namedClass reads [:name:] or [:^name:]. If there is no such class it reads nothing, and returns nil.
func (p *rustParser) namedClass() Class {
	rest, isOpened := bytes.CutPrefix(p.text[p.at:], []byte("[:"))
	if !isOpened {
		return nil
	}
	inner, _, isClosed := bytes.Cut(rest, []byte(":]"))
	name, isNegated := strings.CutPrefix(string(inner), "^")
	class := asciiClass(name)
	if !isClosed || class == nil {
		return nil
	}
	p.at += len("[::]") + len(inner)
	if isNegated {
		return p.negated(p.folded(class))
	}
	return p.folded(class)
}

// folded adds the other cases of a class's letters, if case is ignored.
func (p *rustParser) folded(class Class) Class {
	if !p.flags.ignoreCase {
		return class
	}
	all := Merged(withOtherCases(slices.Clone(class)))
	if p.flags.unicode {
		return all
	}
	return all.intersection(allBytes())
}

// negated returns the other characters or, without Unicode, the other bytes.
func (p *rustParser) negated(class Class) Class {
	if p.flags.unicode {
		return complement(class)
	}
	return allBytes().difference(class)
}

// takeCharacter reads a character of the pattern, which is UTF-8 even where the text is taken as bytes.
func (p *rustParser) takeCharacter() rune {
	r, size := char.Decode(p.text[p.at:])
	p.at += size
	return r
}

// character returns the tree of a character or a byte that the pattern names at start.
func (p *rustParser) character(start int, r rune) *Node {
	p.noteLiteral(r)
	p.checkMatchable(start, r)
	isWide := r >= utf8.RuneSelf && utf8.ValidRune(r)
	switch {
	case r >= utf8.RuneSelf && !isWide:
		p.needsBytes = true
		return p.literal(r, false)
	case isWide && !p.flags.unicode:
		return p.inEncoding(Only(r, false))
	case p.Encoding == char.Bytes && p.flags.unicode, p.flags.ignoreCase && p.flags.unicode != p.UnicodeClasses:
		return p.inEncoding(p.folded(Only(r, false)))
	}
	return p.literal(r, p.flags.ignoreCase)
}

// oneOf returns the tree of a class that the pattern names at start.
func (p *rustParser) oneOf(start int, class Class) *Node {
	if len(class) == 2 && class[0] == class[1] {
		p.checkMatchable(start, class[0])
	}
	prefix, hasPrefix := p.Prefix()
	if hasPrefix && !p.Multiline {
		class = class.difference(Only(rune(prefix), false))
	}
	if !p.flags.unicode {
		p.needsBytes = p.needsBytes || len(class) > 0 && class[len(class)-1] >= utf8.RuneSelf
		return class.Node()
	}
	return p.inEncoding(class)
}

// inEncoding returns the tree that matches one character of a class in the expression's encoding.
func (p *rustParser) inEncoding(class Class) *Node {
	if p.Encoding == char.Bytes {
		return class.inUTF8()
	}
	return p.class(class, false).Node()
}

// checkMatchable refuses a character that no text which is searched can hold.
func (p *rustParser) checkMatchable(at int, r rune) {
	message := p.whyUnmatchable(r)
	if message != "" {
		p.fail(at, message, "")
	}
}

// whyUnmatchable returns "" if a character can be part of a match.
func (o *Options) whyUnmatchable(r rune) string {
	switch prefix, hasPrefix := o.Prefix(); {
	case !o.Multiline && (r == rune(o.Terminator()) || hasPrefix && r == rune(prefix)):
		return "a line's ending can be matched only with --multiline"
	case r == 0 && o.RefusesNUL:
		return "a NUL makes a file binary, so it can be matched only with --text"
	}
	return ""
}

// noteLiteral records what smart case asks about.
func (p *rustParser) noteLiteral(r rune) {
	p.hasLiteral = true
	p.hasCapital = p.hasCapital || unicode.IsUpper(r)
}
