package regex

import (
	"slices"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
)

// An alphabet sorts characters into symbols: equivalence classes that the NFA cannot tell apart. A DFA
// state then needs only one transition for each symbol.
type alphabet struct {
	symbols []symbol
	// The characters from starts[i] up to starts[i+1] are the symbol ofRange[i].
	starts  []rune
	ofRange []int32
	// ofByte gives the symbol of a byte that is a whole character. It gives needsDecoding for any other
	// byte, and for one that may be the prefix of a line ending.
	ofByte [256]uint16
	// ofPair gives the symbol of a two-byte character, which covers Latin, Greek, Cyrillic, Hebrew and
	// Arabic.
	ofPair [twoByteLimit]uint16
	// byteSymbols is one more than the highest symbol in ofByte.
	byteSymbols int
	char.Edges
}

// twoByteLimit is the first character that takes three bytes.
const twoByteLimit = 0x800

// A symbol is an equivalence class of characters. member is any one of them.
type symbol struct {
	member rune
	kind   neighbour
}

// The symbols that every alphabet has.
const (
	needsDecoding = iota // No state has a transition for this symbol.
	edgeSymbol
	endingPrefixSymbol
)

// A neighbour is all that an assertion needs to know about the character on one side.
type neighbour uint8

const (
	otherChar neighbour = iota
	wordChar
	latin1Letter // See char.Latin1Edges.
	lineEdge     // The line has no character on this side.
	endingPrefix // The character is the prefix of a line ending.
	anyNeighbour // The character is not known, so every assertion may hold.
	neighbourKinds
)

// holds reports whether an assertion lets a thread pass between two characters.
func holds(a syntax.Assertion, left, right neighbour) bool {
	isWord := func(k neighbour) bool { return k == wordChar || k == latin1Letter && a.IsWordEdge() }
	switch {
	case left == anyNeighbour:
		return true
	case a == syntax.OutsideEnding:
		return left != endingPrefix
	case a == syntax.LineStart:
		return left == lineEdge
	case a == syntax.LineEnd:
		return right == lineEdge || right == endingPrefix
	}
	return a.HoldsBetween(isWord(left), isWord(right))
}

func newAlphabet(prog *program, opts *syntax.Options) *alphabet {
	asserts := func(test func(syntax.Assertion) bool) bool {
		return slices.ContainsFunc(prog.insts, func(i inst) bool { return i.op == opAssert && test(i.assertion) })
	}
	a := &alphabet{Edges: opts.Edges, starts: []rune{0, utf8.RuneSelf}}
	if !asserts(func(a syntax.Assertion) bool { return a == syntax.LineEnd || a == syntax.OutsideEnding }) {
		a.LineEnding = a.WithoutPrefix() // No other assertion can tell the prefix from another character.
	}
	var words, edgeLetters syntax.Class
	if asserts(syntax.Assertion.IsAboutWords) {
		words, edgeLetters = opts.WordClass(), opts.EdgeLetters()
	}
	classes := append(classesOf(prog), words, edgeLetters, syntax.Only(rune(a.Terminator()), false))
	for _, class := range classes {
		for pair := range slices.Chunk(class, 2) {
			a.starts = append(a.starts, pair[0], pair[1]+1)
		}
	}
	slices.Sort(a.starts)
	a.starts = slices.Compact(a.starts)
	a.assignSymbols(a.partition(classes), words, edgeLetters)

	for b := range a.singleBytes() {
		r, _ := char.Decode([]byte{byte(b)})
		a.ofByte[b] = uint16(a.symbolOf(r))
	}
	a.fillPairs()
	a.byteSymbols = int(slices.Max(a.ofByte[:])) + 1
	a.symbols[a.ofByte[a.Terminator()]].kind = lineEdge
	if !a.Multiline {
		a.ofByte[a.Terminator()] = edgeSymbol
	}
	prefix, hasPrefix := a.Prefix()
	if hasPrefix {
		a.ofByte[prefix] = needsDecoding
	}
	return a
}

func (a *alphabet) fillPairs() {
	i := 0
	for r := rune(utf8.RuneSelf); r < twoByteLimit; r++ {
		for i+1 < len(a.starts) && a.starts[i+1] <= r {
			i++
		}
		a.ofPair[r] = uint16(a.ofRange[i])
	}
}

