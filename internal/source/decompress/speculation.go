package decompress

const (
	// A speculation aims at speculationText bytes of text, and stops at twice that. Benchmarks:
	// bgzip, bzip2.
	speculationText   = 4 << 20
	speculationMemory = 5 * speculationText
	// The data is dealt out in stretches of between these sizes, in bytes.
	minStretch, maxStretch = 16 << 10, 2 << 20
	// maxFalseStarts is how many false starts a speculation may make.
	maxFalseStarts = 4
)

// A speculation looks for a unit of the format, such as a block, that starts in a stretch of the data.
// It decodes from there up to the first unit that starts beyond the stretch. It proves right if the
// main decoding arrives at the very bit where it started. Otherwise only its time is lost.
type speculation struct {
	decoding
	from, to   int64 // from and to bound the stretch, in bits.
	start, end int64 // start and end bound the data that was decoded, in bits.
	chunks     []chunk
	done       chan struct{}
}

// A speculator keeps the pool at work on the data ahead of a decoding.
type speculator struct {
	*decoding
	// find returns the first bit in a range at which a unit seems to start, or -1. decodeUnit decodes one.
	find       func(data []byte, from, to int) int
	decodeUnit func(*decoding) error
	// overlap is how many bytes past its stretch a speculation can read.
	overlap int

	pending []*speculation
	planned int64 // planned is the offset at which the last stretch ends.
	stretch int64
	// The size of a stretch was last fitted to the compression ratio at this offset and this amount of
	// text.
	fittedAt, fittedText int64
}

// take returns the speculation that starts where the decoding stands, and moves the decoding to its
// end. It returns nil if there is none.
func (s *speculator) take() *speculation {
	s.launchAll()
	for len(s.pending) > 0 && s.pending[0].from <= s.position() {
		g := s.pending[0]
		<-g.done
		if g.start > s.position() {
			return nil
		}
		s.pending = s.pending[1:]
		s.pool.release(speculationMemory)
		if g.start == s.position() {
			s.skipTo(int(g.end - 8*s.offset))
			s.launchAll()
			return g
		}
		g.discard()
	}
	return nil
}

// adopt sends the text of the speculation that starts where the decoding stands, and reports whether
// there was one.
func (s *speculator) adopt() bool {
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

func (s *speculator) launchAll() {
	if s.pool == nil || s.produced < aheadFrom/2 || s.isCancelled {
		return
	}
	s.fitStretch()
	for s.pool.acquire(speculationMemory) {
		if !s.launch() {
			s.pool.release(speculationMemory)
			return
		}
	}
}

func (s *speculator) fitStretch() {
	text := s.produced - s.fittedText
	if s.stretch == 0 || text >= 2*speculationText {
		s.stretch = min(max((s.offset-s.fittedAt)*speculationText/text, minStretch), maxStretch)
		s.fittedAt, s.fittedText = s.offset, s.produced
	}
}

// launch starts a speculation on the next stretch, if that data has arrived.
func (s *speculator) launch() bool {
	from := max(s.planned, s.offset)
	first := int(from - s.offset)
	last := first + int(s.stretch) + s.overlap
	isThere := s.tryFill(last) || s.err != nil && len(s.data) > first+minStretch
	if !isThere {
		return false
	}
	data, err := s.copyOf(first, min(last, len(s.data)))
	if err != nil {
		return false
	}
	s.planned = from + s.stretch
	g := &speculation{decoding: decoding{input: data}, from: 8 * from, to: 8 * s.planned, start: -1, done: make(chan struct{})}
	s.pending = append(s.pending, g)
	go g.attempt(s)
	return true
}

// abandon drops the speculations that are left.
func (s *speculator) abandon() {
	for _, g := range s.pending {
		<-g.done
		g.discard()
		s.pool.release(speculationMemory)
	}
	s.pending = nil
}

func (g *speculation) attempt(s *speculator) {
	defer close(g.done)
	g.send = func(c chunk) bool {
		g.chunks = append(g.chunks, c)
		return true
	}
	g.run(func(*decoding) error {
		g.decodeUnits(s.find, s.decodeUnit)
		return nil
	})
}

func (g *speculation) discard() {
	for _, c := range g.chunks {
		c.discard()
	}
}

func (g *speculation) decodeUnits(find func(data []byte, from, to int) int, unit func(*decoding) error) {
	whole := g.input
	g.limit = 3 * speculationText
	for at, tries := -1, 0; g.start < 0 && tries < maxFalseStarts; tries++ {
		g.input = whole
		at = find(g.data, at+1, int(g.to-g.from))
		if at < 0 {
			return
		}
		g.skipTo(at)
		for g.position() < g.to && g.produced < 2*speculationText && g.keepIfWhole(unit) {
			g.start, g.end = g.from+int64(at), g.position()
		}
	}
}

// keepIfWhole decodes a unit, and reports whether that succeeded. A unit that fails leaves no text
// behind, only memory to free.
func (g *speculation) keepIfWhole(unit func(*decoding) error) bool {
	kept := len(g.chunks)
	err := unit(&g.decoding)
	g.sumWith(nil)
	for i := kept; err != nil && i < len(g.chunks); i++ {
		g.chunks[i] = chunk{memory: g.chunks[i].memory}
	}
	return err == nil
}
