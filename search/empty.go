package search

// nothing is the engine, and the finder, of the set with no patterns.
type nothing struct{}

func (nothing) newFinder(*Stats) finder   { return nothing{} }
func (nothing) reset([]byte)              {}
func (nothing) find(int) (start, end int) { return -1, -1 }
func (nothing) name() string              { return "nothing" }
func (nothing) explain() []Fact           { return nil }

// withEmpty adds the empty pattern to a set. It matches between any two characters that the
// bounds allow.
type withEmpty struct {
	rest   engine
	bounds bounds
}

type withEmptyFinder struct {
	*withEmpty
	others Cursor // others remembers the next non-empty match while the empty ones before it are handed out.
}

func (e *withEmpty) newFinder(stats *Stats) finder {
	return &withEmptyFinder{withEmpty: e, others: Cursor{finder: e.rest.newFinder(stats)}}
}

func (f *withEmptyFinder) reset(text []byte) { f.others.Reset(text) }

func (f *withEmptyFinder) find(from int) (start, end int) {
	text := f.others.text
	start, end = f.others.Find(from)
	for at := from; at <= len(text) && at != start; at++ {
		if f.bounds.allowStart(text, at) && f.bounds.allowEnd(text, at) && !f.bounds.Encoding.Splits(text, at) {
			return at, at
		}
	}
	return start, end
}

func (e *withEmpty) name() string { return "the empty pattern, and " + e.rest.name() }

func (e *withEmpty) explain() []Fact { return e.rest.explain() }
