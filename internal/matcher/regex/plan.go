package regex

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/required"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/simd"
	"bmgrep/search"
)

// A plan is a prefilter, or none, and a strategy for verifying its hits. This file has every rule for
// which plans a pattern gets. A planChooser picks among them as the search goes.
type plan struct {
	newStrategy func(*Cursor) strategy
	describe    func() string
	// scanCost is what the prefilter costs for each byte of text, and estimatedCost what the whole plan is
	// expected to. Both are in the unit of chooser.go.
	scanCost, estimatedCost float64
	// leastCost is the cost for each byte below which the plan is not worth a try.
	leastCost float64
}

// These limits bound the time to compile a pattern.
const (
	maxCuts  = 12
	maxPlans = 7
	// hugeProgram is the number of NFA instructions from which only the first cut is tried.
	hugeProgram = 50_000
)

// The cost estimates, in the unit of chooser.go. Benchmarks: inner-literal, hashes, regex-list.
const (
	// hitCost is the cost of verifying one hit at a cut, and lineCost that of verifying a whole line.
	hitCost  = 2 * runCost
	lineCost = 4 * hitCost
	// A byte-class prefilter costs classFilterCost for each byte, and classLookupCost more for each of its
	// columns that is not a single byte.
	classFilterCost, classLookupCost = 0.5, 0.1
	// longRunCost is what the search for long runs of a class costs for each byte.
	longRunCost = 1.0
	// innerCutCost only breaks ties in favour of the first cut, which needs no reverse DFA.
	innerCutCost = 0.01
	// unfilteredCost is the cost of each byte without a prefilter.
	unfilteredCost = float64(fourStepsCost) / streamCount
	// leastUnfilteredCost is the cost of each byte without a prefilter if most lines match early, so that the
	// rest of each line is skipped.
	leastUnfilteredCost = 1.0
)

// optimisticCost returns the cost for each byte that the plan would have on text with no false hits. A plan
// is tried only if the current one costs more than this.
func (p *plan) optimisticCost() float64 {
	// A change of plan has a cost of its own, so the new plan has to be better by a margin: a factor on the
	// scan, and a constant for each byte. Benchmarks: server-errors, email.
	const scanMargin, switchMargin = 1.3, 0.3
	// A small share of the estimate orders the plans whose scans cost the same.
	const tieBreakShare = 0.001
	scanOnly := scanMargin*p.scanCost + tieBreakShare*p.estimatedCost
	return max(min(scanOnly, p.estimatedCost), p.leastCost) + switchMargin
}

func cheapestEstimate(plans []plan) int {
	best := 0
	for i := range plans {
		if plans[i].estimatedCost < plans[best].estimatedCost {
			best = i
		}
	}
	return best
}

// makePlans returns the plan with no prefilter, followed by the most promising others.
func (re *Regexp) makePlans() []plan {
	var plans []plan
	s := &columnBuilder{alphabet: re.alphabet, spelled: map[*rune]*spellings{}}
	for _, cut := range re.cuts() {
		plans = re.appendPlansAt(plans, cut, s)
	}
	rarest, branches := re.literals.Rarest, re.filterableBranches()
	switch {
	case branches != nil:
		plans = append(plans, re.branchPlan(branches))
	case re.suitsLiteralSearch(rarest) && !re.Multiline:
		plans = append(plans, re.literalPlan(rarest, "anywhere in a match", lineCost, func(c *Cursor, h hitFinder) strategy {
			return &lineVerifier{Cursor: c, hits: h}
		}))
	}
	plans = re.appendRunPlan(plans)
	slices.SortStableFunc(plans, func(a, b plan) int { return cmp.Compare(a.estimatedCost, b.estimatedCost) })
	return append([]plan{re.unfilteredPlan()}, plans[:min(len(plans), maxPlans)]...)
}

func (re *Regexp) unfilteredPlan() plan {
	p := plan{newStrategy: newInterleaved, describe: func() string { return "none" }, estimatedCost: unfilteredCost}
	switch {
	case !re.Multiline:
		p.leastCost = leastUnfilteredCost
	case re.tree.MaxBytes() >= 0:
		p.leastCost = unfilteredCost
	default: // The text may be one piece, which is read forward and then back.
		p.scanCost, p.estimatedCost = stepCost, 2*stepCost
	}
	return p
}

