package regex

import "unsafe"

const (
	// streamCount is how many places the automaton reads at once. A step has to wait for the one
	// before it, so several streams take hardly longer than one.
	streamCount = 4
	// A round is read in this many pieces, which go to the streams as they come free.
	piecesPerRound = 16 * streamCount
	// The first round of a text is short, in case its first match is all that is wanted.
	firstRound, longestRound = 32 << 10, 512 << 10
	// seam is how far a piece may have to read into the next, if they part inside a line.
	seam = 512
)

// streams is the method with no filter: the automaton reads all of the text.
type streams struct {
	*Cursor
	dfa *dfa
	all [streamCount]stream
	// The text before dealt has gone to some stream. The round ends at about roundEnd.
	dealt, roundEnd, roundSize, pieceSize int
}

// A stream reads one piece after another. Its state is among the automaton's kept ones.
type stream struct {
	piece stretch
	at    int
	// found is the first match of each line of its pieces; those before given have been dealt with.
	found []finding
	given int
}

type finding struct {
	piece stretch
	end   int
}

func (s *stream) isBusy() bool { return s.at <= s.piece.seenTo }

func newStreams(c *Cursor) method {
	s := &streams{Cursor: c, dfa: c.newDFA(c.re.forward, true, neverSkip)}
	s.dfa.kept = make([]transition, streamCount)
	return s
}

func (s *streams) reset() {
	s.dealt, s.roundSize = 0, firstRound
	for i := range s.all {
		s.all[i].found, s.all[i].given = s.all[i].found[:0], 0
	}
}

func (s *streams) findLine(from int) int {
	for {
		f, outcome := s.next(from)
		if f == nil {
			return outcome
		}
		if f.end >= from {
			return f.end
		}
	}
}

func (s *streams) find(from int) (start, end int) {
	for {
		f, outcome := s.next(from)
		if f == nil {
			return outcome, outcome
		}
		line := s.lineAround(f.end, f.piece)
		line.from = max(line.from, from)
		start, end = s.findIn(line)
		if start >= 0 {
			return start, end
		}
	}
}

// next returns the next finding, or why there is none.
func (s *streams) next(from int) (f *finding, outcome int) {
	for {
		var first *stream
		for i := range s.all {
			st := &s.all[i]
			if st.given < len(st.found) && (f == nil || st.found[st.given].piece.from < f.piece.from) {
				first, f = st, &st.found[st.given]
			}
		}
		s.dealt = max(s.dealt, from)
		switch {
		case f != nil:
			first.given++
			return f, 0
		case s.dealt > len(s.text):
			return nil, none
		case s.isDue():
			return nil, s.pause(s.dealt, s.dealt)
		}
		s.readRound()
	}
}

func (s *streams) readRound() {
	size := min(s.roundSize, len(s.text)+1-s.dealt)
	s.roundEnd, s.pieceSize = s.dealt+size, max(size/piecesPerRound, min(size/streamCount, 1<<10))
	s.roundSize = min(8*s.roundSize, longestRound)
	for i := range s.all {
		s.all[i] = stream{at: 1, found: s.all[i].found[:0]}
		s.dfa.kept[i] = s.dfa.start(0, lineEdge)
	}
	for s.deal() {
		s.readTogether()
		for i := range s.all {
			if s.all[i].isBusy() {
				s.stepAlone(i)
			}
		}
	}
}

// deal gives a piece to each stream that has none, and reports whether any has one.
func (s *streams) deal() (anyBusy bool) {
	for i := range s.all {
		st := &s.all[i]
		if !st.isBusy() && s.dealt < s.roundEnd && !s.isOverdue() {
			st.piece = s.pieceFrom(s.dealt)
			st.at, s.dealt = st.piece.from, st.piece.to
			s.dfa.kept[i] = s.dfa.startAt(0, s.text, st.at)
		}
		anyBusy = anyBusy || st.isBusy()
	}
	return anyBusy
}

// pieceFrom ends a piece with a line, or inside a long one where no match can run on for far.
func (s *streams) pieceFrom(from int) stretch {
	const tryGap = 16 * seam
	text, a := s.text, s.re.decoding.alphabet
	for to := min(from+s.pieceSize, len(text)); ; to += tryGap {
		to = a.encoding.Start(text, to)
		near, far := min(to+seam, len(text)), min(to+tryGap, len(text))
		end := a.lineEnd(text[:far], to)
		if end > near && to > from {
			if size, ok := s.settling(text[to:near]); ok {
				return stretch{from, to, a.encoding.Start(text, to+size)}
			}
		}
		if end < far || far == len(text) {
			return stretch{from, end + 1, end}
		}
	}
}

// readTogether moves all streams on until one needs attention. One with no piece shadows another.
func (s *streams) readTogether() {
	var at [streamCount]int
	var states [streamCount]transition
	steps, busy := len(s.text), 0
	for i := range s.all {
		if st := &s.all[i]; st.isBusy() {
			steps, busy = min(steps, st.piece.seenTo-st.at), i
		}
	}
	if steps == 0 {
		return
	}
	for i := range s.all {
		at[i], states[i] = s.all[busy].at, s.dfa.kept[busy]
		if s.all[i].isBusy() {
			at[i], states[i] = s.all[i].at, s.dfa.kept[i]
		}
	}
	steps = readFour(&s.dfa.table[0], &s.re.decoding.columnOf, &states, &s.text[at[0]], &s.text[at[1]], &s.text[at[2]], &s.text[at[3]], steps)
	for i := range s.all {
		s.all[i].at += steps
		s.dfa.kept[i] = states[i]
	}
	s.cost += steps*fourStepsCost + eventCost
}

// readFour returns how many steps it took, of at most n. Each text has n bytes or more.
//
//go:noinline
func readFour(table *transition, columnOf *[256]uint16, states *[streamCount]transition, a, b, c, d *byte, n int) (steps int) {
	column := func(text *byte) uint16 { return columnOf[*(*byte)(unsafe.Add(unsafe.Pointer(text), steps))] }
	w, x, y, z := states[0], states[1], states[2], states[3]
	for ; steps < n; steps++ {
		*states = [...]transition{w, x, y, z}
		w, x, y, z = lookUp(table, w, column(a)), lookUp(table, x, column(b)), lookUp(table, y, column(c)), lookUp(table, z, column(d))
		if (w|x|y|z)&(notable|matched) != 0 {
			return steps
		}
	}
	*states = [...]transition{w, x, y, z}
	return steps
}

// stepAlone takes one step of a stream, whatever it leads to.
func (s *streams) stepAlone(i int) {
	st, d := &s.all[i], s.dfa
	column := edgeLetter
	if st.at < len(s.text) {
		column = int(d.decoding.columnOf[s.text[st.at]])
	}
	next := d.step(d.kept[i], column)
	st.at++
	if next.is(matched) {
		end := st.at - int(d.stateAt(next).matchedBack)
		st.found = append(st.found, finding{st.piece, end})
		st.at, next = d.decoding.lineEnd(s.text[:st.piece.seenTo], end)+1, d.start(0, lineEdge)
	}
	d.kept[i] = next
}
