package search

import "bmgrep/internal/char"

// wholeLines looks each line up in the set.
type wholeLines struct {
	set    *patternSet
	bounds bounds
}

type wholeLinesFinder struct {
	*wholeLines
	text []byte
}

func (e *wholeLines) newFinder(*Stats) finder { return &wholeLinesFinder{wholeLines: e} }

func (f *wholeLinesFinder) reset(text []byte) { f.text = text }

func (f *wholeLinesFinder) find(from int) (start, end int) {
	for start = from; start < len(f.text); start = end + 1 {
		end = char.LineEnd(f.text, start, f.bounds.Terminator())
		if end == start || !f.bounds.allowStart(f.text, start) {
			continue
		}
		if f.holds(start, end) {
			return start, end
		}
		if f.bounds.AtPrefix(f.text, end-1) && f.holds(start, end-1) {
			return start, end - 1
		}
	}
	return -1, -1
}

func (f *wholeLinesFinder) holds(start, end int) bool {
	return f.set.shortest <= end-start && end-start <= f.set.longest && f.set.has(f.text[start:end])
}

func (*wholeLines) name() string { return "hashed lines" }

func (e *wholeLines) explain() []Fact { return e.set.explain() }
