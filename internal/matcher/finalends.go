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
	*syntax.Flat
	encoding char.Encoding
	// attempts has the flat tree. firstMatch has it behind a lazy prefix, so one anchored run finds the
	// first match. Each is made when it is first needed, and is nil if it is too large.
	attempts, firstMatch func() *regex.Cursor
}

// A restart is the state of a search after a final match.
type restart struct {
	// from is the first position that the next match can read. seenTo is the last position that was read to
	// find the earlier matches.
	from, seenTo int
}

// finalEndsOf returns the constructor of a tree's finalEnds, which gives nil if the tree has none.
func finalEndsOf(tree *syntax.Node, whole *regex.Pattern) func() *finalEnds {
	flat := tree.Flattened()
	if !whole.PrefersFirst() || flat == nil {
		return func() *finalEnds { return nil }
	}
	anything := &syntax.Node{Op: syntax.OpRepeat, Max: -1, Lazy: true, Sub: []*syntax.Node{syntax.Class{0, unicode.MaxRune}.Node()}}
	attempts, firstMatch := lazyCursors(whole, flat.Tree), lazyCursors(whole, syntax.Concat(anything, flat.Tree))
	// An empty match would not move the search on.
	if shortest, _ := tree.Length(); shortest == 0 {
		firstMatch = func() *regex.Cursor { return nil }
	}
	return func() *finalEnds {
		return &finalEnds{Flat: flat, encoding: whole.Encoding, attempts: sync.OnceValue(attempts), firstMatch: sync.OnceValue(firstMatch)}
	}
}

// lazyCursors returns the constructor of a tree's cursors. Nothing is compiled until its first call.
func lazyCursors(whole *regex.Pattern, tree *syntax.Node) func() *regex.Cursor {
	compile := sync.OnceValues(func() (*regex.Regexp, error) { return whole.Part(tree).Compile() })
	return func() *regex.Cursor {
		re, err := compile()
		if err != nil {
			return nil
		}
		return re.NewCursor()
	}
}

// restartsIn returns the start of a text, and the restart after each of its final matches. f may be nil.
func (f *finalEnds) restartsIn(text []byte) []restart {
	restarts := []restart{{}}
	if f == nil || f.firstMatch() == nil || f.attempts() == nil {
		return restarts
	}
	for {
		previous := restarts[len(restarts)-1]
		start := f.attempts().FirstPossibleStart(text, previous.from)
		end, lastRead := f.firstMatch().FinalEndAt(text, start)
		if end < 0 {
			return restarts
		}
		from := stepBack(f.Lead+f.Trail, text, end, f.encoding)
		restarts = append(restarts, restart{from, max(previous.seenTo, lastRead)})
	}
}

// splitAfterAttempts is regex.Cursor.SplitAfterAttempts. f may be nil.
func (f *finalEnds) splitAfterAttempts(text []byte) int {
	if f == nil || f.attempts() == nil {
		return 0
	}
	return f.attempts().SplitAfterAttempts(text)
}

// splitAfterLateAttempts is regex.Cursor.SplitAfterLateAttempts. f may be nil.
func (f *finalEnds) splitAfterLateAttempts(text []byte) int {
	if f == nil || f.attempts() == nil {
		return 0
	}
	return f.attempts().SplitAfterLateAttempts(text)
}
