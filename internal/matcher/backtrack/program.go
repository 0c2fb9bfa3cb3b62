// Package backtrack matches what no automaton can: back-references, assertions that look around,
// atomic groups and recursion; and it finds what groups captured. It takes a tree and a place, and
// gives a match that starts there. It may not know how that place was chosen.
//
// A part after which nothing can make it give back is left to an automaton, if it is regular.
package backtrack

import (
	"bmgrep/internal/matcher/syntax"
)

// An Automaton matches one regular tree.
type Automaton interface {
	// EndAt returns the end of the match that starts at a position, or -1, and the work that took. If
	// anyEnd is set it need not be the right end.
	EndAt(text []byte, at int, anyEnd bool) (end, steps int)
}

// Options says how a tree is matched.
type Options struct {
	syntax.Options
	// Captures keeps every group, and not only those that the tree refers to.
	Captures bool
	// Delegate, if not nil, compiles a regular tree, for each machine to have an automaton of.
	Delegate func(*syntax.Node) func() Automaton
}

// A Program is a compiled tree. It is safe for concurrent use; its machines are not.
type Program struct {
	Options
	insts     []inst
	delegates []func() Automaton
	slots     int
	groups    int
	// memos is how many instructions can remember their failures. That is none if a match can depend
	// on more than where it is.
	memos int
}

// The slots of a machine. A group has three: its start, its end, and where it was last opened.
const (
	keepSlot = iota // where the match is taken to start
	callSlot        // where the innermost call is in calls, or -1
	topSlot         // how much of calls is in use
	firstGroupSlot
)

func groupSlot(group int) int { return firstGroupSlot + 3*(group-1) }

// An inst goes on to the next one unless it says otherwise.
type inst struct {
	op        opcode
	assertion syntax.Assertion
	fold      bool
	mode      runMode
	memo      int32 // its number among those that remember, or -1
	// x and y are what the opcode says.
	x, y  int
	bytes string
	set   *set
	// nextByte, if not -1, is the byte that must come next after a run.
	nextByte int
}

type opcode uint8

const (
	opMatch opcode = iota
	opFail
	opBytes
	opOne // a character of set
	opRun // x to y characters of set
	opAssert
	opSplit     // go on at x, and failing that at y
	opJump      // to x
	opSave      // the position in slot x
	opClose     // the group at slot x
	opIfMoved   // since slot x was saved; else go to y
	opIfSet     // slot x; else go to y
	opReference // the text of the group at slot x
	opAtomic    // match what follows up to its opEnd, once, and go on at x
	opLook      // the same, but staying here; if it fails go to y
	opEnd
	opBack // x characters
	opCall // x
	opReturn
	opSkip
	opDelegate // to automaton x; if y is not 0 any end will do
)

type runMode uint8

const (
	greedy runMode = iota
	lazy
	possessive
)
