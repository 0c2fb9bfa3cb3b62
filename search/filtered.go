package search

import (
	"slices"

	"bmgrep/internal/prefilter"
)

// filtered is an engine that looks up each candidate of a filter on its own. That is fast on
// ordinary text but quadratic on hostile text, so look-ups are paid from a budget that grows with
// the distance covered. When it runs out, a slower engine takes the next stretch.
type filtered struct {
	label string
	dict  *dictionary
	// allowance is what look-ups may cost per byte of text before the fallback is the better deal.
	allowance int
	fallback  engine
	// newParts returns one goroutine's filter and look-up.
	newParts func() (sharpFilter, lookup)
	facts    []Fact
}

// A lookup returns the end of the longest match that starts at text[at], or -1, and what it cost.
type lookup func(text []byte, at int) (end, cost int)

// A sharpFilter can be told to spend more on each byte so as to pass fewer false candidates.
type sharpFilter interface {
	prefilter.Filter
	sharpen()
}

const (
	savingsLimit    = 16 << 10 // the budget never holds more than this many bytes' allowance
	fallbackStretch = 1 << 20
	matchRefund     = 64 // any engine pays about this much for a match
)

type filteredFinder struct {
	*filtered
	stats      *Stats
	sharpen    func()
	matchAt    lookup
	text       []byte
	candidates prefilter.Candidates
	budget     int
	slower     finder // made when first needed
	slowerFor  int    // how many more bytes it is to search
}

func (e *filtered) newFinder(stats *Stats) finder {
	filter, matchAt := e.newParts()
	return &filteredFinder{
		filtered: e, stats: stats, sharpen: filter.sharpen, matchAt: matchAt,
		candidates: prefilter.Candidates{Filter: filter, Shortest: e.dict.shortest},
		budget:     savingsLimit * e.allowance,
	}
}

func (f *filteredFinder) reset(text []byte) {
	f.text = text
	f.candidates.Reset(text)
	if f.slower != nil {
		f.slower.reset(text)
	}
}

func (f *filteredFinder) find(from int) (start, end int) {
	text := f.text
	for f.slowerFor <= 0 {
		at := f.candidates.Next(from)
		if at < 0 {
			f.earn(len(text) - from)
			return -1, -1
		}
		end, cost := f.matchAt(text, at)
		if end >= 0 {
			f.earn(at + 1 - from)
			f.spend(cost - matchRefund)
			return at, end
		}
		if f.candidates.Missed() {
			f.sharpen()
		}
		f.earn(at + 1 - from)
		f.spend(cost)
		from = at + 1
	}
	start, end = f.slower.find(from)
	if start < 0 {
		f.slowerFor -= len(text) - from
	} else {
		f.slowerFor -= start + 1 - from
	}
	return start, end
}

func (f *filteredFinder) earn(distance int) {
	f.budget = min(f.budget+min(distance, savingsLimit)*f.allowance, savingsLimit*f.allowance)
}

func (f *filteredFinder) spend(cost int) {
	f.stats.lookupCost += int64(cost)
	f.budget -= cost
	if f.budget >= 0 {
		return
	}
	// The stretch also pays off the debt, which one look-up among long patterns can make large.
	f.slowerFor, f.budget = fallbackStretch-f.budget, savingsLimit*f.allowance
	if f.slower == nil {
		f.slower = f.fallback.newFinder(f.stats)
		f.slower.reset(f.text)
	}
}

func (e *filtered) name() string { return e.label }

func (e *filtered) explain() []Fact {
	return slices.Concat(e.facts, []Fact{{"if candidates crowd", e.fallback.name()}}, e.fallback.explain())
}
