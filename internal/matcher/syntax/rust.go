package syntax

import (
	"fmt"
	"strings"
	"unicode"
)

// A rustParser reads the syntax of Rust's regex crate. The groups of several expressions are numbered in
// one sequence.
type rustParser struct {
	*scanner
	flags rustFlags
	// depth counts the open groups and brackets.
	depth int
}

type rustFlags struct{ ignoreCase, multiline, dotAll, ungreedy, unicode, extended, crlf bool }

// rustOperators has the characters that do not stand for themselves outside brackets.
const rustOperators = `\.+*?()|[{^$`

// maxRustDepth is how deep groups, brackets and repeats may nest.
const maxRustDepth = 250

func parseRust(s *scanner) *Node {
	_, hasCRLF := s.Prefix()
	p := &rustParser{scanner: s}
	p.flags = rustFlags{ignoreCase: s.IgnoreCase, multiline: true, dotAll: s.DotAll, unicode: s.UnicodeClasses, crlf: hasCRLF}
	tree := p.alternation()
	if !p.atEnd() {
		return p.fail(p.at, "unmatched )", "")
	}
	return tree
}

func (p *rustParser) alternation() *Node {
	branches := []*Node{p.branch()}
	for p.take("|") {
		branches = append(branches, p.branch())
	}
	return Alternate(branches...)
}

func (p *rustParser) branch() *Node {
	var parts []*Node
	for p.skipIgnored(); !p.atEnd() && !p.sees("|") && !p.sees(")"); p.skipIgnored() {
		part := p.atom()
		if part != nil {
			parts = appendPart(parts, p.repeated(part))
		}
	}
	return Concat(parts...)
}

// skipIgnored passes over the spaces and comments that (?x) allows.
func (p *rustParser) skipIgnored() {
	for p.flags.extended && !p.atEnd() {
		before := p.at
		r := p.takeRune()
		if r == '#' {
			p.skipPast('\n')
		} else if !unicode.IsSpace(r) {
			p.at = before
			return
		}
	}
}

