package near

import (
	"fmt"
	"maps"
	"slices"

	"bmgrep/internal/char"
	"bmgrep/search"
)

// pieces is the pigeonhole filter. It cuts each pattern into one more piece than it may have errors, so
// every match holds one piece unchanged.
type pieces struct {
	bounds
	patterns unfiltered
	allowed  int
	folds    bool
	exact    *search.Matcher
	// owners has the patterns of each piece. They include the owners of the piece's prefixes, since
	// only the longest piece at a position is found.
	owners map[string][]owner
}

// An owner is a pattern that has a piece. rest counts its characters from the start of that piece on.
type owner struct {
	pattern *pattern
	rest    int
}

func newPieces(patterns []*pattern, opts *Options) (f *pieces, err error) {
	f = &pieces{bounds: boundsOf(opts.Edges), patterns: patterns, allowed: opts.Errors, folds: opts.IgnoreCase, owners: map[string][]owner{}}
	var texts [][]byte
	for _, p := range patterns {
		for i, at := 0, 0; i <= opts.Errors; i++ {
			before, after := evenShare(i, opts.Errors+1, p.length)
			start := at
			for range after - before {
				_, at = f.after(p.text, at)
			}
			key := string(f.appendKey(nil, p.text[start:at]))
			texts, f.owners[key] = append(texts, p.text[start:at]), append(f.owners[key], owner{p, p.length - before})
		}
	}
	f.inheritOwners()
	f.exact, err = search.CompileSet(texts, search.Options{IgnoreCase: f.folds, Bytes: opts.Encoding == char.Bytes, Table: opts.Table, SIMD: opts.SIMD})
	return f, err
}

// evenShare returns the bounds of part i, when a whole is cut into parts that are as equal as possible.
func evenShare(i, parts, whole int) (start, end int) {
	size, extra := whole/parts, whole%parts
	return i*size + min(i, extra), (i+1)*size + min(i+1, extra)
}

// inheritOwners gives each piece the owners of its prefixes. In sorted order, those prefixes come
// before it.
func (f *pieces) inheritOwners() {
	var prefixes []string
	for _, key := range slices.Sorted(maps.Keys(f.owners)) {
		prefixes = slices.DeleteFunc(prefixes, func(p string) bool { return len(p) > len(key) || key[:len(p)] != p })
		if len(prefixes) > 0 {
			f.owners[key] = append(f.owners[key], f.owners[prefixes[len(prefixes)-1]]...)
		}
		prefixes = append(prefixes, key)
	}
}

func (f *pieces) appendKey(key, piece []byte) []byte {
	if !f.folds {
		return append(key, piece...)
	}
	for at := 0; at < len(piece); {
		var r rune
		r, at = f.after(piece, at)
		key = char.Append(key, char.Fold(r))
	}
	return key
}

func (f *pieces) String() string {
	return fmt.Sprintf("%d exact pieces, by %s", len(f.owners), f.exact.Info().Engine)
}

func (f *pieces) newCursor() filterCursor {
	return &pieceCursor{pieces: f, cursor: f.exact.NewCursor()}
}

type pieceCursor struct {
	*pieces
	cursor *search.Cursor
	key    []byte
}

// appendRegions gives up on a text that has pieces everywhere, since measuring all of that text is then
// less work.
func (s *pieceCursor) appendRegions(regions []region, text []byte, from, to int) []region {
	s.cursor.Reset(text[from:to])
	budget := (to - from) * len(s.patterns)
	for start, end := s.cursor.Find(0); start >= 0; start, end = s.cursor.Find(start + 1) {
		at := from + start
		s.key = s.appendKey(s.key[:0], text[at:from+end])
		for _, o := range s.owners[string(s.key)] {
			budget -= o.pattern.length
			regions = append(regions, region{o.pattern, at + max(o.rest-s.allowed-1, 0), s.forward(text, at, o.rest+s.allowed)})
		}
		if budget < 0 {
			return s.patterns.appendRegions(regions, text, from, to)
		}
	}
	return regions
}
