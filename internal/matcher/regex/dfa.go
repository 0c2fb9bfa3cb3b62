package regex

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"bmgrep/internal/simd"
)

// A dfa is a lazy DFA. It remembers each thread set that it meets as a state, and each step as a
// transition. A forward DFA has a column for each class of bytes, and a reverse DFA one for each
// symbol.
type dfa struct {
	simulator
	budget  *budget
	chooser *planChooser
	columns int

	// A state is accelerated if less than this share of a text's bytes leaves it.
	maxExitRate float64
	backend     simd.Backend

	// table has a row for each state: the state's index, and then a transition for each column.
	table  []transition
	states []state
	rows   map[string]transition
	// starts holds the start states, by entry and then by the neighbour that was read before.
	starts []transition
	// pinned holds the states that are in use besides the current one. They are rebuilt after a flush.
	pinned []transition

	memory        int
	flushes, made int
	key           []byte
}

type state struct {
	key string
	// accelerator is nil unless the state loops to itself and few bytes leave it.
	accelerator *simd.Skipper
	matchedBack uint8
	isAnalysed  bool
}

// A transition is the index in the table of a state's row, together with some flags.
type transition uint32

const (
	// matched is part of the index: a state in which a match has ended has its row at an odd index.
	matched transition = 1
	// A special transition makes the inner loops take the slow path.
	special     transition = 1 << 31
	dead                   = special | 1<<30 // The state has no threads.
	accelerated            = special | 1<<29 // The state leads to itself, and has an accelerator.
	uncomputed             = special | 1<<28
	rowBits     transition = 1<<28 - 1
)

func (t transition) is(flag transition) bool { return t&flag == flag }

// A budget is the memory, in bytes, that all the DFAs of a pattern share. Once half of it is in
// use, a DFA that exceeds its share flushes its states, and rebuilds them as they are needed.
type budget struct {
	total int
	users atomic.Int32
	used  atomic.Int64
}

func (b *budget) isExceededBy(memory int) bool {
	return memory > b.share() && b.used.Load() > int64(b.total/2)
}

const defaultBudget = 16 << 20

// share returns the bytes that one DFA may use. Beyond a few users it shrinks twice as fast, since many
// threads also leave more garbage behind.
func (b *budget) share() int {
	const few = 16
	users := int(b.users.Load())
	return b.total / max(users, 2*users-few, 2)
}

func (c *Cursor) newDFA(prog *program, unanchored bool, maxExitRate float64) *dfa {
	re := c.re
	d := &dfa{chooser: &c.planChooser, budget: re.budget, columns: len(re.alphabet.bytes), maxExitRate: maxExitRate, backend: re.backend}
	d.simulator = simulator{prog: prog, alphabet: re.alphabet, unanchored: unanchored, visited: make([]uint32, len(prog.insts))}
	if prog.reverse {
		d.columns = len(re.alphabet.symbols)
	}
	d.budget.users.Add(1)
	d.rows = map[string]transition{}
	return d
}

func (d *dfa) stateAt(t transition) *state { return &d.states[d.table[t&rowBits-1]] }

// everywhere is a pseudo-entry with a thread at every instruction. It stands for any match that could
// be under way.
const everywhere = -1

// start returns the state in which to begin at an entry of the NFA, given the neighbour that was read
// last.
func (d *dfa) start(entry int, last neighbour) transition {
	slot := (entry+1)*int(neighbourKinds) + int(last)
	if slot < len(d.starts) && d.starts[slot] != uncomputed {
		return d.starts[slot]
	}
	return d.computeStart(entry, last, slot)
}

func (d *dfa) computeStart(entry int, last neighbour, slot int) transition {
	for len(d.starts) <= slot {
		d.starts = append(d.starts, uncomputed)
	}
	d.threadSet = threadSet{threads: d.threads[:0], pending: d.pending[:0], last: d.prog.relevant(last)}
	if entry != everywhere {
		d.threads = append(d.threads, d.prog.entries[entry])
	}
	for pc := 0; entry == everywhere && pc < len(d.prog.insts); pc++ {
		d.threads = append(d.threads, int32(pc))
	}
	d.starts[slot] = d.intern()
	return d.starts[slot]
}

