package searcher

import (
	"bmgrep/internal/matcher"
	"bmgrep/internal/memory"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher/framer"
	"bmgrep/search"
)

// Bytes returns the target of each occurrence of a pattern, overlapping or not, with no regard to lines.
func Bytes(pattern *matcher.Pattern) Target { return byteTarget{patternTarget{pattern}} }

type byteTarget struct{ patternTarget }

func (t byteTarget) newSelector(r *rules) selector {
	s := &byteSelector{r, newMatchPrinter(r, t.pattern, t.pattern.NewMatcher()), t.pattern.Overlap}
	s.matches.overlap = true
	return s
}

// A byteSelector selects occurrences. Each of its blocks is one window.
type byteSelector struct {
	*rules
	*matchPrinter
	windowOverlap int
}

func (s *byteSelector) newFramer(text origin) (framer.Framer, error) {
	return framer.NewRaw(text.Source, s.windowOverlap), nil
}

func (*byteSelector) cutChecker() *framer.CutChecker { return nil }
func (*byteSelector) extent() extent                 { return nil }
func (*byteSelector) findsNothingIn([]byte) bool     { return false }
func (s *byteSelector) stats() search.Stats          { return s.matches.matcher.Stats() }

func (s *byteSelector) selectIn(sel *selection, limit int64) {
	sel.spans = sel.spans[:0]
	s.matches.reset(sel.Window.Data, sel.Window.From, sel.Window.To)
	for sel.count = 0; sel.count < limit; sel.count++ {
		start, end := s.matches.next()
		if start < 0 {
			break
		}
		sel.spans = memory.Append(sel.spans, span{int32(start), int32(end)})
	}
	sel.needsText = s.printsText && sel.count > 0
}

func (s *byteSelector) join(c *carry, sel *selection) error {
	sel.offset = c.offset
	if sel.count > 0 {
		c.selectedTo = c.offset - int64(sel.Window.From) + int64(sel.spans[sel.count-1].end)
	}
	c.selected += sel.count
	c.matchCount += sel.count
	c.offset += int64(sel.Window.Size)
	sel.hasOutput = s.printsText && sel.count > 0
	return nil
}

func (s *byteSelector) hasEnough(c *carry, _ *selection, _ bool) bool { return c.selected >= s.limit }

func (s *byteSelector) print(sel *selection, out report.Batch) error {
	s.printSpans(&sel.Window, sel.spans, sel.offset, out)
	return nil
}
