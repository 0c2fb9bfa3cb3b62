package matcher

import (
	"bmgrep/internal/matcher/regex"
	"bmgrep/internal/matcher/required"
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
	p.Required = func() required.Text { return required.Of(e.Tree) }
	p.setOverlap(func() Resumer { return regular{re.NewCursor()} })
	if e.Multiline {
		p.NewSplitter = exactSplitters(e, re)
	}
	return p, nil
}

// setOverlap completes a pattern that has its Info.
func (p *Pattern) setOverlap(newResumer func() Resumer) {
	p.Overlap = p.Info.MaxLength + Margin
	if p.Info.MaxLength < 0 {
		p.Overlap, p.NewResumer = unboundedOverlap, newResumer
	}
}
