package matcher

import (
	"sync"
	"unicode"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/regex"
	"bmgrep/internal/matcher/syntax"
)

// finalEnds finds the matches of a Perl expression that no later text can change. A lazy match is final
// as soon as it ends, unless an attempt that started earlier is still alive.
type finalEnds struct {
	// compiled returns the expression behind a lazy prefix, so one anchored run finds the first match.
	compiled func() *regex.Regexp
	cursor   *regex.Cursor
	encoding char.Encoding
	// lead and trail are as in syntax.Node.Flattened.
	lead, trail int
}

// A restart is the state of a search after a final match.
type restart struct {
	// from is the first position that the next match can read, and seenTo the end of what the last one read.
	from, seenTo int
}

// finalEndsOf returns the constructor of a tree's finalEnds, which gives nil if the tree has none.
func finalEndsOf(tree *syntax.Node, whole *regex.Pattern) func() *finalEnds {
	flat, lead, trail := tree.Flattened()
	shortest, _ := tree.Length()
	if !whole.PrefersFirst() || flat == nil || shortest == 0 {
		return func() *finalEnds { return nil }
	}
	compiled := sync.OnceValue(func() *regex.Regexp {
		anything := &syntax.Node{Op: syntax.OpRepeat, Max: -1, Lazy: true, Sub: []*syntax.Node{syntax.Class{0, unicode.MaxRune}.Node()}}
		re, _ := whole.Part(syntax.Concat(anything, flat)).Compile()
		return re
	})
	return func() *finalEnds {
		return &finalEnds{compiled: compiled, encoding: whole.Encoding, lead: lead, trail: trail}
	}
}

// restartsIn returns the start of a text, and the restart after each of its final matches. f may be nil.
func (f *finalEnds) restartsIn(text []byte) []restart {
	restarts := []restart{{}}
	if f == nil || f.compiled() == nil {
		return restarts
	}
	if f.cursor == nil {
		f.cursor = f.compiled().NewCursor()
	}
	for end := f.cursor.FinalEndAt(text, 0); end >= 0; {
		from := end
		for range f.lead + f.trail {
			from = f.encoding.Start(text, from-1)
		}
		restarts = append(restarts, restart{from, end})
		end = f.cursor.FinalEndAt(text, from)
	}
	return restarts
}
