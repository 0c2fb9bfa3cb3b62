package syntax

import (
	"fmt"
	"strings"
)

// A perlParser reads the syntax of PCRE2 10.42.
type perlParser struct {
	*scanner
	flags     perlFlags
	isUCP     bool // isUCP is set by a leading (*UCP).
	isQuoting bool // isQuoting is set between \Q and \E.
	// depth counts the open groups. confined counts those that are atomic or look-around, and looks
	// only the latter.
	depth, confined, looks int

	opened int
	groups map[int][]*Node
	names  map[string][]int
	// references are resolved at the end, since they may come before their groups.
	references []reference
}

type perlFlags struct{ ignoreCase, multiline, dotAll, extended, extendedClasses, noCapture, ungreedy, sameNames bool }

const maxPerlRepeat = 65535

func parsePerl(s *scanner) *Node {
	p := &perlParser{scanner: s, flags: perlFlags{ignoreCase: s.IgnoreCase, dotAll: s.DotAll, multiline: s.InnerAnchors}, groups: map[int][]*Node{}, names: map[string][]int{}}
	verbs, size := cutLeadingVerbs(s.text)
	p.at, p.isUCP = size, verbs.ucp || s.UnicodeClasses
	tree := Alternate(p.branches(false)...)
	if !p.atEnd() {
		return p.fail(p.at, "unmatched )", "unmatched closing parenthesis")
	}
	p.groups[0] = []*Node{tree}
	p.resolveReferences()
	return tree
}

func (p *perlParser) refuse(at int, what string) *Node {
	return p.fail(at, what+" is not supported", "")
}

// branches reads up to a closing parenthesis. If shareNumbers is set, as in (?|...), the groups of
// each branch start at the same number.
func (p *perlParser) branches(shareNumbers bool) (branches []*Node) {
	first, last := p.opened, p.opened
	for more := true; more; more = p.take("|") {
		if shareNumbers {
			p.opened = first
		}
		branches = append(branches, p.branch())
		last = max(last, p.opened)
	}
	p.opened = last
	return branches
}

func (p *perlParser) branch() *Node {
	var parts []*Node
	for p.skipIgnored(); !p.atBranchEnd(); p.skipIgnored() {
		part, canRepeat := p.atom()
		if canRepeat {
			part = p.repeated(part)
		}
		parts = appendPart(parts, part)
	}
	return Concat(parts...)
}

func (p *perlParser) atBranchEnd() bool {
	return p.atEnd() || !p.isQuoting && (p.sees("|") || p.sees(")"))
}

// skipIgnored passes over comments, the signs of quoting and, under (?x), spaces.
func (p *perlParser) skipIgnored() {
	for start := p.at; !p.atEnd(); start = p.at {
		switch {
		case p.takeQuoteSign():
		case p.isQuoting:
			return
		case p.take("(?#"):
			if !p.skipPast(')') {
				p.fail(start, "unmatched (?#", "missing ) after (?# comment")
			}
		case p.flags.extended && p.take("#"):
			p.skipPast('\n')
		case p.flags.extended && strings.IndexByte(" \t\n\v\f\r", p.text[p.at]) >= 0:
			p.at++
		default:
			return
		}
	}
}

// takeQuoteSign reads \Q or \E.
func (p *perlParser) takeQuoteSign() bool {
	switch {
	case p.take(`\E`):
		p.isQuoting = false
	case !p.isQuoting && p.take(`\Q`):
		p.isQuoting = true
	default:
		return false
	}
	return true
}

