package regex

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"bmgrep/internal/simd"
)

// A dfa remembers each config that it meets as a state, and each step as a transition. Forwards its
// columns are bytes, and backwards letters.
type dfa struct {
	simulator
	budget  *budget
	chooser *planChooser
	columns int

	backend simd.Backend

	// table has a row for each state: its number, and then a transition for each column.
	table  []transition
	states []state
	rows   map[string]transition
	// starts holds first states, by entry and then by the kind of the character before.
	starts []transition
	// pinned is states that are in use besides the current one. They are made again after a flush.
	pinned []transition

	memory        int
	flushes, made int
	key           []byte
}

type state struct {
	key string
	// accelerator is set once the state is known to loop, and is nil if it is not worth one.
	accelerator *simd.Skipper
	matchedBack uint8
	isAnalysed  bool
}

// A transition is where a state's row starts in the table, with flags.
type transition uint32

const (
	// matched is part of the place: the rows of states in which a match has ended start at odd ones.
	matched transition = 1
	// special transitions take the inner loops to the slow path.
	special     transition = 1 << 31
	dead                   = special | 1<<30 // the state has no threads
	accelerated            = special | 1<<29 // it is the same state, and has a skipper
	uncomputed             = special | 1<<28
	rowBits     transition = 1<<28 - 1
)

func (t transition) is(flag transition) bool { return t&flag == flag }

// A budget is the memory that all the automata of a pattern share. Each that is over its part
// forgets its states, and makes them again as they are needed.
type budget struct {
	total int
	users atomic.Int32
}

const defaultBudget = 16 << 20

// share shrinks faster than the users grow: many threads also leave more garbage behind.
func (b *budget) share() int {
	const few = 16
	users := int(b.users.Load())
	return b.total / max(users, 2*users-few, 2)
}

func (c *Cursor) newDFA(prog *program, unanchored bool) *dfa {
	re := c.re
	d := &dfa{chooser: &c.planChooser, budget: re.budget, columns: len(re.alphabet.bytes), backend: re.backend}
	d.simulator = simulator{prog: prog, alphabet: re.alphabet, unanchored: unanchored, visited: make([]uint32, len(prog.insts))}
	if prog.reverse {
		d.columns = len(re.alphabet.symbols)
	}
	d.budget.users.Add(1)
	d.rows = map[string]transition{}
	return d
}

func (d *dfa) stateAt(t transition) *state { return &d.states[d.table[t&rowBits-1]] }

// everywhere is the entry that has a thread at every instruction.
const everywhere = -1

// start returns the state in which to begin reading at an entry, after a character of a kind.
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

// step returns the state after a column. It may flush, after which only kept states are valid.
func (d *dfa) step(from transition, column int) transition {
	if to := d.table[int(from&rowBits)+column]; to != uncomputed {
		return to
	}
	return d.computeTransition(from&rowBits, column)
}

func (d *dfa) computeTransition(from transition, column int) transition {
	if d.memory > d.budget.share() {
		from = d.flush(from)
	}
	d.chooser.payForTransition()
	d.simulate(from, column)
	to := d.intern()
	if to == from && d.isAccelerated(from) {
		to |= accelerated
	}
	d.table[int(from)+column] = to
	return to
}

// simulate leaves in the config what a column leads to.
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

// restore returns the state that has a key, from whichever automaton of the program.
func (d *dfa) restore(key string) transition {
	if known, ok := d.rows[key]; ok {
		return known
	}
	d.load(bytesOf(key))
	return d.intern()
}

// flush forgets all states but the kept ones and one more, whose new place it returns.
func (d *dfa) flush(current transition) transition {
	var keys []string
	for _, t := range append(slices.Clip(d.pinned), current) {
		keys = append(keys, d.stateAt(t).key)
	}
	if d.memory > 2*d.budget.share() { // more automata have come since it grew
		d.table, d.states, d.rows = nil, nil, map[string]transition{}
	}
	clear(d.states)
	clear(d.rows)
	d.table, d.states, d.starts, d.memory = d.table[:0], d.states[:0], d.starts[:0], 0
	d.flushes++
	for i := range d.pinned {
		d.pinned[i] = d.restore(keys[i]) & rowBits
	}
	return d.restore(keys[len(d.pinned)]) & rowBits
}

// intern returns the state of the config, making it if it is new.
func (d *dfa) intern() transition {
	d.key = d.appendKey(d.key[:0])
	if known, ok := d.rows[string(d.key)]; ok {
		return known
	}
	row := (len(d.table) + 2) &^ 1
	if d.matchedBack > 0 {
		row = (len(d.table) + 1) | 1
	}
	if size := row + d.columns; size > cap(d.table) { // append's small steps leave much garbage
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
	const overhead = 192
	d.memory += len(key) + 6*d.columns + overhead
	d.made++
	return t
}
