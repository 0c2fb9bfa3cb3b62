package matcher

import (
	"bmgrep/internal/matcher/regex"
	"bmgrep/internal/matcher/syntax"
)

type regular struct{ *regex.Cursor }

func (m regular) Find(from int) (start, end int, err error) {
	start, end = m.Cursor.Find(from)
	return start, end, nil
}

func (m regular) FindLine(from int) (at int, err error) { return m.Cursor.FindLine(from), nil }

func (m regular) Settles(text []byte) bool { return m.Cursor.Settles(text[:len(text)-Margin]) }

// usualSettling is the overlap of a pattern with no longest match.
const usualSettling = 8 << 10

func compileRegular(parsed *regex.Pattern, e *syntax.Expression, opts *Options) (*Pattern, error) {
	re, err := parsed.Compile()
	if err != nil {
		return nil, err
	}
	p := &Pattern{NewMatcher: func() Matcher { return regular{re.NewCursor()} }, Info: re.Info(), Explain: re.Explain}
	p.Overlap, p.IsUnbounded = p.Info.MaxLength+Margin, p.Info.MaxLength < 0
	if p.IsUnbounded {
		p.Overlap = usualSettling
	}
	if e.Multiline {
		asserts := regex.Bounded(e.Tree, opts.Boundary).Has(func(n *syntax.Node) bool { return n.Op == syntax.OpAssert })
		shortest, _ := e.Tree.Length() // an empty match counts only if none ends there
		p.NewParter = func() Parter {
			return &parter{cursor: re.NewCursor(), terminator: e.Terminator, isExact: !asserts && shortest > 0, longest: p.Info.MaxLength}
		}
	}
	return p, nil
}
