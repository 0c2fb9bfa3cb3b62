package searcher

import "bmgrep/internal/hint"

// A screen drops a small file that has no match as soon as it has been read. Most files of a tree are such,
// and each would otherwise go through every step of a block and wait for its turn in the output.
// Benchmarks: tree-rare, tree-medium.
type screen struct {
	*session
	worker *worker
	// test is the method drops, or nil if this search has a use for files without a match.
	test func(text []byte) bool
	// credit rises with each file that has no match, and falls with each that has one. A file with a match is
	// partly searched twice, so nothing is screened while the credit is negative.
	credit int
}

// A file with a match undoes the gain of about matchDebit files without one. maxCredit bounds the history.
const matchDebit, maxCredit = 2, 32

func (s *screen) start(of *session, w *worker, r *rules) {
	s.session, s.worker = of, w
	if !r.needs.EachFile && !r.Tally && !r.Invert && !r.Passthru {
		s.test = s.drops
	}
}

// current returns the value for source.Origin.Screen.
func (s *screen) current() func(text []byte) bool {
	if s.credit < 0 {
		return nil
	}
	return s.test
}

func (s *screen) drops(text []byte) bool {
	w := s.worker
	if !w.findsNothingIn(text) || s.Hints != nil && w.examiner.Examine(&hint.Block{Text: text}) != 0 {
		return false
	}
	s.noteFile(false)
	if !s.hasDropped.Load() { // A store for every file would pass the cache line from core to core.
		s.hasDropped.Store(true)
	}
	if s.Progress != nil {
		s.Progress.Add(int64(len(text)))
	}
	return true
}

func (s *screen) noteFile(hasMatch bool) {
	if hasMatch {
		s.credit = max(s.credit-matchDebit, -maxCredit)
	} else {
		s.credit = min(s.credit+1, maxCredit)
	}
}