// singleBytes returns how many byte values, from 0 up, are characters by themselves.
func (a *alphabet) singleBytes() int {
	if a.Encoding == char.Bytes {
		return len(a.ofByte)
	}
	return utf8.RuneSelf
}

// classesOf returns the distinct classes of an NFA. The copies of a repeat share one class.
func classesOf(prog *program) (classes []syntax.Class) {
	seen := map[*rune]bool{}
	for i := range prog.insts {
		class := prog.insts[i].class
		if len(class) > 0 && !seen[&class[0]] {
			seen[&class[0]] = true
			classes = append(classes, class)
		}
	}
	return classes
}

// partition numbers the ranges so that two get the same number only if they are in the same classes.
func (a *alphabet) partition(classes []syntax.Class) []int {
	groups := make([]int, len(a.starts))
	// splitInto[g] is the new group of those ranges of group g that are in the class.
	splitInto := []int{0}
	for _, class := range classes {
		firstNew := len(splitInto)
		for pair := range slices.Chunk(class, 2) {
			for i, _ := slices.BinarySearch(a.starts, pair[0]); a.starts[i] <= pair[1]; i++ {
				if splitInto[groups[i]] < firstNew {
					splitInto[groups[i]] = len(splitInto)
					splitInto = append(splitInto, 0)
				}
				groups[i] = splitInto[groups[i]]
			}
		}
	}
	return groups
}

func (a *alphabet) assignSymbols(groups []int, words, edgeLetters syntax.Class) {
	prefix, _ := a.Prefix()
	a.symbols = []symbol{needsDecoding: {-1, otherChar}, edgeSymbol: {-1, lineEdge}, endingPrefixSymbol: {rune(prefix), endingPrefix}}
	a.ofRange = make([]int32, len(groups))
	symbolOf := make([]int32, slices.Max(groups)+1)
	for i, group := range groups {
		if symbolOf[group] == 0 {
			l := symbol{a.starts[i], otherChar}
			switch {
			case words.Has(l.member):
				l.kind = wordChar
			case edgeLetters.Has(l.member):
				l.kind = latin1Letter
			}
			symbolOf[group], a.symbols = int32(len(a.symbols)), append(a.symbols, l)
		}
		a.ofRange[i] = symbolOf[group]
	}
}

func (a *alphabet) rangeOf(r rune) int {
	i, found := slices.BinarySearch(a.starts, r)
	if !found {
		i--
	}
	return i
}

func (a *alphabet) symbolOf(r rune) int32 { return a.ofRange[a.rangeOf(r)] }

// isOneSymbol reports whether all the characters from first to last are the same symbol.
func (a *alphabet) isOneSymbol(first, last rune) bool {
	letters := a.ofRange[a.rangeOf(first) : a.rangeOf(last)+1]
	return !slices.ContainsFunc(letters, func(l int32) bool { return l != letters[0] })
}

// at returns the symbol and size of the character at text[i]. The end of the text is edgeSymbol.
func (a *alphabet) at(text []byte, i int) (sym int32, size int) {
	if i == len(text) {
		return edgeSymbol, 1
	}
	sym = int32(a.ofByte[text[i]])
	if sym != needsDecoding {
		return sym, 1
	}
	if a.AtPrefix(text, i) {
		return endingPrefixSymbol, 1
	}
	r, size := char.Decode(text[i:])
	return a.symbolOf(r), size
}

// before returns the symbol and size of the character that ends just before text[i].
func (a *alphabet) before(text []byte, i int) (sym int32, size int) {
	if i == 0 {
		return edgeSymbol, 1
	}
	sym = int32(a.ofByte[text[i-1]])
	if sym != needsDecoding {
		return sym, 1
	}
	return a.at(text, a.Encoding.Start(text, i-1))
}

// pairBefore returns the symbol of the two bytes before text[i], or needsDecoding if they are not a
// character.
func (a *alphabet) pairBefore(text []byte, i int) uint16 {
	lead, last := text[i-2], text[i-1]
	if lead&0xe0 != 0xc0 || last&0xc0 != 0x80 {
		return needsDecoding
	}
	return a.ofPair[uint(lead&0x1f)<<6|uint(last&0x3f)]
}
