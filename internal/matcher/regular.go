package matcher

import (
	"bmgrep/internal/matcher/regex"
	"bmgrep/internal/matcher/syntax"
)

// regular is the matcher of an expression that an automaton can match alone.
type regular struct{ *regex.Cursor }

func (m regular) Find(from int) (start, end int, err error) {
	start, end = m.Cursor.Find(from)
	return start, end, nil
}

func (m regular) FindLine(from int) (at int, err error) { return m.Cursor.FindLine(from), nil }

func (m regular) AllMatchesEndIn(text []byte) bool {
	return m.Cursor.AllMatchesEndIn(text[:len(text)-Margin])
}

// unboundedOverlap is the overlap, in bytes, of a pattern whose matches can have any length.
const unboundedOverlap = 8 << 10

func compileRegular(parsed *regex.Pattern, e *syntax.Expression) (*Pattern, error) {
	re, err := parsed.Compile()
	if err != nil {
		return nil, err
	}
	p := &Pattern{NewMatcher: func() Matcher { return regular{re.NewCursor()} }, Info: re.Info(), Explain: re.Explain}
	p.Overlap, p.IsUnbounded = p.Info.MaxLength+Margin, p.Info.MaxLength < 0
	if p.IsUnbounded {
		p.Overlap = unboundedOverlap
	}
	if e.Multiline {
		asserts := e.Tree.Within(e.Boundary).Has(func(n *syntax.Node) bool { return n.Op == syntax.OpAssert })
		// An empty match counts only if no other match ends there, so it depends on the text before it.
		shortest, _ := e.Tree.Length()
		p.NewSplitter = func() Splitter {
			return &splitter{cursor: re.NewCursor(), terminator: e.Terminator(), isExact: !asserts && shortest > 0, longest: p.Info.MaxLength}
		}
	}
	return p, nil
}
