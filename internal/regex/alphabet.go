package regex

import (
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// An alphabet sorts characters into classes that a program cannot tell apart, so that a state of
// the automaton needs one transition for each class.
type alphabet struct {
	classes []charClass
	// ofByte gives the class of an ASCII byte. It gives lookCloser for the rest, and for a carriage
	// return that may be part of a CRLF.
	ofByte [256]int32
	// The characters from starts[i] up to starts[i+1] are in class ofRange[i]. ofSmall is a
	// shortcut for those of up to two bytes.
	starts     []rune
	ofRange    []int32
	ofSmall    [0x800]int32
	terminator byte
}

type charClass struct {
	member rune
	kind   kind
}

// The classes that every alphabet has.
const (
	lookCloser = iota // no state has a transition for it
	edgeClass
	finalCRClass
)

func newAlphabet(prog *syntax.Prog, terminator byte, crlf bool) *alphabet {
	a := &alphabet{terminator: terminator, starts: []rune{0}}
	a.classes = []charClass{edgeClass: {-1, lineEdge}, finalCRClass: {'\r', finalCR}}
	sets, knowsWords := setsOf(prog), assertsWords(prog)
	if knowsWords {
		sets = append(sets, char.WordClass().Ranges())
	}
	for _, set := range sets {
		for pair := range slices.Chunk(set, 2) {
			a.starts = append(a.starts, pair[0], pair[1]+1)
		}
	}
	slices.Sort(a.starts)
	a.starts = slices.Compact(a.starts)

	classOf := map[int]int32{}
	for i, group := range a.partition(sets) {
		if classOf[group] == 0 {
			c := charClass{a.starts[i], otherChar}
			if knowsWords && char.IsWord(c.member) {
				c.kind = wordChar
			}
			classOf[group], a.classes = int32(len(a.classes)), append(a.classes, c)
		}
		a.ofRange = append(a.ofRange, classOf[group])
	}
	for r := range a.ofSmall {
		a.ofSmall[r] = a.search(rune(r))
	}
	copy(a.ofByte[:utf8.RuneSelf], a.ofSmall[:])
	a.ofByte[terminator] = edgeClass
	if crlf {
		a.ofByte['\r'] = lookCloser
	}
	return a
}

// setsOf returns the different sets of characters that the program tests for, as pairs.
func setsOf(prog *syntax.Prog) (sets [][]rune) {
	seenChars, seenClasses := map[rune]bool{}, map[*rune]bool{}
	for _, inst := range prog.Inst {
		switch {
		case len(inst.Rune) == 1 && !seenChars[inst.Rune[0]]:
			seenChars[inst.Rune[0]] = true
			cases := inst.Rune
			if syntax.Flags(inst.Arg)&syntax.FoldCase != 0 {
				cases = char.Cases(inst.Rune[0])
			}
			var set []rune
			for _, r := range cases {
				set = append(set, r, r)
			}
			sets = append(sets, set)
		case len(inst.Rune) > 1 && !seenClasses[&inst.Rune[0]]: // the copies of a repeat share theirs
			seenClasses[&inst.Rune[0]] = true
			sets = append(sets, inst.Rune)
		}
	}
	return sets
}

// partition numbers the ranges so that two get the same number only if they are in the same sets.
func (a *alphabet) partition(sets [][]rune) []int {
	groups, count := make([]int, len(a.starts)), 0
	for _, set := range sets {
		split := map[int]int{}
		for pair := range slices.Chunk(set, 2) {
			for i, _ := slices.BinarySearch(a.starts, pair[0]); a.starts[i] <= pair[1]; i++ {
				if split[groups[i]] == 0 {
					count++
					split[groups[i]] = count
				}
				groups[i] = split[groups[i]]
			}
		}
	}
	return groups
}

func (a *alphabet) search(r rune) int32 {
	i, found := slices.BinarySearch(a.starts, r)
	if !found {
		i--
	}
	return a.ofRange[i]
}

// at returns the class and length of the character at text[i]. The end of the text is an edge.
func (a *alphabet) at(text []byte, i int) (class int32, size int) {
	if i == len(text) {
		return edgeClass, 1
	}
	if class = a.ofByte[text[i]]; class != lookCloser {
		return class, 1
	}
	r, size := char.Decode(text[i:])
	switch {
	case r == '\r' && (i+1 == len(text) || text[i+1] == a.terminator):
		return finalCRClass, 1
	case int(r) < len(a.ofSmall):
		return a.ofSmall[r], size
	}
	return a.search(r), size
}

// before is at for the character that ends just before text[i].
func (a *alphabet) before(text []byte, i int) (class int32, size int) {
	if i == 0 {
		return edgeClass, 1
	}
	if class = a.ofByte[text[i-1]]; class != lookCloser {
		return class, 1
	}
	return a.at(text, char.Start(text, i-1))
}
