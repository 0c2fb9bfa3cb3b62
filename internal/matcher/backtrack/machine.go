package backtrack

import (
	"errors"
	"math"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
)

const (
	// A line may take baseSteps, and stepsPerByte more for each of its bytes.
	baseSteps, stepsPerByte = 10_000_000, 200
	// maxFrames bounds the stack to 48 MB, and maxNesting how deeply assertions and atomic groups may be
	// open through recursion.
	maxFrames, maxNesting = 2 << 20, 10_000
)

var (
	errSteps = errors.New("the pattern needs over 10 million steps of backtracking here, so this line was not searched")
	errStack = errors.New("the pattern needs too deep a stack of backtracking here, so this line was not searched")
)

// A Goal says which match is wanted.
type Goal struct {
	// Any says that only whether there is one matters.
	Any bool
	// End, if not 0, says that it must end just before this position.
	End int
}

// A Machine runs a program on one text at a time.
type Machine struct {
	*Program
	automata []Automaton
	text     []byte
	goal     Goal

	slots []int
	stack []frame
	// calls has, for each call, where to return, its routine and position, and the slots as they were.
	calls   []int
	nesting int
	// longest is the end of the best match so far, if all are to be tried, and longestSlots its slots.
	longest      int
	longestSlots []int
	skipTo       int
	err          error

	// The attempts that start up to regionEnd share steps, and what they learn of failures.
	regionEnd, steps int
	memo             memoTable
}

// NewMachine returns a machine over the empty text.
func (p *Program) NewMachine() *Machine {
	m := &Machine{Program: p, slots: make([]int, p.slots), regionEnd: -1}
	for i := range m.slots {
		m.slots[i] = -1
	}
	for _, newAutomaton := range p.delegates {
		m.automata = append(m.automata, newAutomaton())
	}
	return m
}

// Reset moves the machine to another text.
func (m *Machine) Reset(text []byte) { m.text, m.regionEnd = text, -1 }

// An Outcome is what came of an attempt.
type Outcome struct {
	Start, End int // of the match, or -1
	// Next is the first place at which another attempt could succeed, if this one has not.
	Next int
}

// Attempt looks for a match from a position. Between two Resets, positions must ascend and the goal
// stay the same. An error says that a limit was reached.
func (m *Machine) Attempt(at int, goal Goal) (Outcome, error) {
	m.unwind(0)
	m.goal, m.longest, m.skipTo, m.err, m.slots[keepSlot], m.slots[topSlot] = goal, -1, -1, nil, at, 0
	if at > m.regionEnd {
		m.startRegion(at)
	}
	end := m.run(0, at)
	slots := m.slots
	if m.longest > end {
		end, slots = m.longest, m.longestSlots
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
	}
	const mostCounted = (math.MaxInt - baseSteps) / stepsPerByte
	m.steps = baseSteps + stepsPerByte*min(reach-at, mostCounted)
	m.memo.reset(at, reach, m.memos, m.steps)
}

// Group returns where a group matched in the last attempt, or -1, -1. That must have had an End for
// its goal, and have succeeded.
func (m *Machine) Group(group int) (start, end int) {
	return m.slots[groupSlot(group)], m.slots[groupSlot(group)+1]
}

// accept reports whether a match that has got to the end of the program is the one wanted.
func (m *Machine) accept(end int) bool {
	switch {
	case m.goal.End > 0:
		return end == m.goal.End-1
	case m.goal.Any || m.Dialect == syntax.Perl:
		return true
	case end > m.longest:
		m.longest, m.longestSlots = end, append(m.longestSlots[:0], m.slots...)
	}
	return !m.Multiline && end == m.regionEnd // no match is longer
}
