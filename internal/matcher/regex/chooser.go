package regex

import "math"

// Costs are counted, not timed, so that reading them is free. Their unit is a tenth of a nanosecond on a
// current x86 core, but only their ratios matter. Benchmarks: regex-list, russian-words, five-words.
const (
	stepCost       = 14   // One DFA reads one byte.
	fourStepsCost  = 18   // Four interleaved DFAs read a byte each.
	maskCost       = 50   // One hit, or one run of a class, is taken from a mask.
	runCost        = 110  // A DFA run starts and ends.
	eventCost      = 180  // The interleaved loop is left, or the ends of a line are found.
	transitionCost = 2500 // A transition is computed.
	visitCost      = 60   // Computing a transition visits one NFA instruction.

	// reviewPeriod is the cost after which the choice of plan is reviewed: about 0.1 ms.
	reviewPeriod = 1_000_000
	// longestTrial leaves a large DFA time to warm up. Benchmark: folded-reference.
	longestTrial = 200 * reviewPeriod
	// maxCredit bounds planChooser.credit.
	maxCredit = 100 * reviewPeriod
	// expectedTransitions is how many transitions a DFA is expected to need for each NFA instruction.
	expectedTransitions = 8
	// creditShare says that one part in this many of all work may go to new transitions for free.
	creditShare = 8
	// Another plan is explored only if that repeats at most maxRepeated bytes.
	maxRepeated = 64 << 10
)

// A strategy carries out one plan on one text. In place of a position, it may return an outcome.
type strategy interface {
	reset()
	findLine(from int) int
	find(from int) (start, end int)
}

// The outcomes.
const (
	none   = -1 // The rest of the text has no match.
	paused = -2 // It is time to review the choice of plan.
)

// A planChooser keeps to the plan that has cost least for each byte. The measured cost of the other
// plans fades, so that each is tried again now and then. The plan with no prefilter takes linear time,
// and a worse plan is left within one review period, so the whole search takes linear time.
type planChooser struct {
	costPerByte []float64 // costPerByte has an entry for each plan.
	// lastPeriod holds what the last period of each plan cost, which is the price of trying it again.
	lastPeriod []float64
	current    int
	// isOnTrial says that the current plan has not yet passed a review.
	isOnTrial bool
	// cost has been spent in this period to advance by moved bytes, as far as position in the text.
	cost, moved, position int
	// restart is where another strategy would have to start. A strategy that has started there is
	// repeating work until it reaches catchUpTo.
	restart, catchUpTo int
	// credit pays for computing transitions without counting against the plan, since most transitions
	// are computed once and used often.
	credit int
}

// unfiltered is the index of the plan that has no prefilter.
const unfiltered = 0

// newPlanChooser takes the number of NFA instructions.
func newPlanChooser(plans []plan, size int) planChooser {
	c := planChooser{costPerByte: make([]float64, len(plans)), current: cheapestEstimate(plans), credit: min(reviewPeriod+expectedTransitions*size*transitionCost, maxCredit)}
	c.lastPeriod, c.isOnTrial = make([]float64, len(plans)), len(plans) > 1
	for i := range plans {
		c.costPerByte[i] = plans[i].optimisticCost()
	}
	return c
}

// spend counts a DFA run over a distance. A byte that is passed by a vector scan costs half a unit.
func (c *planChooser) spend(r *run, distance int) {
	c.cost += runCost + (distance-r.skipped)*stepCost + r.skipped/2
}

func (c *planChooser) isDue() bool { return c.cost > reviewPeriod }

// isOverdue is the limit for a strategy that cannot cheaply stop at any moment.
func (c *planChooser) isOverdue() bool { return c.cost > 4*reviewPeriod }

// hasFailedTrial reports whether a new plan has cost so much that its strategy should drop unfinished work.
func (c *planChooser) hasFailedTrial() bool { return c.isOnTrial && c.cost > longestTrial }

// isTooDearForTrial reports whether a new plan should decline to read some bytes with a DFA, given how many
// another plan would have to repeat.
func (c *planChooser) isTooDearForTrial(size, repeated int) bool {
	return c.isOnTrial && size > longestTrial/stepCost && repeated <= maxRepeated
}

// payForTransition takes the number of NFA instructions that were visited.
func (c *planChooser) payForTransition(visits int) {
	cost := max(transitionCost, visits*visitCost)
	if c.credit < cost {
		c.cost += cost
	} else {
		c.credit -= cost
	}
}

func (c *planChooser) reach(position int) {
	c.moved += max(position-c.position, 0)
	c.position = position
}

// pause notes that a strategy has reached a position, and returns the outcome paused.
func (c *planChooser) pause(position, restart int) int {
	c.reach(position)
	c.restart = restart
	return paused
}

// pauseInLine is pause for a strategy that has not ruled out matches that start earlier in the line.
func (c *Cursor) pauseInLine(position, from int) int {
	known := max(from, c.restart)
	restart := max(known, c.lineStartSince(known, position))
	return c.pause(position, restart)
}

// lineStartSince returns the start of the line around position, or known if that is later. It reads
// only text that is new since the last call, so a long line is read once.
func (c *Cursor) lineStartSince(known, position int) int {
	since := min(max(known, c.position), position)
	start := c.re.alphabet.SubjectStart(c.text[since:], position-since)
	if start > 0 {
		return since + start
	}
	return known
}

// review ends a period, and reports whether the plan has changed.
func (c *planChooser) review(plans []plan) bool {
	// The cost of a plan that is not in use fades by this factor in each period, or more slowly if its last
	// period cost over usualOverrun of them. Benchmarks: russian-words, folded-reference.
	const fading, usualOverrun = 0.995, 32
	best := c.current
	spent := float64(c.cost) + plans[best].scanCost*float64(c.moved)
	c.costPerByte[best], c.lastPeriod[best] = spent/float64(c.moved+1), float64(c.cost)
	c.credit = min(c.credit+int(min(spent, maxCredit))/creditShare, maxCredit)
	c.cost, c.moved = 0, 0
	isCatchingUp := c.position < c.catchUpTo
	mayExplore := !isCatchingUp && c.position-c.restart <= maxRepeated
	for i := range plans {
		if i != c.current {
			c.costPerByte[i] = max(c.costPerByte[i]*math.Pow(fading, spent/max(c.lastPeriod[i]/usualOverrun, reviewPeriod)), plans[i].optimisticCost())
		}
		if c.costPerByte[i] < c.costPerByte[best] && (mayExplore || i == unfiltered) {
			best = i
		}
	}
	c.isOnTrial = best != c.current
	if best == c.current {
		return false
	}
	c.current, c.catchUpTo, c.position = best, max(c.catchUpTo, c.position), c.restart
	return true
}