func (p *perlParser) atom() (tree *Node, canRepeat bool) {
	start := p.at
	if p.isQuoting {
		return p.character(p.takeRune()), true
	}
	_, _, isRepeat := p.quantifier()
	if isRepeat {
		return p.fail(start, "there is nothing to repeat", "quantifier does not follow a repeatable item"), false
	}
	switch {
	case p.take("(*"):
		return p.verb(start), false
	case p.take("("):
		return p.group(start)
	case p.take("["):
		return p.bracket(start), true
	case p.take("."):
		return p.dot(p.flags.dotAll), true
	case p.take("^"):
		return p.caret(), false
	case p.take("$"):
		return p.dollar(), false
	case p.take(`\`):
		tree = p.escape(start)
		return tree, tree.Op != OpAssert && tree.Op != OpKeep
	}
	return p.character(p.takeRune()), true
}

func (p *perlParser) character(r rune) *Node { return p.literal(r, p.flags.ignoreCase) }

func newline() *Node { return &Node{Op: OpLiteral, Runes: []rune{'\n'}} }

func (p *perlParser) dot(matchesNewline bool) *Node {
	if matchesNewline {
		return p.class(nil, true).Node()
	}
	return p.class(Only('\n', false), true).Node()
}

// hasInnerNewlines reports whether (?m) makes a difference, as it does when lines end in NUL and may
// hold newlines.
func (p *perlParser) hasInnerNewlines() bool { return p.flags.multiline && p.Terminator() != '\n' }

// anchorsToText reports whether (?-m) has turned off the anchors of lines, in a search that spans them.
func (p *perlParser) anchorsToText() bool { return p.InnerAnchors && p.Multiline && !p.flags.multiline }

func (p *perlParser) caret() *Node {
	if p.anchorsToText() {
		return TextStart.Node()
	}
	if !p.hasInnerNewlines() {
		return LineStart.Node()
	}
	afterNewline := &Node{Op: OpLook, Behind: true, Sub: []*Node{newline()}}
	notAtEnd := &Node{Op: OpLook, Negated: true, Sub: []*Node{LineEnd.Node()}}
	return Alternate(LineStart.Node(), Concat(afterNewline, notAtEnd))
}

func (p *perlParser) dollar() *Node {
	if p.anchorsToText() {
		return p.beforeLastNewline()
	}
	if !p.hasInnerNewlines() {
		return LineEnd.Node()
	}
	return Alternate(LineEnd.Node(), &Node{Op: OpLook, Sub: []*Node{newline()}})
}

// repeated returns part under the quantifier that comes next, if one does.
func (p *perlParser) repeated(part *Node) *Node {
	p.skipIgnored()
	if p.isQuoting {
		return part
	}
	least, most, isRepeat := p.quantifier()
	if !isRepeat {
		return part
	}
	repeat := &Node{Op: OpRepeat, Min: least, Max: most, Sub: []*Node{part}}
	if p.take("+") {
		return &Node{Op: OpAtomic, Sub: []*Node{repeat}}
	}
	repeat.Lazy = p.take("?") != p.flags.ungreedy
	return repeat
}

// quantifier reads *, +, ?, {n}, {n,} or {n,m}. Any other brace stands for itself.
func (p *perlParser) quantifier() (least, most int, ok bool) {
	start := p.at
	switch {
	case p.take("*"):
		return 0, -1, true
	case p.take("+"):
		return 1, -1, true
	case p.take("?"):
		return 0, 1, true
	case !p.take("{"):
		return 0, 0, false
	}
	least = p.number(maxPerlRepeat)
	most = least
	if p.take(",") {
		most = p.number(maxPerlRepeat)
	}
	switch {
	case least < 0 || !p.take("}"):
		p.at = start
		return 0, 0, false
	case max(least, most) > maxPerlRepeat:
		p.fail(start, fmt.Sprintf("a repeat count can be %d at most", maxPerlRepeat), "number too big in {} quantifier")
	case most >= 0 && most < least:
		p.fail(start, "the interval's minimum is above its maximum", "numbers out of order in {} quantifier")
	}
	return least, most, true
}

// verb reads what follows (*.
func (p *perlParser) verb(start int) *Node {
	switch {
	case p.take("FAIL)") || p.take("F)"):
		return Alternate()
	case p.sees("SKIP)") && p.confined > 0:
		return p.refuse(start, "(*SKIP) inside an assertion or an atomic group")
	case p.take("SKIP)"):
		return &Node{Op: OpSkip}
	}
	p.skipPast(')')
	return p.refuse(start, fmt.Sprintf("the verb %.30s", p.text[start:p.at]))
}
