package backtrack

import (
	"errors"
	"math"

	"bmgrep/internal/char"
)

const (
	// A line may take baseSteps, and stepsPerByte more for each of its bytes.
	baseSteps, stepsPerByte = 10_000_000, 200
	// Where matches span lines, an attempt can read the rest of the text. All the lines of a text then share
	// sharedSteps, and stepsPerByte more for each of its bytes.
	sharedSteps = 5 * baseSteps
	// maxFrames bounds the stack to 48 MB. maxNesting bounds how many look-arounds and atomic groups
	// recursion can leave open.
	maxFrames, maxNesting = 2 << 20, 10_000
)

var (
	errSteps     = errors.New("the pattern needs over 10 million steps of backtracking here, so this line was not searched")
	errTextSteps = errors.New("the pattern needs too much backtracking across lines, so some lines from here on were not searched")
	errStack     = errors.New("the pattern needs too deep a stack of backtracking here, so this line was not searched")
)

// A Goal says which match is wanted.
type Goal struct {
	// Any says that it only matters whether there is a match.
	Any bool
	// End, if not 0, is one more than the position at which the match must end.
	End int
	// From is where the search started, which is what \G asserts.
	From int
}

// A Machine runs a program on one text at a time.
type Machine struct {
	*Program
	automata []Automaton
	text     []byte
	goal     Goal

	slots []int
	stack []frame
	// calls holds, for each call, its return address, routine and position, and a copy of the slots.
	calls   []int
	nesting int
	// For leftmost-longest matching, longest is the end of the best match so far, and longestSlots its
	// slots.
	longest      int
	longestSlots []int
	skipTo       int
	err          error

	// The attempts that start up to regionEnd share one budget of steps and one memo table.
	regionEnd, steps int
	// textSteps is what the rest of the text may take, beyond the steps of this region.
	textSteps int
	memo      memoTable
}

// NewMachine returns a machine over the empty text.
func (p *Program) NewMachine() *Machine {
	m := &Machine{Program: p, slots: make([]int, p.slots), regionEnd: -1}
	for _, newAutomaton := range p.delegates {
		m.automata = append(m.automata, newAutomaton())
	}
	return m
}

// Reset moves the machine to another text.
func (m *Machine) Reset(text []byte) {
	m.text, m.regionEnd = text, -1
	m.steps, m.textSteps = 0, budgetFor(sharedSteps, len(text))
	for _, a := range m.automata {
		a.Reset(text)
	}
}

// budgetFor returns a base number of steps, plus those for some bytes.
func budgetFor(base, bytes int) int {
	return base + stepsPerByte*min(bytes, (math.MaxInt-base)/stepsPerByte)
}

// An Outcome is the result of an attempt.
type Outcome struct {
	Start, End int // Start and End are -1 if there is no match.
	// Next is the first position at which another attempt could succeed, if this one has failed. After
	// an error, it is beyond the text if no attempt is left.
	Next int
}

// Attempt looks for a match that starts at a position. Between two Resets, the positions must ascend,
// and only From may change in the goal. An error says that a limit was reached.
func (m *Machine) Attempt(at int, goal Goal) (Outcome, error) {
	m.stack = m.stack[:0]
	for i := range m.slots {
		m.slots[i] = -1
	}
	m.goal, m.longest, m.skipTo, m.err, m.slots[keepSlot], m.slots[topSlot] = goal, -1, -1, nil, at, 0
	if at > m.regionEnd {
		m.startRegion(at)
	}
	end := m.run(0, at)
	slots := m.slots
	if m.longest > end {
		end, slots = m.longest, m.longestSlots
	}
	if m.Multiline && m.textSteps == 0 && errors.Is(m.err, errSteps) {
		return Outcome{-1, -1, len(m.text) + 1}, errTextSteps
	}
	if end < 0 || m.err != nil {
		return Outcome{-1, -1, max(at+1, m.skipTo)}, m.err
	}
	return Outcome{Start: slots[keepSlot], End: end}, nil
}

func (m *Machine) startRegion(at int) {
	m.regionEnd = m.goal.End
	if m.regionEnd == 0 {
		m.regionEnd = char.LineEnd(m.text, at, m.Terminator())
	}
	reach := m.regionEnd
	if m.Multiline && m.goal.End == 0 {
		reach = len(m.text)
		left := m.textSteps + max(m.steps, 0)
		m.steps = min(budgetFor(baseSteps, reach-at), left)
		m.textSteps = left - m.steps
	} else {
		m.steps = budgetFor(baseSteps, reach-at)
	}
	m.memo.reset(at, reach, m.memos, m.steps)
}

// Group returns where a group matched in the last attempt, or -1, -1. That attempt must have succeeded,
// with an End in its goal.
func (m *Machine) Group(group int) (start, end int) {
	return m.slots[groupSlot(group)], m.slots[groupSlot(group)+1]
}

// accept reports whether a match that has got to the end of the program is the one wanted.
func (m *Machine) accept(end int) bool {
	switch {
	case m.goal.End > 0:
		return end == m.goal.End-1
	case m.goal.Any || m.PrefersFirst():
		return true
	case end > m.longest:
		m.longest, m.longestSlots = end, append(m.longestSlots[:0], m.slots...)
	}
	return !m.Multiline && end == m.regionEnd // No match can be longer than one that ends the line.
}
