package syntax

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// A parser translates basic or extended POSIX syntax. Where POSIX is silent it follows GNU grep.
type parser struct {
	extended, ignoreCase bool
	warnings             []string
	classes              map[string]Class // the named ones met so far

	text   []byte
	at     int
	groups int // how many are open
	err    error
}

// ParsePOSIX returns the tree that matches wherever one of the expressions does, and warnings about
// things that are allowed but seldom meant.
func ParsePOSIX(expressions [][]byte, extended, ignoreCase bool) (tree *Node, warnings []string, err error) {
	p := &parser{extended: extended, ignoreCase: ignoreCase, classes: map[string]Class{}}
	var trees []*Node
	for _, expression := range expressions {
		p.text, p.at = expression, 0
		tree, _ = p.alternation()
		if p.err != nil {
			return nil, nil, p.err
		}
		trees = append(trees, tree)
	}
	return Alternate(trees...), p.warnings, nil
}

// fail records the first error, with the pattern and a caret under the place, and ends the parse.
func (p *parser) fail(at int, message string) *Node {
	const margin = 60
	if p.err == nil {
		from, to := char.Start(p.text, max(at-margin, 0)), char.Start(p.text, min(at+margin, len(p.text)))
		p.err = fmt.Errorf("%s, at character %d\n  %s\n  %*s", message, utf8.RuneCount(p.text[:at])+1,
			bytes.ReplaceAll(p.text[from:to], []byte("\t"), []byte(" ")), utf8.RuneCount(p.text[from:at])+1, "^")
	}
	p.at = len(p.text)
	return Concat()
}

func (p *parser) warn(message string) {
	if !slices.Contains(p.warnings, message) {
		p.warnings = append(p.warnings, message)
	}
}

func (p *parser) sees(s string) bool {
	return len(p.text)-p.at >= len(s) && string(p.text[p.at:p.at+len(s)]) == s
}

func (p *parser) take(s string) bool {
	if !p.sees(s) {
		return false
	}
	p.at += len(s)
	return true
}

func (p *parser) takeRune() rune {
	r, size := char.Decode(p.text[p.at:])
	p.at += size
	return r
}

// operator returns how an operator is written: escaped in basic syntax, bare in extended.
func (p *parser) operator(escaped string) string {
	if p.extended {
		return escaped[1:]
	}
	return escaped
}

func (p *parser) atBranchEnd() bool {
	return p.at == len(p.text) || p.sees(p.operator(`\|`)) || p.groups > 0 && p.sees(p.operator(`\)`))
}

// alternation returns a tree and how deeply groups and repeats nest in it. So do branch and atom.
func (p *parser) alternation() (tree *Node, depth int) {
	var branches []*Node
	for more := true; more; more = p.take(p.operator(`\|`)) {
		branch, branchDepth := p.branch()
		branches, depth = append(branches, branch), max(depth, branchDepth)
	}
	return Alternate(branches...), depth
}

func (p *parser) branch() (tree *Node, depth int) {
	var parts []*Node
	for start, leading := p.at, true; !p.atBranchEnd(); {
		if p.extended && p.at == start && p.takeRepeat(Concat()) != nil {
			p.warn("a repeat operator at the start of an expression repeats nothing")
			start = p.at
			continue
		}
		atomAt := p.at
		part, partDepth := p.atom(p.at == start)
		// In basic syntax, an operator with nothing but anchors before it stands for itself.
		leading = leading && partDepth == 0 && part.Op == OpAssert
		for p.extended || !leading {
			repeated := p.takeRepeat(part)
			if repeated == nil {
				break
			}
			part = repeated
			partDepth++
		}
		if depth = max(depth, partDepth); depth > MaxDepth {
			return p.tooDeep(atomAt), 0
		}
		if last := len(parts) - 1; last >= 0 && parts[last].Op == OpLiteral && part.Op == OpLiteral {
			parts[last].Runes = append(parts[last].Runes, part.Runes...)
		} else {
			parts = append(parts, part)
		}
	}
	return Concat(parts...), depth
}

