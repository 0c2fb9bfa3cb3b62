package matcher

import (
	"unicode/utf8"

	"bmgrep/internal/matcher/near"
	"bmgrep/internal/matcher/required"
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
		Required: func() required.Text {
			return anyLiteral(literals, func(literal string) required.Text { return anyPiece(literal, opts) })
		},
		Info: set.Info(), Explain: set.Explain,
	}, nil
}

// anyPiece cuts a literal into one more piece than it may have errors, so that every match holds one unchanged.
func anyPiece(literal string, opts *Options) required.Text {
	var starts []int
	for at := 0; at < len(literal); {
		_, size := opts.Encoding.Decode([]byte(literal[at:min(at+utf8.UTFMax, len(literal))]))
		starts, at = append(starts, at), at+size
	}
	length := len(starts)
	if opts.Tolerance.Errors >= length {
		return required.Text{}
	}
	starts = append(starts, len(literal))
	pieces := make([]required.Text, opts.Tolerance.Errors+1)
	for i := range pieces {
		pieces[i] = required.Literal(literal[starts[i*length/len(pieces)]:starts[(i+1)*length/len(pieces)]])
	}
	return required.Any(pieces...)
}
