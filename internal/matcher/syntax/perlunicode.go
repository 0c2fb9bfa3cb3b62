package syntax

import (
	"bytes"
	"errors"
	"slices"

	"bmgrep/internal/char"
)

// leadingVerbs is what the verbs at the start of a Perl expression ask for.
type leadingVerbs struct{ utf, ucp bool }

// cutLeadingVerbs returns the verbs that an expression starts with, and their size.
func cutLeadingVerbs(expression []byte) (verbs leadingVerbs, size int) {
	for {
		verb, _, _ := bytes.Cut(expression[size:], []byte(")"))
		switch string(verb) {
		case "(*UTF", "(*UTF8":
			verbs.utf = true
		case "(*UCP":
			verbs.ucp = true
		default:
			return verbs, size
		}
		if size+len(verb) == len(expression) {
			return leadingVerbs{}, 0
		}
		size += len(verb) + 1
	}
}

// applyLeadingVerbs sets the encoding and the word rule that Perl expressions are all matched with.
func (o *Options) applyLeadingVerbs(expressions [][]byte) error {
	var utf, ucp int
	for _, expression := range expressions {
		verbs, _ := cutLeadingVerbs(expression)
		if verbs.utf {
			utf++
		}
		if verbs.ucp {
			ucp++
		}
	}
	if utf > 0 && utf < len(expressions) && o.Encoding == char.Bytes {
		return errors.New("in the C locale, (*UTF) must start all of the patterns or none")
	}
	if utf > 0 {
		o.Encoding, o.ByteEscapes = char.UTF8, false
	}
	o.Words = char.ASCIIWords
	if o.UnicodeClasses || ucp > 0 && ucp == len(expressions) {
		o.Words = char.CategoryWords
	}
	return nil
}

// named returns a POSIX class or the class "word", or nil if there is none of that name. After (*UCP) the
// classes follow Unicode's properties.
func (p *perlParser) named(name string) Class {
	properties := map[string][]string{
		"alnum": {"Xan"}, "alpha": {"L"}, "blank": {"Zs"}, "cntrl": {"Cc"}, "digit": {"Nd"}, "lower": {"Ll"}, "space": {"Xsp"},
		"upper": {"Lu"}, "word": {"Xwd"}, "punct": {"P"}, "graph": {"L", "M", "N", "P", "S", "Cf"}, "print": {"L", "M", "N", "P", "S", "Cf", "Zs"},
	}[name]
	ascii := p.scanner.named(name)
	if !p.isUCP || properties == nil {
		return ascii
	}
	return p.cached("(*UCP)"+name, func() Class {
		pairs := slices.Clone(ascii)
		for _, property := range properties {
			pairs = append(pairs, char.Property(property).Ranges()...)
		}
		return Merged(pairs)
	})
}

// wordEdge returns \b, or \B if negated. The engines know one word rule for all the patterns of a search, so
// a pattern with (*UCP) among others without it spells its edges out.
func (p *perlParser) wordEdge(negated bool) *Node {
	edge := WordEdge
	if negated {
		edge = NotWordEdge
	}
	if p.isUCP && p.Words != char.CategoryWords {
		return edge.spelledOut(p.named("word"))
	}
	return edge.Node()
}

// graphemeCluster returns the tree of \X: an extended grapheme cluster, by the rules of Unicode's UAX #29.
func (p *perlParser) graphemeCluster() *Node {
	pairsOf := func(names ...string) (pairs []rune) {
		for _, name := range names {
			pairs = append(pairs, p.cached("gcb="+name, func() Class { return char.GraphemeBreak(name).Ranges() })...)
		}
		return pairs
	}
	oneOf := func(names ...string) *Node { return p.class(pairsOf(names...), false).Node() }
	repeat := func(least int, n *Node) *Node { return &Node{Op: OpRepeat, Min: least, Max: -1, Sub: []*Node{n}} }

	l, v, t := oneOf("L"), oneOf("V"), oneOf("T")
	syllable := Concat(repeat(0, l), Alternate(repeat(1, v), Concat(oneOf("LV"), repeat(0, v)), oneOf("LVT")), repeat(0, t))
	flag := Concat(oneOf("Regional_Indicator"), oneOf("Regional_Indicator"))
	picture := p.class(p.cached("{ExtPict", func() Class { return char.Property("ExtPict").Ranges() }), false).Node()
	emoji := Concat(picture, repeat(0, Concat(repeat(0, oneOf("Extend")), oneOf("ZWJ"), picture)))
	other := p.class(pairsOf("Control", "CR", "LF"), true).Node()

	core := Alternate(syllable, repeat(1, l), repeat(1, t), flag, emoji, other)
	cluster := Concat(repeat(0, oneOf("Prepend")), core, repeat(0, oneOf("Extend", "ZWJ", "SpacingMark")))
	return &Node{Op: OpAtomic, Sub: []*Node{Alternate(cluster, p.crlfOr(oneOf("Control", "CR", "LF")))}}
}
