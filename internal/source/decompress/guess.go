package decompress

const (
	// guessText is about how much text a guess is meant to give. It stops at twice that.
	guessText   = 4 << 20
	guessMemory = 5 * guessText
	// The data is dealt out in stretches of between these sizes.
	leastStretch, mostStretch = 16 << 10, 2 << 20
	// mostTries is how many false starts a guess may make.
	mostTries = 4
)

// A guess looks for a unit of the format that starts in a stretch of the data, and decodes from there
// to the first that starts beyond. It proves right if the decoding gets to the very bit that it
// started at. Otherwise only its time is lost.
type guess struct {
	decoding
	from, to   int64 // the stretch, in bits
	start, end int64 // what was decoded
	chunks     []chunk
	marked     []uint16 // the text, if it is one that depends on the text before
	done       chan struct{}
}

// A guesser keeps the crew at work on the data ahead of a decoding.
type guesser struct {
	*decoding
	work func(*guess)
	// overlap is how far past its stretch a guess can see.
	overlap int
	// takesTurns leaves every other stretch to the decoding itself.
	takesTurns bool
	isPaused   bool

	pending []*guess
	planned int64 // the offset at which the last stretch ends
	stretch int64
	// The stretch was last fitted to the ratio of compression at this offset and amount of text.
	fittedAt, fittedText int64
}

// take returns the guess that starts where the decoding stands, having moved that to its end; or nil.
func (s *guesser) take() *guess {
	s.plan()
	for len(s.pending) > 0 && s.pending[0].from <= s.position() {
		g := s.pending[0]
		<-g.done
		if g.start > s.position() {
			return nil
		}
		s.pending = s.pending[1:]
		s.crew.dismiss(guessMemory)
		if g.start == s.position() {
			s.skipTo(int(g.end - 8*s.offset))
			s.plan()
			return g
		}
		g.discard()
	}
	return nil
}

// adopt sends the text of the guess that starts where the decoding stands, if there is one.
func (s *guesser) adopt() bool {
	g := s.take()
	if g == nil {
		return false
	}
	s.flush()
	for _, c := range g.chunks {
		s.emit(c)
	}
	return true
}

func (s *guesser) plan() {
	if s.crew == nil || s.produced < aheadFrom/2 || s.isCancelled || s.isPaused {
		return
	}
	s.fitStretch()
	for !(s.takesTurns && len(s.pending) > 1) && s.crew.hire(guessMemory) {
		if !s.launch() {
			s.crew.dismiss(guessMemory)
			return
		}
	}
}

func (s *guesser) fitStretch() {
	text := s.produced - s.fittedText
	if s.stretch == 0 || text >= 2*guessText {
		s.stretch = min(max((s.offset-s.fittedAt)*guessText/text, leastStretch), mostStretch)
		s.fittedAt, s.fittedText = s.offset, s.produced
	}
}

// launch starts on the next stretch, if it has arrived.
func (s *guesser) launch() bool {
	from := max(s.planned, s.offset)
	if s.takesTurns {
		from += s.stretch
	}
	first := int(from - s.offset)
	last := first + int(s.stretch) + s.overlap
	isThere := s.offer(last) || s.err != nil && len(s.data) > first+leastStretch
	if !isThere {
		return false
	}
	data, err := s.copyOf(first, min(last, len(s.data)))
	if err != nil {
		return false
	}
	s.planned = from + s.stretch
	g := &guess{decoding: decoding{input: data}, from: 8 * from, to: 8 * s.planned, start: -1, done: make(chan struct{})}
	s.pending = append(s.pending, g)
	go g.attempt(s.work)
	return true
}

// abandon drops the guesses that are left.
func (s *guesser) abandon() {
	for _, g := range s.pending {
		<-g.done
		g.discard()
		s.crew.dismiss(guessMemory)
	}
	s.pending = nil
}

func (g *guess) attempt(work func(*guess)) {
	defer close(g.done)
	g.send = func(c chunk) bool {
		g.chunks = append(g.chunks, c)
		return true
	}
	g.run(func(*decoding) error {
		work(g)
		return nil
	})
}

func (g *guess) discard() {
	for _, c := range g.chunks {
		c.discard()
	}
}

// decodeUnits is the work of a guess whose units depend on nothing. find returns the first bit, from
// one up to another, at which one seems to start, or -1.
func (g *guess) decodeUnits(find func(data []byte, from, to int) int, unit func(*decoding) error) {
	whole := g.input
	g.limit = 3 * guessText
	for at, tries := -1, 0; g.start < 0 && tries < mostTries; tries++ {
		g.input = whole
		at = find(g.data, at+1, int(g.to-g.from))
		if at < 0 {
			return
		}
		g.skipTo(at)
		for g.position() < g.to && g.produced < 2*guessText && g.keepIfWhole(unit) {
			g.start, g.end = g.from+int64(at), g.position()
		}
	}
}

// keepIfWhole decodes a unit. Of one that fails, nothing is left but memory to free.
func (g *guess) keepIfWhole(unit func(*decoding) error) bool {
	kept := len(g.chunks)
	err := unit(&g.decoding)
	g.sumWith(nil)
	for i := kept; err != nil && i < len(g.chunks); i++ {
		g.chunks[i] = chunk{memory: g.chunks[i].memory}
	}
	return err == nil
}