// cuts returns the cuts that are worth a prefilter of their own. Items of a fixed size in bytes are
// covered by the columns of the cut before them.
func (re *Regexp) cuts() []int {
	cuts := []int{0}
	for i := 1; i < len(re.items) && len(cuts) < maxCuts && len(re.forward.insts) < hugeProgram; i++ {
		least, most := re.items[i-1].Length()
		if least != most || re.items[i-1].Has(isWideClass) || longRunAt(re.items[i:i+1]) != nil {
			cuts = append(cuts, i)
		}
	}
	return cuts
}

func isWideClass(n *syntax.Node) bool { return len(n.Class) > 0 && n.Class[len(n.Class)-1] >= 0x80 }

func (re *Regexp) appendPlansAt(plans []plan, cut int, s *columnBuilder) []plan {
	place := "at the start of a match"
	if cut > 0 {
		place = fmt.Sprintf("after part %d of %d", cut, len(re.items))
	}
	startsInOrder := re.startsInOrder(cut)
	mayRunOn := cut == 0 && re.Multiline && re.tree.MaxBytes() < 0
	verify := func(c *Cursor, h hitFinder) strategy {
		if mayRunOn && re.suffixes != nil {
			h = hitsBeforeSuffix{h, re.suffixes().NewCursor()}
		}
		return &reverseInner{Cursor: c, hits: h, cut: cut, startsInOrder: startsInOrder}
	}
	if re.isVector() {
		const maxUsefulHitRate = 0.95 // A prefilter that passes more of the text is never worth a try.
		found := re.shapesAt(cut, s)
		if found.general.HitRate() < maxUsefulHitRate {
			rate := classFilterCost + classLookupCost*float64(found.sharpest().Lookups())
			plans = append(plans, plan{
				newStrategy: func(c *Cursor) strategy { return verify(c, newClassHits(c, found)) },
				describe:    func() string { return fmt.Sprintf("byte classes %s: %s", place, found.sharpest()) },
				scanCost:    rate, estimatedCost: rate + hitCost*found.sharpest().HitRate() + innerCutCost*float64(min(cut, 1)),
			})
		}
	}
	repeat := longRunAt(re.items[cut:])
	if repeat != nil && re.isVector() {
		plans = append(plans, plan{
			newStrategy: func(c *Cursor) strategy { return verify(c, newLongRuns(re, repeat)) },
			describe:    func() string { return fmt.Sprintf("runs of %d bytes of a class %s", repeat.Min, place) },
			scanCost:    longRunCost, estimatedCost: longRunCost + innerCutCost*float64(min(cut, 1)),
		})
	}
	prefixes := re.literals.Prefixes
	if cut > 0 {
		prefixes = re.extractor.Extract(syntax.Concat(re.items[cut:]...)).Prefixes
	}
	if re.suitsLiteralSearch(prefixes) {
		plans = append(plans, re.literalPlan(prefixes, place, hitCost, verify))
	}
	return plans
}

// appendRunPlan adds the plan for a pattern that is one repeated class.
func (re *Regexp) appendRunPlan(plans []plan) []plan {
	class, least := asRun(re.items)
	if class == nil || !re.isVector() {
		return plans
	}
	column, isExact := runColumn(class, re.alphabet.alphabet)
	if !isExact {
		return plans
	}
	return append(plans, plan{
		newStrategy: func(c *Cursor) strategy { return newClassRuns(c, class, column, least) },
		describe:    func() string { return "the mask of a byte class, whose runs are the matches" },
		scanCost:    classFilterCost, estimatedCost: classFilterCost * float64(least),
	})
}

// filterableBranches returns nil unless the pattern is a long list of alternatives, most of which have literals.
func (re *Regexp) filterableBranches() []*syntax.Node {
	branches := branchesIn(re.tree.Within(re.Boundary))
	if re.Multiline || required.HitRate(re.literals.Rarest) > maxBranchHitRate*float64(len(branches)) {
		return nil
	}
	return branches
}

func (re *Regexp) branchPlan(branches []*syntax.Node) plan {
	list := sync.OnceValue(func() *branchList { return re.newBranchList(branches) })
	scanCost := literalScanCost(re.literals.Rarest)
	return plan{
		newStrategy: func(c *Cursor) strategy { return newBranchVerifier(c, list()) },
		describe: func() string {
			return fmt.Sprintf("the literals of each of %d alternatives, of which %d have none", len(branches), len(list().unfiltered))
		},
		scanCost: scanCost, estimatedCost: scanCost + lineCost*required.HitRate(re.literals.Rarest),
	}
}

