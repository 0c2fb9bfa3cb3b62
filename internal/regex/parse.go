package regex

import (
	"bytes"
	"fmt"
	"regexp/syntax"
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
	classes              map[string][]rune // the named ones met so far

	text   []byte
	at     int
	groups int // how many are open
	err    error
}

func (p *parser) parse(text []byte) (*syntax.Regexp, error) {
	p.text, p.at = text, 0
	tree, _ := p.alternation()
	return tree, p.err
}

// fail records the first error, with the pattern and a caret under the place, and ends the parse.
func (p *parser) fail(at int, message string) *syntax.Regexp {
	const margin = 60
	if p.err == nil {
		from, to := char.Start(p.text, max(at-margin, 0)), char.Start(p.text, min(at+margin, len(p.text)))
		p.err = fmt.Errorf("%s, at character %d\n  %s\n  %*s", message, utf8.RuneCount(p.text[:at])+1,
			bytes.ReplaceAll(p.text[from:to], []byte("\t"), []byte(" ")), utf8.RuneCount(p.text[from:at])+1, "^")
	}
	p.at = len(p.text)
	return concat(nil)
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
func (p *parser) alternation() (tree *syntax.Regexp, depth int) {
	var branches []*syntax.Regexp
	for more := true; more; more = p.take(p.operator(`\|`)) {
		branch, branchDepth := p.branch()
		branches, depth = append(branches, branch), max(depth, branchDepth)
	}
	return alternate(branches), depth
}

func (p *parser) branch() (tree *syntax.Regexp, depth int) {
	var parts []*syntax.Regexp
	for start, leading := p.at, true; !p.atBranchEnd(); {
		if p.extended && p.at == start && p.takeRepeat(concat(nil)) != nil {
			p.warn("a repeat operator at the start of an expression repeats nothing")
			start = p.at
			continue
		}
		atomAt := p.at
		part, partDepth := p.atom(p.at == start)
		// In basic syntax, an operator with nothing but anchors before it stands for itself.
		leading = leading && partDepth == 0 && len(part.Rune) == 0 && part.Op != syntax.OpCharClass
		for p.extended || !leading {
			repeated := p.takeRepeat(part)
			if repeated == nil {
				break
			}
			part = repeated
			partDepth++
		}
		if depth = max(depth, partDepth); depth > maxDepth {
			return p.tooDeep(atomAt), 0
		}
		if last := len(parts) - 1; last >= 0 && parts[last].Op == syntax.OpLiteral && part.Op == syntax.OpLiteral {
			parts[last].Rune = append(parts[last].Rune, part.Rune...)
		} else {
			parts = append(parts, part)
		}
	}
	return concat(parts), depth
}

func (p *parser) tooDeep(at int) *syntax.Regexp {
	return p.fail(at, fmt.Sprintf("groups and repeats nest more than %d deep", maxDepth))
}

func (p *parser) atom(startsBranch bool) (tree *syntax.Regexp, depth int) {
	start := p.at
	switch {
	case p.take(p.operator(`\(`)):
		return p.group(start)
	case !p.extended && p.sees(`\)`):
		return p.fail(start, `unmatched \)`), 0
	case p.take("["):
		return p.bracket(start), 0
	case p.take("."):
		return class(complement(nil)), 0
	case p.take(`\`):
		return p.escape(start), 0
	case (p.extended || startsBranch) && p.take("^"):
		return &syntax.Regexp{Op: syntax.OpBeginText}, 0
	}
	r := p.takeRune()
	if r == '$' && (p.extended || p.atBranchEnd()) {
		return &syntax.Regexp{Op: syntax.OpEndText}, 0
	}
	return p.literal(r), 0
}

func (p *parser) group(start int) (tree *syntax.Regexp, depth int) {
	if p.groups++; p.groups > maxDepth {
		return p.tooDeep(start), 0
	}
	tree, depth = p.alternation()
	p.groups--
	if !p.take(p.operator(`\)`)) {
		return p.fail(start, "unmatched "+p.operator(`\(`)), 0
	}
	return tree, depth + 1
}

func (p *parser) literal(r rune) *syntax.Regexp {
	tree := &syntax.Regexp{Op: syntax.OpLiteral, Rune: []rune{r}}
	if p.ignoreCase {
		tree.Flags = syntax.FoldCase
	}
	return tree
}

func (p *parser) escape(start int) *syntax.Regexp {
	if p.at == len(p.text) {
		return p.fail(start, "trailing backslash")
	}
	r := p.takeRune()
	if i := strings.IndexRune("<>bB", r); i >= 0 {
		return []wordAssertion{wordStart, wordEnd, wordEdge, notWordEdge}[i].node()
	}
	switch {
	case r == '`':
		return &syntax.Regexp{Op: syntax.OpBeginText}
	case r == '\'':
		return &syntax.Regexp{Op: syntax.OpEndText}
	case r == 'w':
		return class(p.named("word", char.WordClass()))
	case r == 'W':
		return class(complement(p.named("word", char.WordClass())))
	case r == 's':
		return class(p.named("space", char.NamedClass("space")))
	case r == 'S':
		return class(complement(p.named("space", char.NamedClass("space"))))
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
func (p *parser) takeRepeat(part *syntax.Regexp) *syntax.Regexp {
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
	return &syntax.Regexp{Op: syntax.OpRepeat, Min: least, Max: most, Sub: []*syntax.Regexp{part}}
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
	case max(least, most) > maxRepeat:
		p.fail(start, fmt.Sprintf("a repeat count can be %d at most", maxRepeat))
	case most >= 0 && most < least:
		p.fail(start, "the interval's minimum is above its maximum")
	default:
		return least, most, true
	}
	return 0, 0, false
}

// number returns -1 if there are no digits, and stops counting just past maxRepeat.
func (p *parser) number() int {
	n := -1
	for ; p.at < len(p.text) && p.text[p.at]-'0' < 10; p.at++ {
		n = min(max(n, 0)*10+int(p.text[p.at]-'0'), maxRepeat+1)
	}
	return n
}
