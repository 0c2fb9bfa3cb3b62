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
	// budgetPerByte is how many nanoseconds look-ups may take for each byte of text, before the
	// fallback is cheaper.
	budgetPerByte int
	fallback      engine
	// newParts returns one goroutine's filter and look-up.
	newParts func() (adaptiveFilter, lookup)
	facts    []Fact
}

// A lookup returns the end of the longest match that starts at text[at], or -1, and what it cost.
type lookup func(text []byte, at int) (end, cost int)

// An adaptiveFilter can be told to test more bytes, so that it passes fewer false candidates.
type adaptiveFilter interface {
	prefilter.Filter
	widen()
}

const (
	// The budget never holds more than what this many bytes of text earn. Benchmark: words-10.
	maxBudgetBytes = 16 << 10
	// fallbackStretch is how many bytes the fallback searches each time the budget runs out.
	fallbackStretch = 1 << 20
	// matchRefund is about the nanoseconds that any engine pays for a match, which the budget is spared.
	matchRefund = 64
)

// These are the budgets for each byte, in nanoseconds, in front of each fallback. The automaton's is far above
// its usual speed, since it has to be built first. Benchmarks: words-10, ignore-case, words-38660.
const hashingCostPerByte, foldingCostPerByte, automatonCostPerByte = 1, 2, 128

type filteredFinder struct {
	*filtered
	stats             *Stats
	widen             func()
	matchAt           lookup
	text              []byte
	candidates        prefilter.Candidates
	budget            int
	fallbackFinder    finder // fallbackFinder is made when it is first needed.
	fallbackBytesLeft int
}

func (e *filtered) newFinder(stats *Stats) finder {
	filter, matchAt := e.newParts()
	return &filteredFinder{
		filtered: e, stats: stats, widen: filter.widen, matchAt: matchAt,
		candidates: prefilter.Candidates{Filter: filter, Shortest: e.dict.shortest},
		budget:     maxBudgetBytes * e.budgetPerByte,
	}
}

func (f *filteredFinder) reset(text []byte) {
	f.text = text
	f.candidates.Reset(text)
	if f.fallbackFinder != nil {
		f.fallbackFinder.reset(text)
	}
}

func (f *filteredFinder) find(from int) (start, end int) {
	text := f.text
	for f.fallbackBytesLeft <= 0 {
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
			f.widen()
		}
		f.earn(at + 1 - from)
		f.spend(cost)
		from = at + 1
	}
	start, end = f.fallbackFinder.find(from)
	if start < 0 {
		f.fallbackBytesLeft -= len(text) - from
	} else {
		f.fallbackBytesLeft -= start + 1 - from
	}
	return start, end
}

func (f *filteredFinder) earn(distance int) {
	f.budget = min(f.budget+min(distance, maxBudgetBytes)*f.budgetPerByte, maxBudgetBytes*f.budgetPerByte)
}

func (f *filteredFinder) spend(cost int) {
	f.stats.lookupCost += int64(cost)
	f.budget -= cost
	if f.budget >= 0 {
		return
	}
	// The stretch also pays off the debt, which one look-up among long patterns can make large.
	f.fallbackBytesLeft, f.budget = fallbackStretch-f.budget, maxBudgetBytes*f.budgetPerByte
	if f.fallbackFinder == nil {
		f.fallbackFinder = f.fallback.newFinder(f.stats)
		f.fallbackFinder.reset(f.text)
	}
}

func (e *filtered) name() string { return e.label }

func (e *filtered) explain() []Fact {
	return slices.Concat(e.facts, []Fact{{"if candidates crowd", e.fallback.name()}}, e.fallback.explain())
}