// step returns the state that a column leads to. It may flush, after which only that state and the
// pinned ones are valid.
func (d *dfa) step(from transition, column int) transition {
	to := d.table[int(from&rowBits)+column]
	if to != uncomputed {
		return to
	}
	return d.computeTransition(from&rowBits, column)
}

func (d *dfa) computeTransition(from transition, column int) transition {
	if d.budget.isExceededBy(d.memory) {
		from = d.flush(from)
	}
	d.visits = 0
	d.simulate(from, column)
	d.chooser.payForTransition(d.visits)
	to := d.intern()
	if to == from && d.isAccelerated(from) {
		to |= accelerated
	}
	d.table[int(from)+column] = to
	return to
}

// simulate leaves in the thread set what a column leads to from a state.
func (d *dfa) simulate(from transition, column int) {
	d.loadState(from)
	if d.prog.reverse {
		d.readSymbol(int32(column))
	} else {
		d.readByte(d.alphabet.bytes[column])
	}
}

func (d *dfa) loadState(t transition) { d.load(bytesOf(d.stateAt(t).key)) }

// bytesOf returns a key's bytes, which must not be changed.
func bytesOf(key string) []byte { return unsafe.Slice(unsafe.StringData(key), len(key)) }

// restore returns the state with a key. The key may come from any DFA of the same NFA.
func (d *dfa) restore(key string) transition {
	known, ok := d.rows[key]
	if ok {
		return known
	}
	d.load(bytesOf(key))
	return d.intern()
}

// flush forgets all states but the pinned ones and the current one, and returns the new row of the
// latter.
func (d *dfa) flush(current transition) transition {
	var keys []string
	for _, t := range append(slices.Clip(d.pinned), current) {
		keys = append(keys, d.stateAt(t).key)
	}
	if d.memory > 2*d.budget.share() { // The share has shrunk since the table grew, so its memory is given back.
		d.table, d.states, d.rows = nil, nil, map[string]transition{}
	}
	d.budget.used.Add(-int64(d.memory))
	clear(d.states)
	clear(d.rows)
	d.table, d.states, d.starts, d.memory = d.table[:0], d.states[:0], d.starts[:0], 0
	d.flushes++
	for i := range d.pinned {
		d.pinned[i] = d.restore(keys[i]) & rowBits
	}
	return d.restore(keys[len(d.pinned)]) & rowBits
}

// intern returns the state of the thread set, and makes that state if it is new.
func (d *dfa) intern() transition {
	d.key = d.appendKey(d.key[:0])
	known, ok := d.rows[string(d.key)]
	if ok {
		return known
	}
	row := (len(d.table) + 2) &^ 1
	if d.matchedBack > 0 {
		row = (len(d.table) + 1) | 1
	}
	// The table doubles, since append's smaller steps would leave much garbage.
	size := row + d.columns
	if size > cap(d.table) {
		d.table = append(make([]transition, 0, max(2*size, 1024)), d.table...)
	}
	d.table = d.table[:row+d.columns]
	d.table[row-1] = transition(len(d.states))
	for i := range d.table[row:] {
		d.table[row+i] = uncomputed
	}

	t, key := transition(row), string(d.key)
	if len(d.threads) == 0 {
		t |= dead
	}
	d.states, d.rows[key] = append(d.states, state{key: key, matchedBack: uint8(d.matchedBack)}), t
	// A state takes about this many bytes in the map and the list, and 6 for each column with the
	// table's slack.
	const overhead = 192
	size = len(key) + 6*d.columns + overhead
	d.memory += size
	d.budget.used.Add(int64(size))
	d.made++
	return t
}
