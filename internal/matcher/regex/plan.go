package regex

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/simd"
	"bmgrep/search"
)

// A plan is a prefilter, or none, and the way to verify its hits. This file has every rule for which
// plans a pattern gets; a choice picks among them as the search goes.
type plan struct {
	newStrategy func(*Cursor) strategy
	describe    func() string
	// scanCost is what the prefilter costs for each byte, and guess what the whole plan may.
	scanCost, estimatedCost float64
}

const (
	maxCuts, maxPlans = 12, 7
	// hugeProgram is the size from which only the first cut is surveyed.
	hugeProgram = 50_000
	// hitCost is a guess at what it costs to verify one.
	hitCost                          = 2 * runCost
	classFilterCost, classLookupCost = 0.5, 0.1
	unfilteredCost                   = float64(fourStepsCost) / streamCount
)

// optimisticCost is the least that a plan is expected to cost. The guess breaks ties.
func (p *plan) optimisticCost() float64 {
	return min(1.3*p.scanCost+p.estimatedCost/1000, p.estimatedCost) + 0.3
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

// makePlans returns the plan with no filter, and then the most promising others.
func (re *Regexp) makePlans() []plan {
	var plans []plan
	s := &columnBuilder{alphabet: re.alphabet, spelled: map[*rune]*spellings{}}
	for _, cut := range re.cuts() {
		plans = re.appendPlansAt(plans, cut, s)
	}
	if required := re.literals.required; re.suitsLiteralSearch(required) && !re.Multiline {
		plans = append(plans, re.literalPlan(required, "anywhere in a match", 4*hitCost, func(c *Cursor, h hitFinder) strategy {
			return &lineVerifier{Cursor: c, hits: h}
		}))
	}
	plans = re.appendRunPlan(plans)
	slices.SortStableFunc(plans, func(a, b plan) int { return cmp.Compare(a.estimatedCost, b.estimatedCost) })
	noFilter := plan{newStrategy: newInterleaved, describe: func() string { return "none" }, estimatedCost: unfilteredCost}
	return append([]plan{noFilter}, plans[:min(len(plans), maxPlans)]...)
}

// cuts returns the start of each run of items that stand a fixed number of bytes apart.
func (re *Regexp) cuts() []int {
	cuts := []int{0}
	for i := 1; i < len(re.items) && len(cuts) < maxCuts && len(re.forward.insts) < hugeProgram; i++ {
		least, most := re.items[i-1].Length()
		if least != most || re.items[i-1].Has(isWideClass) {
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
	verify := func(c *Cursor, h hitFinder) strategy {
		return &reverseInner{Cursor: c, hits: h, cut: cut, startsInOrder: startsInOrder}
	}
	if re.isVector() {
		const mostHits = 0.95
		found := re.shapesAt(cut, s)
		if found.general.HitRate() < mostHits {
			rate := classFilterCost + classLookupCost*float64(found.sharpest().Lookups())
			plans = append(plans, plan{
				newStrategy: func(c *Cursor) strategy { return verify(c, newClassHits(found, re.backend)) },
				describe:    func() string { return fmt.Sprintf("byte classes %s: %s", place, found.sharpest()) },
				scanCost:    rate, estimatedCost: rate + hitCost*found.sharpest().HitRate() + 0.01*float64(min(cut, 1)),
			})
		}
	}
	prefixes := re.literals.prefixes
	if cut > 0 {
		prefixes = re.extractor.of(syntax.Concat(re.items[cut:]...)).prefixes
	}
	if re.suitsLiteralSearch(prefixes) {
		plans = append(plans, re.literalPlan(prefixes, place, hitCost, verify))
	}
	return plans
}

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

func (re *Regexp) isVector() bool { return re.backend != simd.Portable }

// suitsLiteralSearch leaves one literal to the byte classes, which see its surroundings too.
func (re *Regexp) suitsLiteralSearch(literals []string) bool {
	return hitRate(literals) < maxHitRate && (len(literals) != 1 || !re.isVector())
}

func (re *Regexp) literalPlan(literals []string, place string, hitCost float64, verify func(*Cursor, hitFinder) strategy) plan {
	compiled := sync.OnceValue(func() *search.Matcher {
		opts := search.Options{IgnoreCase: re.extractor.ignoreCase, Bytes: re.Encoding == char.Bytes, Table: re.Table, SIMD: re.SIMD}
		// No table refuses a short pattern, and a part of a literal is as good a filter.
		m, _ := search.CompileSet(toBytes(shortened(literals)), opts)
		return m
	})
	scanCost := literalScanCost(literals)
	return plan{
		newStrategy: func(c *Cursor) strategy { return verify(c, c.newLiteralHits(compiled())) },
		describe:    func() string { return fmt.Sprintf("%s %s: %s", compiled().Info().Engine, place, list(literals)) },
		scanCost:    scanCost, estimatedCost: scanCost + 2*hitCost*hitRate(literals),
	}
}

// literalScanCost is what package search costs for each byte. That grows with the literals until they
// are hashed, which goes faster if none is short.
func literalScanCost(literals []string) float64 {
	hashedRate := 6.0
	if slices.ContainsFunc(literals, func(s string) bool { return len(s) < 8 }) {
		hashedRate = 15
	}
	return min(0.7+float64(len(literals))/10, hashedRate)
}

func list(literals []string) string {
	const shown = 12
	text := strings.Trim(fmt.Sprintf("%q", literals[:min(shown, len(literals))]), "[]")
	if len(literals) > shown {
		text += fmt.Sprintf(" and %d more", len(literals)-shown)
	}
	return text
}

// startsInOrder reports whether, of two matches, the one with the later cut never starts first.
func (re *Regexp) startsInOrder(cut int) bool {
	before := re.items[:cut]
	if cut == 0 {
		return true
	}
	if startsLine := before[0].Op == syntax.OpAssert && before[0].Assertion == syntax.LineStart; startsLine && !re.Multiline {
		return true
	}
	// So it is after a fixed number of characters, and after that and a run of one class.
	fixed := before
	if last := before[cut-1]; last.Op == syntax.OpRepeat && last.Sub[0].IsOneCharacter() {
		fixed = before[:cut-1]
	}
	least, most := syntax.Concat(fixed...).Length()
	if least == most {
		return true
	}
	// And so it is if what comes before the cut cannot pass over the first character after it.
	first := firstClass(re.items[cut])
	return first != nil && !syntax.Concat(before...).Has(func(n *syntax.Node) bool { return mayRead(n, first) })
}

// firstClass returns the characters that a match of the tree starts with, or nil if that is not plain.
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
