package matcher

import (
	"slices"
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
	// exact is nil unless the flat tree reads a look-ahead of varying length. It tells where a match really ends.
	exact func() Matcher
}

// A restart is the state of a search after a final match.
type restart struct {
	// from is the first position that the next match can read. seenTo is the last position that was read to
	// find the earlier matches.
	from, seenTo int
}

// finalEndsOf returns the constructor of a tree's finalEnds, which gives nil if the tree has none. p is the
// tree's pattern, and may be nil if the tree is regular.
func finalEndsOf(tree *syntax.Node, whole *regex.Pattern, p *Pattern) func() *finalEnds {
	flat, reading := tree.Flattened(), tree.WithoutFinalTextEnd().ReadingLookAhead()
	needsExact := flat == nil && reading != nil
	if needsExact {
		flat = reading.Flattened()
	}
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
		f := &finalEnds{Flat: flat, encoding: whole.Encoding, attempts: sync.OnceValue(attempts), firstMatch: sync.OnceValue(firstMatch)}
		if needsExact {
			f.exact = sync.OnceValue(p.NewMatcher)
		}
		return f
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

// attemptCursor returns the cursor of the flat tree, or nil. f may be nil.
func (f *finalEnds) attemptCursor() *regex.Cursor {
	if f == nil {
		return nil
	}
	return f.attempts()
}

// lastRestartsIn returns the last few restarts of a text, in order. The start of the text is a restart, and one
// follows each final match. f may be nil.
func (f *finalEnds) lastRestartsIn(text []byte) []restart {
	const kept = 8
	restarts := []restart{{}}
	if f.attemptCursor() == nil || f.firstMatch() == nil {
		return restarts
	}
	if f.exact != nil {
		f.exact().Reset(text)
	}
	for lastEnd := 0; ; {
		previous := restarts[len(restarts)-1]
		start := f.attempts().FirstPossibleStart(text, previous.from)
		flatEnd, lastRead := f.firstMatch().FinalEndAt(text, start)
		if flatEnd < 0 {
			return restarts
		}
		end := f.realEnd(text, lastEnd, flatEnd)
		if end <= lastEnd {
			return restarts
		}
		lastEnd = end
		if len(restarts) == kept {
			restarts = slices.Delete(restarts, 0, 1)
		}
		restarts = append(restarts, restart{stepBack(f.Lead, text, lastEnd, f.encoding), max(previous.seenTo, lastRead)})
	}
}

// realEnd returns the end of the first match from a position on, given its end in the flat tree. It returns -1 if
// the matcher gives up.
func (f *finalEnds) realEnd(text []byte, from, flatEnd int) int {
	if f.exact == nil {
		return stepBack(f.Trail, text, flatEnd, f.encoding)
	}
	_, end, _ := f.exact().Find(from)
	return end
}

// endMakesMatch reports whether a block has a match at or after from, where the flat tree has none. A look-ahead
// such as (?!x) holds at the end of a block, though the flat tree finds nothing to read there. f may be nil.
func (f *finalEnds) endMakesMatch(block []byte, from int) bool {
	if f == nil || f.exact == nil {
		return false
	}
	f.exact().Reset(block)
	start, _, _ := f.exact().Find(from)
	return start >= 0
}

// splitAfterAttempts is regex.Cursor.SplitAfterAttempts. f may be nil.
func (f *finalEnds) splitAfterAttempts(text []byte) int {
	if f.attemptCursor() == nil {
		return 0
	}
	return f.attempts().SplitAfterAttempts(text)
}

// splitAfterLateAttempts is regex.Cursor.SplitAfterLateAttempts. f may be nil.
func (f *finalEnds) splitAfterLateAttempts(text []byte) int {
	if f.attemptCursor() == nil {
		return 0
	}
	return f.attempts().SplitAfterLateAttempts(text)
}
