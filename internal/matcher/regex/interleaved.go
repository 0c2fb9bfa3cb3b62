package regex

import "unsafe"

const (
	// streamCount is how many places the DFA reads at once. Each step has to wait for the load of the
	// step before it, so several streams take hardly longer than one.
	streamCount = 4
	// The text is read in rounds. Each round is cut into this many pieces, which go to the streams as
	// they come free. Benchmark: russian-words.
	piecesPerRound = 16 * streamCount
	// These are the sizes of a round in bytes. The first is short, in case its first match is all that
	// is wanted.
	firstRound, longestRound = 32 << 10, 512 << 10
	// Each round is this many times as long as the one before.
	roundGrowth = 8
	// A piece has at least this many bytes, unless that would leave a stream without one.
	minPiece = 1 << 10
	// maxPieceOverlap is how many bytes a piece may have to read into the next, if they meet inside a
	// line.
	maxPieceOverlap = 512
)

// interleaved is the strategy with no prefilter: an unanchored DFA reads all of the text, in several
// streams.
type interleaved struct {
	*Cursor
	dfa     *dfa
	streams [streamCount]stream
	// The text before assigned has been given to some stream. The round ends at about roundEnd.
	assigned, roundEnd, roundSize, pieceSize int
}

// A stream reads one piece after another. Its DFA state is one of the pinned ones.
type stream struct {
	piece span
	at    int
	// found has the first match of each matching line in its pieces. The first reported of them have
	// been returned.
	found    []lineMatch
	reported int
}

type lineMatch struct {
	piece span
	end   int
}

func (s *stream) isBusy() bool { return s.at <= s.piece.limit }

func newInterleaved(c *Cursor) strategy {
	s := &interleaved{Cursor: c, dfa: c.newDFA(c.re.forward, true, unaccelerated)}
	s.dfa.pinned = make([]transition, streamCount)
	return s
}

func (s *interleaved) reset() {
	s.assigned, s.roundSize = 0, firstRound
	for i := range s.streams {
		s.streams[i].found, s.streams[i].reported = s.streams[i].found[:0], 0
	}
}

