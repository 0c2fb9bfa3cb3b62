package syntax

import (
	"fmt"
	"strings"
	"unicode"
)

// A posixParser reads basic or extended POSIX syntax, with the GNU extensions.
type posixParser struct {
	*scanner
	extended bool
	// open counts the groups that are open, and opened all groups so far.
	open, opened int
	// closed holds the groups that a back-reference can name here, by number.
	closed [10]*Node
}

// operator returns how an operator is written: escaped in basic syntax, bare in extended.
func (p *posixParser) operator(escaped string) string {
	if p.extended {
		return escaped[1:]
	}
	return escaped
}

func (p *posixParser) atBranchEnd() bool {
	return p.atEnd() || p.sees(p.operator(`\|`)) || p.open > 0 && p.sees(p.operator(`\)`))
}

// alternation returns a tree, and how deeply groups and repeats nest in it. branch and atom return the
// same.
func (p *posixParser) alternation() (tree *Node, depth int) {
	var branches []*Node
	before, after := p.closed, p.closed
	for more := true; more; more = p.take(p.operator(`\|`)) {
		p.closed = before
		branch, branchDepth := p.branch()
		branches, depth = append(branches, branch), max(depth, branchDepth)
		for i, group := range p.closed {
			if group != nil {
				after[i] = group
			}
		}
	}
	p.closed = after
	return Alternate(branches...), depth
}

func (p *posixParser) branch() (tree *Node, depth int) {
	var parts []*Node
	for start, leading := p.at, true; !p.atBranchEnd(); {
		if p.extended && p.at == start && p.takeRepeat(Concat()) != nil {
			p.warnOfLeadingRepeat(start)
			start = p.at
			continue
		}
		atomAt := p.at
		part, partDepth := p.atom(p.at == start)
		// In basic syntax, an operator with nothing but anchors before it stands for itself.
		leading = leading && part.Op == OpAssert
		for p.extended || !leading {
			repeatAt := p.at
			repeated := p.takeRepeat(part)
			if repeated == nil {
				break
			}
			if leading {
				p.warn("", p.leadingRepeat(repeatAt))
			}
			part = repeated
			partDepth++
		}
		depth = max(depth, partDepth)
		if depth > MaxDepth {
			return p.tooDeep(atomAt), 0
		}
		parts = appendPart(parts, part)
	}
	return Concat(parts...), depth
}

func (p *posixParser) warnOfLeadingRepeat(at int) {
	p.warn("a repeat operator at the start of an expression repeats nothing", p.leadingRepeat(at))
}

func (p *posixParser) leadingRepeat(at int) string {
	return strings.Replace(string(p.text[at:at+1]), "{", "{...}", 1) + " at start of expression"
}

func (p *posixParser) atom(startsBranch bool) (tree *Node, depth int) {
	start := p.at
	switch {
	case p.take(p.operator(`\(`)):
		return p.group(start)
	case !p.extended && p.sees(`\)`):
		return p.fail(start, `unmatched \)`, `Unmatched ) or \)`), 0
	case p.take("["):
		return p.bracket(start), 0
	case p.take("."):
		return p.anyCharacter(), 0
	case p.take(`\`):
		return p.escape(start), 0
	case (p.extended || startsBranch) && p.take("^"):
		return LineStart.Node(), 0
	}
	r := p.takeRune()
	if r == '$' && (p.extended || p.atBranchEnd()) {
		return LineEnd.Node(), 0
	}
	return p.literal(r, p.IgnoreCase), 0
}

func (p *posixParser) anyCharacter() *Node {
	if p.Multiline {
		return p.class(Only(rune(p.Terminator()), false), true).Node()
	}
	return p.class(nil, true).Node()
}

func (p *posixParser) group(start int) (tree *Node, depth int) {
	p.open++
	p.opened++
	if p.open > MaxDepth {
		return p.tooDeep(start), 0
	}
	group := &Node{Op: OpCapture, Group: p.opened}
	p.Groups = max(p.Groups, p.opened)
	tree, depth = p.alternation()
	p.open--
	if !p.take(p.operator(`\)`)) {
		return p.fail(start, "unmatched "+p.operator(`\(`), `Unmatched ( or \(`), 0
	}
	group.Sub = []*Node{tree}
	if group.Group < len(p.closed) {
		p.closed[group.Group] = group
	}
	return group, depth + 1
}

func (p *posixParser) escape(start int) *Node {
	if p.atEnd() {
		return p.fail(start, "trailing backslash", "Trailing backslash")
	}
	r := p.takeRune()
	i := strings.IndexRune("<>bB`'", r)
	if i >= 0 {
		return []Assertion{WordStart, WordEnd, WordEdge, NotWordEdge, LineStart, LineEnd}[i].Node()
	}
	switch {
	case r == 'w':
		return p.named("word").Node()
	case r == 'W':
		return p.class(p.named("word"), true).Node()
	case r == 's':
		return p.named("space").Node()
	case r == 'S':
		return p.class(p.named("space"), true).Node()
	case '1' <= r && r <= '9':
		return p.backReference(start, int(r-'0'))
	case r == 'n' && p.Multiline:
		r = '\n'
	case r == 'd':
		p.warn(`\d matches the letter d; for a digit write [0-9], or use -P`, "")
	case unicode.IsLetter(r):
		p.warn(fmt.Sprintf(`\%c matches the letter %c`, r, r), "")
	}
	return p.literal(r, p.IgnoreCase)
}

func (p *posixParser) backReference(start, group int) *Node {
	if p.closed[group] == nil {
		return p.fail(start, fmt.Sprintf("no group %d ends before this back-reference", group), "Invalid back reference")
	}
	return &Node{Op: OpBackReference, Group: group, Target: p.closed[group], Fold: p.IgnoreCase}
}

// takeRepeat returns part under the repeat operator that comes next, or nil if none does.
func (p *posixParser) takeRepeat(part *Node) *Node {
	least, most, ok := 0, -1, true
	switch {
	case p.take("*"):
	case p.take(p.operator(`\+`)):
		least = 1
	case p.take(p.operator(`\?`)):
		most = 1
	default:
		least, most, ok = p.interval()
	}
	if !ok {
		return nil
	}
	return &Node{Op: OpRepeat, Min: least, Max: most, Sub: []*Node{part}}
}

// interval reads {n}, {n,}, {,m} or {n,m}. In extended syntax any other brace stands for itself.
func (p *posixParser) interval() (least, most int, ok bool) {
	const invalid = `Invalid content of \{\}`
	start := p.at
	if !p.take(p.operator(`\{`)) {
		return 0, 0, false
	}
	least = p.number(MaxRepeat)
	most = least
	if p.take(",") {
		least, most = max(least, 0), p.number(MaxRepeat)
	}
	switch closed := p.take(p.operator(`\}`)); {
	case !closed && p.extended:
		p.at = start
	case !closed && strings.Contains(string(p.text[p.at:]), `\}`):
		p.fail(start, `\{ does not start an interval such as \{2,5\}`, invalid)
	case !closed:
		p.fail(start, `\{ does not start an interval such as \{2,5\}`, `Unmatched \{`)
	case least < 0:
		p.fail(start, "the interval is empty", invalid)
	case max(least, most) > MaxRepeat:
		p.fail(start, fmt.Sprintf("a repeat count can be %d at most", MaxRepeat), "Regular expression too big")
	case most >= 0 && most < least:
		p.fail(start, "the interval's minimum is above its maximum", invalid)
	default:
		return least, most, true
	}
	return 0, 0, false
}