func (p *parser) tooDeep(at int) *Node {
	return p.fail(at, fmt.Sprintf("groups and repeats nest more than %d deep", MaxDepth))
}

func (p *parser) atom(startsBranch bool) (tree *Node, depth int) {
	start := p.at
	switch {
	case p.take(p.operator(`\(`)):
		return p.group(start)
	case !p.extended && p.sees(`\)`):
		return p.fail(start, `unmatched \)`), 0
	case p.take("["):
		return p.bracket(start), 0
	case p.take("."):
		return complement(nil).Node(), 0
	case p.take(`\`):
		return p.escape(start), 0
	case (p.extended || startsBranch) && p.take("^"):
		return LineStart.Node(), 0
	}
	r := p.takeRune()
	if r == '$' && (p.extended || p.atBranchEnd()) {
		return LineEnd.Node(), 0
	}
	return p.literal(r), 0
}

func (p *parser) group(start int) (tree *Node, depth int) {
	if p.groups++; p.groups > MaxDepth {
		return p.tooDeep(start), 0
	}
	tree, depth = p.alternation()
	p.groups--
	if !p.take(p.operator(`\)`)) {
		return p.fail(start, "unmatched "+p.operator(`\(`)), 0
	}
	return tree, depth + 1
}

func (p *parser) literal(r rune) *Node {
	return &Node{Op: OpLiteral, Runes: []rune{r}, Fold: p.ignoreCase}
}

func (p *parser) escape(start int) *Node {
	if p.at == len(p.text) {
		return p.fail(start, "trailing backslash")
	}
	r := p.takeRune()
	if i := strings.IndexRune("<>bB", r); i >= 0 {
		return []Assertion{WordStart, WordEnd, WordEdge, NotWordEdge}[i].Node()
	}
	switch {
	case r == '`':
		return LineStart.Node()
	case r == '\'':
		return LineEnd.Node()
	case r == 'w':
		return Words().Node()
	case r == 'W':
		return complement(Words()).Node()
	case r == 's':
		return p.named("space").Node()
	case r == 'S':
		return complement(p.named("space")).Node()
	case '1' <= r && r <= '9':
		return p.fail(start, "back-references are not supported: no search with them is sure to take linear time")
	case r == 'd':
		p.warn(`\d matches the letter d; for a digit write [0-9]`)
	case unicode.IsLetter(r):
		p.warn(fmt.Sprintf(`\%c matches the letter %c`, r, r))
	}
	return p.literal(r)
}

// takeRepeat returns part under the repeat operator that comes next, or nil if none does.
func (p *parser) takeRepeat(part *Node) *Node {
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
func (p *parser) interval() (least, most int, ok bool) {
	start := p.at
	if !p.take(p.operator(`\{`)) {
		return 0, 0, false
	}
	least = p.number()
	most = least
	if p.take(",") {
		least, most = max(least, 0), p.number()
	}
	switch closed := p.take(p.operator(`\}`)); {
	case !closed && p.extended:
		p.at = start
	case !closed:
		p.fail(start, `\{ does not start an interval such as \{2,5\}`)
	case least < 0:
		p.fail(start, "the interval is empty")
	case max(least, most) > MaxRepeat:
		p.fail(start, fmt.Sprintf("a repeat count can be %d at most", MaxRepeat))
	case most >= 0 && most < least:
		p.fail(start, "the interval's minimum is above its maximum")
	default:
		return least, most, true
	}
	return 0, 0, false
}

// number returns -1 if there are no digits, and stops counting just past MaxRepeat.
func (p *parser) number() int {
	n := -1
	for ; p.at < len(p.text) && p.text[p.at]-'0' < 10; p.at++ {
		n = min(max(n, 0)*10+int(p.text[p.at]-'0'), MaxRepeat+1)
	}
	return n
}