// atom returns nil for a group that only sets flags.
func (p *rustParser) atom() *Node {
	start := p.at
	switch {
	case p.seesQuantifier():
		return p.fail(start, "there is nothing to repeat", "")
	case p.take("("):
		return p.group(start)
	case p.take("["):
		return p.oneOf(start, p.bracket(start))
	case p.take("."):
		return p.dot(start)
	case p.take("^"):
		return p.anchor(LineStart, TextStart, true)
	case p.take("$"):
		return p.anchor(LineEnd, TextEnd, false)
	case p.take(`\`):
		return p.escape(start)
	}
	return p.character(start, p.takeCharacter())
}

func (p *rustParser) dot(start int) *Node {
	switch {
	case p.flags.dotAll:
		return p.oneOf(start, p.negated(nil))
	case p.flags.crlf:
		return p.oneOf(start, p.negated(Class{'\n', '\n', '\r', '\r'}))
	}
	return p.oneOf(start, p.negated(Only('\n', false)))
}

// anchor returns the tree of ^ or $. Where lines end in NUL, it also matches beside a newline.
func (p *rustParser) anchor(ofLine, ofText Assertion, looksBehind bool) *Node {
	switch {
	case !p.flags.multiline:
		return p.textEdge(ofLine, ofText)
	case p.Terminator() != '\n':
		return Alternate(ofLine.Node(), &Node{Op: OpLook, Behind: looksBehind, Sub: []*Node{newline()}})
	}
	return ofLine.Node()
}

func (p *rustParser) seesQuantifier() bool {
	return !p.atEnd() && strings.IndexByte("*+?{", p.text[p.at]) >= 0
}

// repeated returns part under all the quantifiers that come next.
func (p *rustParser) repeated(part *Node) *Node {
	for nesting := p.depth; ; nesting++ {
		p.skipIgnored()
		if !p.seesQuantifier() {
			return part
		}
		if nesting == maxRustDepth {
			return p.tooNested(p.at)
		}
		part = &Node{Op: OpRepeat, Sub: []*Node{part}}
		part.Min, part.Max = p.quantifier()
		part.Lazy = p.take("?") != p.flags.ungreedy
	}
}

func (p *rustParser) tooNested(at int) *Node {
	return p.fail(at, fmt.Sprintf("groups, brackets and repeats nest more than %d deep", maxRustDepth), "")
}

func (p *rustParser) quantifier() (least, most int) {
	start := p.at
	switch p.takeRune() {
	case '*':
		return 0, -1
	case '+':
		return 1, -1
	case '?':
		return 0, 1
	}
	least = p.count()
	most = least
	if p.take(",") {
		most = p.count()
	}
	switch {
	case least < 0 || !p.take("}"):
		p.fail(start, `expected {n}, {n,} or {n,m}; for a brace write \{`, "")
	case max(least, most) > MaxSize:
		p.fail(start, fmt.Sprintf("a repeat count can be %d at most", MaxSize), "")
	case most >= 0 && most < least:
		p.fail(start, "the interval's minimum is above its maximum", "")
	}
	return least, most
}

// count reads a number that may have spaces around it, or returns -1.
func (p *rustParser) count() int {
	skipSpaces := func() {
		for p.sees(" ") {
			p.at++
		}
	}
	skipSpaces()
	defer skipSpaces()
	return p.number(MaxSize)
}

// group reads what follows the ( at start.
func (p *rustParser) group(start int) *Node {
	p.skipIgnored()
	switch {
	case p.sees("?=") || p.sees("?!") || p.sees("?<=") || p.sees("?<!"):
		return p.fail(start, "look-around needs -P", "")
	case p.take("?P<") || p.take("?<"):
		return p.capture(start, p.groupName())
	case p.take("?"):
		return p.flagGroup(start)
	}
	return p.capture(start, "")
}

func (p *rustParser) groupName() string {
	start := p.at
	isClosed := p.skipPast('>')
	name := strings.TrimSuffix(string(p.text[start:p.at]), ">")
	isValid := isClosed && name != ""
	for i, r := range name {
		mayStart := r == '_' || unicode.IsLetter(r)
		mayFollow := unicode.IsDigit(r) || strings.ContainsRune(".[]", r)
		isValid = isValid && (mayStart || i > 0 && mayFollow)
	}
	if !isValid {
		p.fail(start, "expected the name of a group, and then >", "")
	}
	return name
}

func (p *rustParser) capture(start int, name string) *Node {
	p.Groups++
	group := &Node{Op: OpCapture, Group: p.Groups}
	if p.Names[name] != nil {
		return p.fail(start, "two groups are named "+name, "")
	}
	if name != "" {
		p.Names[name] = []int{group.Group}
	}
	group.Sub = []*Node{p.body(start, p.flags)}
	return group
}

// body reads the branches of the group at start and its closing parenthesis, and then restores the flags.
func (p *rustParser) body(start int, outer rustFlags) *Node {
	if p.depth == maxRustDepth {
		return p.tooNested(start)
	}
	p.depth++
	tree := p.alternation()
	p.depth--
	p.flags = outer
	if !p.take(")") {
		p.fail(start, "unmatched (", "")
	}
	return tree
}

// flagGroup reads what follows (? in (?i-s) or (?i-s:...).
func (p *rustParser) flagGroup(start int) *Node {
	outer, f := p.flags, &p.flags
	byLetter := map[rune]*bool{'i': &f.ignoreCase, 'm': &f.multiline, 's': &f.dotAll, 'U': &f.ungreedy, 'u': &f.unicode, 'x': &f.extended, 'R': &f.crlf}
	for isOn := true; !p.sees(":") && !p.sees(")"); {
		if p.atEnd() {
			return p.fail(start, "unmatched (", "")
		}
		at := p.at
		switch letter := p.takeRune(); {
		case letter == '-' && isOn && !p.sees(":") && !p.sees(")"):
			isOn = false
		case byLetter[letter] != nil:
			*byLetter[letter] = isOn
			delete(byLetter, letter)
		default:
			return p.fail(at, fmt.Sprintf("unknown or repeated flag %q", letter), "")
		}
	}
	p.noteFlags()
	if p.take(":") {
		return p.body(start, outer)
	}
	if p.at == start+len("(?") {
		return p.fail(start, "there is nothing to repeat", "")
	}
	p.take(")")
	return nil
}

// noteFlags records the flags that bear on the whole expression.
func (p *rustParser) noteFlags() {
	p.MixesCase = p.MixesCase || p.flags.ignoreCase != p.IgnoreCase || p.flags.ignoreCase && p.flags.unicode != p.UnicodeClasses
	if p.flags.crlf {
		p.LineEnding = p.WithPrefix()
	}
}