func (re *Regexp) isVector() bool { return re.backend != simd.Portable }

// maxHitRate is the most hits for each byte of text that a literal prefilter may be expected to have.
const maxHitRate = 0.1

// suitsLiteralSearch reports whether package search should be a prefilter. A single literal is left to
// the byte-class prefilter, which also sees the bytes around it.
func (re *Regexp) suitsLiteralSearch(literals []string) bool {
	return required.HitRate(literals) < maxHitRate && (len(literals) != 1 || !re.isVector())
}

func (re *Regexp) compileLiterals(literals []string) *search.Matcher {
	opts := search.Options{IgnoreCase: re.foldsCase, Bytes: re.Encoding == char.Bytes, Table: re.Table, SIMD: re.SIMD}
	// No table refuses a short pattern, and the start of a long literal is as good a prefilter as the whole.
	m, _ := search.CompileSet(toBytes(shortened(literals)), opts)
	return m
}

func (re *Regexp) literalPlan(literals []string, place string, hitCost float64, verify func(*Cursor, hitFinder) strategy) plan {
	compiled := sync.OnceValue(func() *search.Matcher { return re.compileLiterals(literals) })
	scanCost := literalScanCost(literals)
	return plan{
		newStrategy: func(c *Cursor) strategy { return verify(c, c.newLiteralHits(compiled())) },
		describe:    func() string { return fmt.Sprintf("%s %s: %s", compiled().Info().Engine, place, list(literals)) },
		scanCost:    scanCost, estimatedCost: scanCost + 2*hitCost*required.HitRate(literals),
	}
}

// literalScanCost estimates what package search costs for each byte. The cost grows with the number of
// literals until they are hashed, which is faster if none is short.
func literalScanCost(literals []string) float64 {
	// The costs are in the unit of chooser.go. Benchmarks: words-10, words-1000.
	const bucketCost, costPerLiteral, hashedCost, shortHashedCost = 0.7, 0.1, 6.0, 15.0
	const shortLiteral = 8 // This many bytes are hashed.
	limit := hashedCost
	if slices.ContainsFunc(literals, func(s string) bool { return len(s) < shortLiteral }) {
		limit = shortHashedCost
	}
	return min(bucketCost+costPerLiteral*float64(len(literals)), limit)
}

func list(literals []string) string {
	const shown = 12
	text := strings.Trim(fmt.Sprintf("%q", literals[:min(shown, len(literals))]), "[]")
	if len(literals) > shown {
		text += fmt.Sprintf(" and %d more", len(literals)-shown)
	}
	return text
}

// startsInOrder reports whether, of two matches, the one whose cut is later in the text never starts
// first.
func (re *Regexp) startsInOrder(cut int) bool {
	before := re.items[:cut]
	if cut == 0 {
		return true
	}
	startsLine := before[0].Op == syntax.OpAssert && before[0].Assertion == syntax.LineStart
	if startsLine && !re.Multiline {
		return true
	}
	least, most := syntax.Concat(before...).Length()
	if most == least+1 { // The part before the cut varies by one character, and a later cut is at least one later.
		return true
	}
	// The starts are in order if the part before the cut has a fixed number of characters, with or
	// without one repeated class at its end.
	fixed := before
	last := before[cut-1]
	if last.Op == syntax.OpRepeat && last.Sub[0].IsOneCharacter() {
		fixed = before[:cut-1]
	}
	least, most = syntax.Concat(fixed...).Length()
	if least == most {
		return true
	}
	// The starts are also in order if the part before the cut cannot read the first character after it.
	first := firstClass(re.items[cut])
	return first != nil && !syntax.Concat(before...).Has(func(n *syntax.Node) bool { return mayRead(n, first) })
}

// firstClass returns the characters that a match of the tree can start with, or nil if that is not
// obvious.
func firstClass(n *syntax.Node) syntax.Class {
	switch {
	case n.Op == syntax.OpLiteral:
		return syntax.Only(n.Runes[0], n.Fold)
	case n.Op == syntax.OpRepeat && n.Min > 0, n.Op == syntax.OpConcat && !n.IsEmpty():
		return firstClass(n.Sub[0])
	}
	return n.Class
}

func mayRead(n *syntax.Node, class syntax.Class) bool {
	return n.Class.Intersects(class) || slices.ContainsFunc(n.Runes, func(r rune) bool { return syntax.Only(r, n.Fold).Intersects(class) })
}
