package regex

import (
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/prefilter"
	"bmgrep/internal/simd"
	"bmgrep/search"
)

// shapes says what the bytes around a cut must be.
type shapes struct {
	general *prefilter.Shape
	// shortestOnly, if not nil, is more selective. It holds only in text that has none of the bytes in
	// longerLeads.
	shortestOnly *prefilter.Shape
	longerLeads  char.ByteSet
}

func (re *Regexp) shapesAt(cut int, s *columnBuilder) shapes {
	// Assertions at the start of the pattern take no room, so what they require of the byte before
	// counts for the first cut.
	behindCut := cut
	for cut == 0 && behindCut < len(re.items) && re.items[behindCut].Op == syntax.OpAssert {
		behindCut++
	}
	columnsOf := func(shortestOnly bool) (columns []prefilter.Column) {
		s.shortestOnly, s.longerLeads = shortestOnly, char.ByteSet{}
		unknown := char.ByteSet{}.Complement()
		after := s.columnsFrom(re.forward, cut, unknown)
		for i, bytes := range after {
			columns = append(columns, prefilter.Column{Offset: i, Bytes: bytes})
		}
		for i, bytes := range s.columnsFrom(re.reverse, behindCut, append(after, unknown)[0]) {
			columns = append(columns, prefilter.Column{Offset: -1 - i, Bytes: bytes})
		}
		return columns
	}
	general, shortestOnly := columnsOf(false), columnsOf(true)
	found := shapes{general: prefilter.NewShape(general), longerLeads: s.longerLeads}
	sameInASCII := func(a, b prefilter.Column) bool { return a.Offset == b.Offset && a.Bytes.ASCII() == b.Bytes.ASCII() }
	if !slices.EqualFunc(general, shortestOnly, sameInASCII) {
		found.shortestOnly = prefilter.NewShape(shortestOnly)
	}
	return found
}

func (s shapes) sharpest() *prefilter.Shape {
	if s.shortestOnly != nil {
		return s.shortestOnly
	}
	return s.general
}

// classHits finds the places that fit some shapes.
type classHits struct {
	prefilter.Candidates
	text                  []byte
	general, shortestOnly *prefilter.Classes
	longerLeads           *simd.Skipper
	// last is the filter that scanned last.
	last *prefilter.Classes
	// chooser is charged for the look-ups beyond the first few, which its plan has not counted on.
	chooser *planChooser
}

func newClassHits(c *Cursor, s shapes) hitFinder {
	backend := c.re.backend
	h := &classHits{general: prefilter.NewClasses(s.general, backend), chooser: &c.planChooser}
	h.Filter, h.last = h, h.general
	if s.shortestOnly != nil {
		h.shortestOnly, h.longerLeads = prefilter.NewClasses(s.shortestOnly, backend), simd.NewSkipper(backend, s.longerLeads)
	}
	return h
}

func (h *classHits) Reset(text []byte) {
	h.text = text
	h.Candidates.Reset(text)
}

// Scan uses the more selective shape on each span of text that allows it.
func (h *classHits) Scan(text []byte, from, to int, found *simd.Batch) int {
	const margin = maxColumnOffset + 16
	near := text[max(from-margin, 0):min(to+margin, len(text))]
	h.last = h.general
	if h.shortestOnly != nil && h.longerLeads.Skip(near) == len(near) {
		h.last = h.shortestOnly
	}
	const free, bytesPerUnit = 2, 3 // One look-up costs a unit for this many bytes.
	h.chooser.cost += max(h.last.Lookups()-free, 0) * (to - from) / bytesPerUnit
	return h.last.Scan(text, from, to, found)
}

func (h *classHits) Missed(at int) { h.last.Missed(h.text, at) }

// literalHits finds the starts of some literals.
type literalHits struct{ *search.Cursor }

func (c *Cursor) newLiteralHits(m *search.Matcher) literalHits {
	cursor := m.NewCursor()
	c.literalCursors = append(c.literalCursors, cursor)
	return literalHits{cursor}
}

func (h literalHits) Next(from int) int {
	start, _ := h.Find(from)
	return start
}

func (literalHits) Missed(int) {}
