package matcher

import (
	"slices"

	"bmgrep/internal/char"
)

// withoutShadowed drops each literal that can never win because an earlier one is its prefix. Of the
// remaining literals that match at one place the first is the longest, which is what package search finds.
func withoutShadowed(literals [][]byte, opts *Options) (kept [][]byte) {
	keys := make([]string, len(literals))
	var lengths []int
	for i, literal := range literals {
		keys[i] = opts.comparable(literal)
		if !slices.Contains(lengths, len(keys[i])) {
			lengths = append(lengths, len(keys[i]))
		}
	}
	if len(lengths) < 2 || opts.Boundary == char.WholeLines {
		return literals
	}
	earlier := make(map[string]bool, len(keys))
	for i, key := range keys {
		shadows := func(length int) bool {
			return length < len(key) && earlier[key[:length]] && opts.AllowsEnd([]byte(key), length)
		}
		if !slices.ContainsFunc(lengths, shadows) {
			kept, earlier[key] = append(kept, literals[i]), true
		}
	}
	return kept
}

// comparable returns a text that is equal for two literals if they match the same.
func (o *Options) comparable(literal []byte) string {
	if !o.IgnoreCase {
		return string(literal)
	}
	return string(o.Encoding.AppendFolded(nil, literal))
}
