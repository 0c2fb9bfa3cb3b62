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
	// period is how much is spent between two looks at how things are going.
	period     = 1_000_000
	mostCredit = 100 * period
)

// A method is one way to search, at work on one text. Where there is no answer to give, it gives an outcome.
type method interface {
	reset()
	findLine(from int) int
	find(from int) (start, end int)
}

// The outcomes.
const (
	none   = -1 // the rest of the text has no match
	paused = -2 // it is time to choose again
)

// A choice keeps to the plan that has cost least for each byte. What it has seen of the others fades,
// so each is tried again now and then. Since the plan with no filter takes linear time, and a worse one
// is left within a period, so does the whole.
type choice struct {
	rates   []float64 // by plan
	current int
	// cost is what has been spent in this period, for moved bytes up to position in the text.
	cost, moved, position int
	// restart is where another method would have to start. A method that was taken up there is
	// catching up until it gets to behind.
	restart, behind int
	// credit is what making transitions may cost before it counts. Most are made once and used often.
	credit int
}

// unfiltered is the number of the plan that has no filter.
const unfiltered = 0

// newChoice takes the size of the program, which says about how many transitions it will need.
func newChoice(plans []plan, size int) choice {
	c := choice{rates: make([]float64, len(plans)), current: likeliest(plans), credit: min(period+8*size*transitionCost, mostCredit)}
	for i := range plans {
		c.rates[i] = plans[i].hope()
	}
	return c
}

func (c *choice) spend(r *run, distance int) {
	c.cost += runCost + (distance-r.skipped)*stepCost + r.skipped/2
}

func (c *choice) isDue() bool { return c.cost > period }

// isOverdue is for a method that would rather not stop yet.
func (c *choice) isOverdue() bool { return c.cost > 4*period }

func (c *choice) payForTransition() {
	if c.credit < transitionCost {
		c.cost += transitionCost
	} else {
		c.credit -= transitionCost
	}
}

func (c *choice) reach(position int) {
	c.moved += max(position-c.position, 0)
	c.position = position
}

// pause is for a method that has got to a position.
func (c *choice) pause(position, restart int) int {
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
	start := c.re.decoding.lineStart(c.text[since:], position-since)
	if start > 0 {
		return since + start
	}
	return known
}

// review ends a period, and reports whether the plan has changed.
func (c *choice) review(plans []plan) bool {
	const fading, mostRedone = 0.995, 64 << 10
	best := c.current
	spent := float64(c.cost) + plans[best].scanRate*float64(c.moved)
	c.rates[best] = spent / float64(c.moved+1)
	c.credit = min(c.credit+int(min(spent, mostCredit))/8, mostCredit)
	c.cost, c.moved = 0, 0
	isCatchingUp := c.position < c.behind
	mayExplore := !isCatchingUp && c.position-c.restart <= mostRedone
	for i := range plans {
		if i != c.current {
			c.rates[i] = max(c.rates[i]*math.Pow(fading, spent/period), plans[i].hope())
		}
		if c.rates[i] < c.rates[best] && (mayExplore || i == unfiltered) {
			best = i
		}
	}
	if best == c.current {
		return false
	}
	c.current, c.behind, c.position = best, max(c.behind, c.position), c.restart
	return true
}
