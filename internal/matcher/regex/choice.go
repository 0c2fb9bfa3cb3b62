package regex

import "math"

// Costs are counted, not timed. They are in tenths of a nanosecond, as measured on one machine; only
// their ratios matter.
const (
	stepCost       = 14   // a byte read by one stream
	fourStepsCost  = 18   // a byte of each stream
	maskCost       = 50   // taking a run from a mask
	runCost        = 110  // starting and ending a run
	eventCost      = 180  // leaving the streams' loop, or finding the ends of a line
	transitionCost = 2500 // making one
	// reviewPeriod is how much is spent between two looks at how things are going.
	reviewPeriod = 1_000_000
	maxCredit    = 100 * reviewPeriod
)

// A strategy is one way to search, at work on one text. Where there is no answer to give, it gives an outcome.
type strategy interface {
	reset()
	findLine(from int) int
	find(from int) (start, end int)
}

// The outcomes.
const (
	none   = -1 // the rest of the text has no match
	paused = -2 // it is time to choose again
)

// A planChooser keeps to the plan that has cost least for each byte. What it has seen of the others fades,
// so each is tried again now and then. Since the plan with no filter takes linear time, and a worse one
// is left within a period, so does the whole.
type planChooser struct {
	costPerByte []float64 // by plan
	current     int
	// cost is what has been spent in this period, for moved bytes up to position in the text.
	cost, moved, position int
	// restart is where another method would have to start. A method that was taken up there is
	// catching up until it gets to behind.
	restart, catchUpTo int
	// credit is what making transitions may cost before it counts. Most are made once and used often.
	credit int
}

// unfiltered is the number of the plan that has no filter.
const unfiltered = 0

// newPlanChooser takes the size of the program, which says about how many transitions it will need.
func newPlanChooser(plans []plan, size int) planChooser {
	c := planChooser{costPerByte: make([]float64, len(plans)), current: cheapestEstimate(plans), credit: min(reviewPeriod+8*size*transitionCost, maxCredit)}
	for i := range plans {
		c.costPerByte[i] = plans[i].optimisticCost()
	}
	return c
}

func (c *planChooser) spend(r *run, distance int) {
	c.cost += runCost + (distance-r.skipped)*stepCost + r.skipped/2
}

func (c *planChooser) isDue() bool { return c.cost > reviewPeriod }

// isOverdue is for a method that would rather not stop yet.
func (c *planChooser) isOverdue() bool { return c.cost > 4*reviewPeriod }

func (c *planChooser) payForTransition() {
	if c.credit < transitionCost {
		c.cost += transitionCost
	} else {
		c.credit -= transitionCost
	}
}

func (c *planChooser) reach(position int) {
	c.moved += max(position-c.position, 0)
	c.position = position
}

// pause is for a method that has got to a position.
func (c *planChooser) pause(position, restart int) int {
	c.reach(position)
	c.restart = restart
	return paused
}

// pauseInLine is for one that has not ruled out the matches that start earlier in the line.
func (c *Cursor) pauseInLine(position, from int) int {
	known := max(from, c.restart)
	restart := max(known, c.lineStartSince(known, position))
	return c.pause(position, restart)
}

// lineStartSince looks only at what has not been looked at, so that a long line is read once.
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
	const fading, mostRedone = 0.995, 64 << 10
	best := c.current
	spent := float64(c.cost) + plans[best].scanCost*float64(c.moved)
	c.costPerByte[best] = spent / float64(c.moved+1)
	c.credit = min(c.credit+int(min(spent, maxCredit))/8, maxCredit)
	c.cost, c.moved = 0, 0
	isCatchingUp := c.position < c.catchUpTo
	mayExplore := !isCatchingUp && c.position-c.restart <= mostRedone
	for i := range plans {
		if i != c.current {
			c.costPerByte[i] = max(c.costPerByte[i]*math.Pow(fading, spent/reviewPeriod), plans[i].optimisticCost())
		}
		if c.costPerByte[i] < c.costPerByte[best] && (mayExplore || i == unfiltered) {
			best = i
		}
	}
	if best == c.current {
		return false
	}
	c.current, c.catchUpTo, c.position = best, max(c.catchUpTo, c.position), c.restart
	return true
}
