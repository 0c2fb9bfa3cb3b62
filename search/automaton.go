package search

import (
	"bmgrep/internal/char"
	"bytes"
	"slices"
	"sync"
	"unicode/utf8"
)

// automaton is Aho-Corasick over the reversed patterns. It runs from right to left, and its state at
// each position names the longest pattern that starts there, so no byte is read more than twice however
// the matches overlap. Only hostile input needs it, so it is built on first use.
type automaton struct {
	set    *patternSet
	bounds bounds
	once   sync.Once

	// States are numbered breadth first from the root, 0. The children of s are those from
	// firstChild[s] up to firstChild[s+1], and label is the byte that leads to a state.
	firstChild []int32
	label      []byte
	fail       []int32
	longest    []int32 // longest has, for each state, the longest pattern that starts at this position, or -1.
	shorter    []int32 // shorter has, for each pattern, the next one to try if the bounds refuse its end, or -1.
}

func newAutomaton(set *patternSet, b bounds) *automaton { return &automaton{set: set, bounds: b} }

func (a *automaton) build() {
	type entry struct {
		reversed []byte
		pattern  int32
	}
	reversed := slices.Clone(a.set.bytes)
	entries := make([]entry, a.set.count())
	for i := range entries {
		entries[i] = entry{reversed[a.set.ends[i]:a.set.ends[i+1]], int32(i)}
		slices.Reverse(entries[i].reversed)
	}
	slices.SortFunc(entries, func(x, y entry) int { return bytes.Compare(x.reversed, y.reversed) })

	a.shorter = make([]int32, len(entries))
	a.label, a.fail, a.longest = []byte{0}, []int32{0}, []int32{-1}
	// A level holds, for each state of one depth, the entries that go on past it.
	for depth, level := 0, [][]entry{entries}; len(level) > 0; depth++ {
		var next [][]entry
		for _, rest := range level {
			parent := int32(len(a.firstChild))
			a.firstChild = append(a.firstChild, int32(len(a.label)))
			for len(rest) > 0 {
				b, n := rest[0].reversed[depth], 1
				for n < len(rest) && rest[n].reversed[depth] == b {
					n++
				}
				group, ending := rest[:n], int32(-1)
				if len(group[0].reversed) == depth+1 {
					group, ending = group[1:], group[0].pattern
				}
				a.addState(parent, b, ending)
				next, rest = append(next, group), rest[n:]
			}
		}
		level = next
	}
	a.firstChild = append(a.firstChild, int32(len(a.label)))
}

// addState adds a child of parent for the byte b. ending is the pattern that ends at the new state, or
// -1.
func (a *automaton) addState(parent int32, b byte, ending int32) {
	fail := int32(0)
	if parent != 0 {
		fail = a.step(a.fail[parent], b)
	}
	longest := a.longest[fail]
	if ending >= 0 {
		a.shorter[ending], longest = a.nextShorter(longest, ending), ending
	}
	a.label, a.fail, a.longest = append(a.label, b), append(a.fail, fail), append(a.longest, longest)
}

// nextShorter returns the pattern to try after pattern, given its longest prefix in the set. It passes
// over that prefix if a word character follows it in the pattern, since it then cannot end a word.
func (a *automaton) nextShorter(prefix, pattern int32) int32 {
	if prefix >= 0 && a.bounds.Boundary == char.WholeWords {
		after := a.set.pattern(int(pattern))[len(a.set.pattern(int(prefix))):]
		if utf8.FullRune(after) && a.bounds.WordAt(after, 0) {
			return a.shorter[prefix]
		}
	}
	return prefix
}

func (a *automaton) step(state int32, b byte) int32 {
	for {
		first := a.firstChild[state]
		i := bytes.IndexByte(a.label[first:a.firstChild[state+1]], b)
		if i >= 0 {
			return first + int32(i)
		}
		if state == 0 {
			return 0
		}
		state = a.fail[state]
	}
}

type automatonFinder struct {
	*automaton
	text []byte
	// starting[i] is the longest pattern that starts at text[base+i], or -1.
	base     int
	starting []int32
}

func (a *automaton) newFinder(*Stats) finder {
	a.once.Do(a.build)
	return &automatonFinder{automaton: a}
}

func (f *automatonFinder) reset(text []byte) {
	f.text, f.base, f.starting = text, 0, f.starting[:0]
}

func (f *automatonFinder) find(from int) (start, end int) {
	for at := from; at < len(f.text); at++ {
		if at-f.base >= len(f.starting) {
			f.runBackTo(at)
		}
		pattern := f.starting[at-f.base]
		if pattern < 0 || !f.bounds.allowStart(f.text, at) {
			continue
		}
		for ; pattern >= 0; pattern = f.shorter[pattern] {
			end := at + len(f.set.pattern(int(pattern)))
			if f.bounds.allowEnd(f.text, end) {
				return at, end
			}
		}
	}
	return -1, -1
}

// runBackTo fills starting for a stretch of text from base. It sets out far enough to the right to see
// every pattern whole.
func (f *automatonFinder) runBackTo(base int) {
	rest := f.text[base:]
	const stretch = 4096 // This many bytes, or the longest pattern, keep the rereading to a factor of two.
	size := min(max(stretch, f.set.longest), len(rest))
	f.base, f.starting = base, slices.Grow(f.starting[:0], size)[:size]
	state := int32(0)
	for i := min(size+f.set.longest, len(rest)) - 1; i >= 0; i-- {
		state = f.step(state, rest[i])
		if i < size {
			f.starting[i] = f.longest[state]
		}
	}
}

func (*automaton) name() string { return "Aho-Corasick automaton" }

func (a *automaton) explain() []Fact { return a.set.explain() }
