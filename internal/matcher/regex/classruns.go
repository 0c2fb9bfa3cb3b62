package regex

import (
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/simd"
)

// classRuns is the strategy for a pattern that is one repeated class, such as [0-9]+ or \w{3,}. The
// runs of bits in the class's mask are the matches. A DFA is needed only where a run meets a multi-byte
// character.
type classRuns struct {
	*Cursor
	// If the class has any character beyond ASCII, every byte beyond ASCII has a bit in the masks.
	classMasks
	least   int
	isWide  bool
	ascii   *simd.Skipper
	isASCII bool // Every byte of text[base:scanned] is ASCII.
}

// asRun returns the class and the least length of a pattern that is one repeated class, or nil.
func asRun(items []*syntax.Node) (class syntax.Class, least int) {
	const longestLeast = 16 // longRuns finds runs of more characters sooner. Benchmark: all-words.
	if len(items) != 1 || items[0].Op != syntax.OpRepeat {
		return nil, 0
	}
	repeat := items[0]
	takesAll := repeat.Max < 0 && !repeat.Lazy
	if repeat.Min == 0 || repeat.Min > longestLeast || !takesAll {
		return nil, 0
	}
	return repeat.Sub[0].Class, repeat.Min
}

// runColumn returns the column that makes the masks of a class, and whether it passes no other bytes.
func runColumn(class syntax.Class, a *alphabet) (column simd.Column, isExact bool) {
	bytes := spell(class, a)[0][0].ASCII()
	if isWideClass(class.Node()) {
		bytes = bytes.Union(beyondASCII())
	}
	column = simd.ClassColumn(bytes, 0)
	for b := range bytes.Complement().All() {
		if column.Lookup(b) != 0 {
			return column, false
		}
	}
	return column, true
}

func beyondASCII() char.ByteSet { return char.ByteRange(utf8.RuneSelf, 0xff) }

func newClassRuns(c *Cursor, class syntax.Class, column simd.Column, least int) strategy {
	return &classRuns{
		Cursor: c, classMasks: newClassMasks(c.re.backend, column), least: least,
		isWide: isWideClass(class.Node()), ascii: simd.NewSkipper(c.re.backend, beyondASCII()),
	}
}

func (r *classRuns) findLine(from int) int {
	start, _ := r.find(from)
	return start
}

func (r *classRuns) find(from int) (start, end int) {
	for from < len(r.text) {
		if from >= r.scanned && r.isDue() {
			return r.pause(from, from), paused
		}
		if from >= r.scanned {
			r.scan(from)
		}
		start = r.next(from, 0)
		end = r.next(start, ^uint64(0))
		r.cost += maskCost
		switch {
		case start == r.scanned:
			from = start
		case end == r.scanned || !r.isASCII && r.ascii.Skip(r.text[start:end]) < end-start:
			from = end
			start, end = r.findByAutomaton(start, end)
			if start >= 0 {
				return start, end
			}
		case end-start >= r.least:
			return start, end
		default:
			from = end
		}
	}
	return none, none
}

// findByAutomaton returns the first match that starts between two positions, or none.
func (r *classRuns) findByAutomaton(from, to int) (start, end int) {
	for start = from; start < to; start++ {
		if r.re.Encoding.Splits(r.text, start) {
			continue
		}
		end = r.endFrom(start)
		if end >= 0 {
			return start, end
		}
	}
	return none, none
}

func (r *classRuns) scan(from int) {
	r.classMasks.scan(r.text, from)
	r.isASCII = !r.isWide || r.ascii.Skip(r.text[from:r.scanned]) == r.scanned-from
}
