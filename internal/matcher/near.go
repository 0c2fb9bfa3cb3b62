package matcher

import (
	"bmgrep/internal/matcher/near"
)

type tolerant struct{ *near.Cursor }

func (m tolerant) Find(from int) (start, end int, err error) {
	match, found := m.Cursor.Find(from)
	if !found {
		return -1, -1, nil
	}
	return match.Start, match.End, nil
}

func (m tolerant) FindLine(from int) (at int, err error) { return m.Cursor.FindLine(from), nil }

func compileNear(literals [][]byte, opts *Options) (*Pattern, error) {
	const longestOverlap = 64 << 10
	set, err := near.Compile(literals, near.Options{Options: opts.Options, Tolerance: *opts.Tolerance})
	if err != nil {
		return nil, err
	}
	return &Pattern{
		NewMatcher: func() Matcher { return tolerant{set.NewCursor()} }, NewMeasure: set.NewMeasure,
		Overlap: int(min(set.Reach(), longestOverlap)) + Margin, NeedsWholeLines: set.Reach() > longestOverlap,
		Info: set.Info(), Explain: set.Explain,
	}, nil
}
