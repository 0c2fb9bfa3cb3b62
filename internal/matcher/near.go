package matcher

import (
	"bmgrep/internal/matcher/near"
)

// nearMatcher is the matcher of fixed strings with errors.
type nearMatcher struct{ *near.Cursor }

func (m nearMatcher) Find(from int) (start, end int, err error) {
	match, found := m.Cursor.Find(from)
	if !found {
		return -1, -1, nil
	}
	return match.Start, match.End, nil
}

func (m nearMatcher) FindLine(from int) (at int, err error) { return m.Cursor.FindLine(from), nil }

func compileNear(literals [][]byte, opts *Options) (*Pattern, error) {
	// A pattern that needs a longer overlap than this, in bytes, gets whole lines instead of windows.
	const longestOverlap = 64 << 10
	set, err := near.Compile(literals, near.Options{
		Edges: opts.Edges, Tolerance: *opts.Tolerance, IgnoreCase: opts.IgnoreCase, Table: opts.Table, SIMD: opts.SIMD,
	})
	if err != nil {
		return nil, err
	}
	return &Pattern{
		NewMatcher: func() Matcher { return nearMatcher{set.NewCursor()} }, NewDistance: set.NewDistance,
		Overlap: int(min(set.Reach(), longestOverlap)) + Margin, NeedsWholeLines: set.Reach() > longestOverlap,
		Info: set.Info(), Explain: set.Explain,
	}, nil
}