func (s *interleaved) findLine(from int) int {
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

func (s *interleaved) find(from int) (start, end int) {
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

// next returns the next line's match, or else nil and an outcome.
func (s *interleaved) next(from int) (f *lineMatch, outcome int) {
	for {
		var first *stream
		for i := range s.streams {
			st := &s.streams[i]
			if st.reported < len(st.found) && (f == nil || st.found[st.reported].piece.from < f.piece.from) {
				first, f = st, &st.found[st.reported]
			}
		}
		s.assigned = max(s.assigned, from)
		switch {
		case f != nil:
			first.reported++
			return f, 0
		case s.assigned > len(s.text):
			return nil, none
		case s.isDue():
			return nil, s.pause(s.assigned, s.assigned)
		}
		s.readRound()
	}
}

func (s *interleaved) readRound() {
	start, size := s.assigned, min(s.roundSize, len(s.text)+1-s.assigned)
	s.roundEnd, s.pieceSize = s.assigned+size, max(size/piecesPerRound, min(size/streamCount, minPiece))
	s.roundSize = min(roundGrowth*s.roundSize, longestRound)
	for i := range s.streams {
		s.streams[i] = stream{at: 1, found: s.streams[i].found[:0]}
		s.dfa.pinned[i] = s.dfa.start(0, lineEdge)
	}
	for s.assignPieces() {
		if s.hasFailedTrial() {
			s.abandonRound(start)
			return
		}
		s.readTogether()
		for i := range s.streams {
			if s.streams[i].isBusy() {
				s.stepAlone(i)
			}
		}
	}
}

// abandonRound forgets the round that began at a position, but for how far it got. One transition of a huge
// NFA can take a millisecond, so even a few lines would be too dear to finish.
func (s *interleaved) abandonRound(start int) {
	s.moved += s.assigned - start
	for i := range s.streams {
		st := &s.streams[i]
		s.moved -= max(st.piece.to-st.at, 0)
		st.found = st.found[:0]
	}
	s.assigned, s.moved = start, max(s.moved, 0)
}

// assignPieces gives a piece to each stream that has none, and reports whether any stream has one.
func (s *interleaved) assignPieces() (anyBusy bool) {
	for i := range s.streams {
		st := &s.streams[i]
		if !st.isBusy() && s.assigned < s.roundEnd && !s.isOverdue() {
			st.piece = s.pieceFrom(s.assigned)
			st.at, s.assigned = st.piece.from, st.piece.to
			s.dfa.pinned[i] = s.dfa.startAt(0, s.text, st.at)
		}
		anyBusy = anyBusy || st.isBusy()
	}
	return anyBusy
}

// pieceFrom returns the next piece. A piece ends with a line, or inside a long line at a place where
// every match under way soon ends.
func (s *interleaved) pieceFrom(from int) span {
	const tryGap = 16 * maxPieceOverlap
	text, a := s.text, s.re.alphabet.alphabet
	for to := min(from+s.pieceSize, len(text)); ; to += tryGap {
		to = a.Encoding.Start(text, to)
		near, far := min(to+maxPieceOverlap, len(text)), min(to+tryGap, len(text))
		end := a.SubjectEnd(text[:far], to)
		if end > near && to > from {
			size, ok := s.longestUnderWay(text[to:near])
			if ok {
				return span{from, to, a.Encoding.Start(text, to+size)}
			}
		}
		if end < far || far == len(text) {
			return span{from, end + 1, end}
		}
	}
}

// readTogether advances all streams until one needs attention. A stream with no piece repeats the work
// of another.
func (s *interleaved) readTogether() {
	var at [streamCount]int
	var states [streamCount]transition
	steps, busy := len(s.text), 0
	for i := range s.streams {
		st := &s.streams[i]
		if st.isBusy() {
			steps, busy = min(steps, st.piece.limit-st.at), i
		}
	}
	if steps == 0 {
		return
	}
	for i := range s.streams {
		at[i], states[i] = s.streams[busy].at, s.dfa.pinned[busy]
		if s.streams[i].isBusy() {
			at[i], states[i] = s.streams[i].at, s.dfa.pinned[i]
		}
	}
	steps = readFour(&s.dfa.table[0], &s.re.alphabet.columnOf, &states, &s.text[at[0]], &s.text[at[1]], &s.text[at[2]], &s.text[at[3]], steps)
	for i := range s.streams {
		s.streams[i].at += steps
		s.dfa.pinned[i] = states[i]
	}
	s.cost += steps*fourStepsCost + eventCost
}

// readFour takes up to n steps in four texts of at least n bytes, and returns how many it took.
//
//go:noinline
func readFour(table *transition, columnOf *[256]uint16, states *[streamCount]transition, a, b, c, d *byte, n int) (steps int) {
	column := func(text *byte) uint16 { return columnOf[*(*byte)(unsafe.Add(unsafe.Pointer(text), steps))] }
	w, x, y, z := states[0], states[1], states[2], states[3]
	for ; steps < n; steps++ {
		*states = [...]transition{w, x, y, z}
		w, x, y, z = lookUp(table, w, column(a)), lookUp(table, x, column(b)), lookUp(table, y, column(c)), lookUp(table, z, column(d))
		if (w|x|y|z)&(special|matched) != 0 {
			return steps
		}
	}
	*states = [...]transition{w, x, y, z}
	return steps
}

// stepAlone takes one step of one stream on the slow path.
func (s *interleaved) stepAlone(i int) {
	st, d := &s.streams[i], s.dfa
	column := edgeSymbol
	if st.at < len(s.text) {
		column = int(d.alphabet.columnOf[s.text[st.at]])
	}
	next := d.step(d.pinned[i], column)
	st.at++
	if next.is(matched) {
		end := st.at - int(d.stateAt(next).matchedBack)
		st.found = append(st.found, lineMatch{st.piece, end})
		st.at, next = d.alphabet.SubjectEnd(s.text[:st.piece.limit], end)+1, d.start(0, lineEdge)
	}
	d.pinned[i] = next
}
