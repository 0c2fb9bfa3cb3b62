package searcher

import (
	"bytes"
	"iter"
	"slices"

	"bmgrep/internal/code"
	"bmgrep/internal/memory"
	"bmgrep/internal/report"
	"bmgrep/output"
)

// addFunctions adds the functions around what is selected, or their headers, as context.
func (s *codeSelector) addFunctions(sel *selection) {
	found := sel.own.(*codeFindings)
	var names, bodies []span
	var last *code.Scope
	describer := functionDescriber{text: sel.Lines, terminator: s.lines.Terminator}
	if sel.count > 0 {
		s.filter.parsed().Expect(sel.runs[0].start, sel.selectedTo-1)
	}
	for at := range s.selectedPlaces(sel, found.matches) {
		scope := s.scopeAround(at)
		if s.namesFunctions {
			found.functions = append(found.functions, placedFunction{int64(at), describer.describe(scope)})
		}
		if scope == nil || scope == last {
			continue
		}
		last = scope
		if s.filter.ShowsHeader && !s.namesFunctions {
			names = append(names, span{int32(scope.NameStart), int32(scope.NameStart + 1)})
		}
		if s.filter.ShowsBody {
			bodies = append(bodies, span{int32(s.filter.parsed().CommentStart(scope)), int32(scope.End)})
		}
	}
	if len(names)+len(bodies) == 0 {
		return
	}
	bodyRuns := s.linesOf(sel.Lines, bodies, run{isContext: true})
	headerRuns := s.linesOf(sel.Lines, names, run{isContext: true, isHeader: true, leads: true})
	runs := overlay(overlay(sel.runs, bodyRuns), headerRuns)
	markLeads(runs, bodyRuns)
	sel.runs = append(memory.Grow(sel.runs[:0], len(runs)), runs...)
}

// selectedPlaces gives the start of each selected match, or of each selected line if those have none.
func (s *codeSelector) selectedPlaces(sel *selection, matches []span) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, r := range sel.runs {
			for at := r.start; !r.isContext && s.lines.Invert && at < r.end; at = s.lines.lineAfter(sel.Lines, at) {
				if !yield(at) {
					return
				}
			}
			for ; !r.isContext && len(matches) > 0 && int(matches[0].start) < r.end; matches = matches[1:] {
				if int(matches[0].start) >= r.start && !yield(int(matches[0].start)) {
					return
				}
			}
		}
	}
}

// scopeAround returns the function or type at a position, or nil. If whole functions are shown, a function's comment
// is part of it.
func (s *codeSelector) scopeAround(at int) *code.Scope {
	syntax := s.filter.parsed()
	if s.filter.ShowsBody {
		below := syntax.ScopeBelow(at)
		if below != nil && syntax.CommentStart(below) <= at {
			return below
		}
	}
	return syntax.ScopeAt(at)
}

// linesOf returns runs like a model for the lines that some spans touch.
func (s *codeSelector) linesOf(text []byte, spans []span, model run) (runs []run) {
	done := 0
	for _, covered := range merged(spans) {
		if int(covered.end) <= done {
			continue
		}
		model.start = done + s.lines.unitStart(text[done:], max(int(covered.start)-done, 0))
		model.end = s.lines.lineAfter(text, int(covered.end)-1)
		runs, done = append(runs, model), model.end
	}
	return runs
}

// overlay lays runs of context over others. They cover any context below them, but no selected line.
func overlay(below, above []run) []run {
	if len(above) == 0 {
		return below
	}
	all := make([]run, 0, len(below)+2*len(above))
	done := 0
	for len(below)+len(above) > 0 {
		switch {
		case len(below) > 0 && below[0].end <= done:
			below = below[1:]
			continue
		case len(above) > 0 && above[0].end <= done:
			above = above[1:]
			continue
		}
		next := firstVisible(below, above, done)
		all, done = append(all, next), next.end
	}
	return all
}

// firstVisible returns the first stretch of either list that shows at or after a position.
func firstVisible(below, above []run, from int) run {
	clipped := func(r run) run {
		r.start = max(r.start, from)
		return r
	}
	switch {
	case len(above) == 0:
		return clipped(below[0])
	case len(below) == 0:
		return clipped(above[0])
	}
	lower, upper := clipped(below[0]), clipped(above[0])
	switch {
	case lower.start <= upper.start && !lower.isContext:
		return lower
	case lower.start < upper.start:
		lower.end = min(lower.end, upper.start)
		return lower
	case lower.start > upper.start:
		upper.end = min(upper.end, lower.start)
	default:
		upper.end = min(upper.end, lower.end)
	}
	return upper
}

// markLeads marks the lines of each function that come before its first selected one.
func markLeads(runs, bodies []run) {
	for _, body := range bodies {
		first, _ := slices.BinarySearchFunc(runs, body.start, func(r run, start int) int { return r.start - start })
		for i := first; i < len(runs) && runs[i].isContext && runs[i].start < body.end; i++ {
			runs[i].leads = true
		}
	}
}

// A placedFunction is the function at a position, or nil.
type placedFunction struct {
	at       int64
	function *output.Extent
}

// A functionDescriber gives scopes the numbers of their lines.
type functionDescriber struct {
	text       []byte
	terminator byte
	// lineEnds holds the position of each terminator, once the first scope has been described.
	lineEnds  []int32
	described map[*code.Scope]*output.Extent
}

func (d *functionDescriber) describe(scope *code.Scope) *output.Extent {
	if scope == nil {
		return nil
	}
	if d.described == nil {
		d.described = map[*code.Scope]*output.Extent{}
		for at, b := range d.text {
			if b == d.terminator {
				d.lineEnds = append(d.lineEnds, int32(at))
			}
		}
	}
	if d.described[scope] == nil {
		d.described[scope] = &output.Extent{
			FirstLine: d.numberOf(scope.Start), LastLine: d.numberOf(scope.End - 1),
			Name: bytes.Clone(d.text[scope.NameStart:scope.NameEnd]), NameLine: d.numberOf(scope.NameStart),
		}
	}
	return d.described[scope]
}

func (d *functionDescriber) numberOf(at int) int64 {
	before, _ := slices.BinarySearch(d.lineEnds, int32(at))
	return int64(before) + 1
}

// withFunctions gives each selected line the function of its first match.
type withFunctions struct {
	report.Batch
	functions []placedFunction
}

func (b *withFunctions) Line(line *output.Line) {
	for len(b.functions) > 0 && b.functions[0].at < line.Offset {
		b.functions = b.functions[1:]
	}
	line.Function = nil
	if !line.IsContext && len(b.functions) > 0 && b.functions[0].at < line.Offset+int64(len(line.Text)) {
		line.Function = b.functions[0].function
	}
	b.Batch.Line(line)
}
