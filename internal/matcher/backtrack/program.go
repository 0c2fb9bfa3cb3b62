// Package backtrack matches what no automaton can: back-references, look-around, atomic groups and
// recursion. It also finds capture groups. Given a tree and a position, it returns the match that
// starts there; it does not choose the positions.
//
// Start reading at the opcodes in this file, and then run.go, which interprets them. A regular part
// that is never backtracked into is left to an automaton (delegate.go).
package backtrack

import (
	"bmgrep/internal/matcher/syntax"
)

// An Automaton matches one regular tree.
type Automaton interface {
	Reset(text []byte)
	// EndAt returns the end of the match that starts at a position, or -1, and the steps that took. If
	// anyEnd is set, any end will do.
	EndAt(at int, anyEnd bool) (end, steps int)
}

// Options says how a tree is matched.
type Options struct {
	syntax.Options
	// Captures saves every group, and not only those that the tree refers to.
	Captures bool
	// Delegate, if not nil, compiles a regular tree. The function that it returns makes an automaton
	// for each machine.
	Delegate func(*syntax.Node) func() Automaton
}

// A Program is a compiled tree. It is safe for concurrent use; its machines are not.
type Program struct {
	Options
	insts     []inst
	delegates []func() Automaton
	slots     int
	groups    int
	// memos counts the instructions whose failures can be memoised. There are none if a match can
	// depend on more than its position.
	memos int
}

// The slots of a machine. A group has three: its start, its end, and where it was last opened.
const (
	keepSlot = iota // This slot holds the start of the reported match.
	callSlot        // This slot holds the index in calls of the innermost call, or -1.
	topSlot         // This slot holds how much of calls is in use.
	firstGroupSlot
)

func groupSlot(group int) int { return firstGroupSlot + 3*(group-1) }

// An inst is an instruction. It goes on to the next one unless its opcode says otherwise.
type inst struct {
	op        opcode
	assertion syntax.Assertion
	fold      bool
	mode      runMode
	memo      int32 // memo is the instruction's index in the memo table, or -1.
	// x and y are the operands.
	x, y  int
	bytes string
	set   *set
	// nextByte, if not -1, is the byte that must follow a run. nextGroup, if not -1, is the slot of the group whose
	// text must follow a run. The run's fold then says whether that text may be in any case.
	nextByte, nextGroup int
}

type opcode uint8

const (
	opMatch opcode = iota
	opFail
	opBytes
	opOne // Read a character of set.
	opRun // Read x to y characters of set.
	opAssert
	opSplit     // Go on at x, and if that fails at y.
	opJump      // Go on at x.
	opSave      // Save the position in slot x.
	opClose     // Close the group at slot x.
	opIfMoved   // Go to y unless the position has moved since slot x was saved.
	opIfSet     // Go to y unless slot x is set.
	opReference // Read the text of the group at slot x.
	opAtomic    // Match up to the next opEnd once, and go on at x.
	opLook      // Do as opAtomic without moving, and go to y on failure.
	opEnd
	opBack // Move back x characters.
	opCall // Call the routine at x.
	opReturn
	opSkip
	opDelegate // Run automaton x. If y is not 0, any end will do.
)

type runMode uint8

const (
	greedy runMode = iota
	lazy
	possessive
)
