package regex

import (
	"encoding/binary"
	"regexp/syntax"
	"slices"
)

// cacheLimit bounds the memory of one automaton. When it is reached the states are forgotten, and
// made again as they are needed.
const cacheLimit = 4 << 20

// A dfa runs a program by sets of threads, and remembers each set it meets as a state.
//
// An assertion needs the next character, so a state holds the threads before their empty moves,
// with the kind of the character just read. For the same reason a match shows one character late.
type dfa struct {
	prog     *syntax.Prog
	alphabet *alphabet
	// anchored says that no match starts after the first character; backward, that the text is read
	// from right to left.
	anchored, backward bool

	// table has a row for each state and a column for each class.
	table []transition
	keys  []string // by row: flags, kind, then the threads' instructions as ascending differences
	rows  map[string]transition
	// starts holds the first state for each kind of character before it.
	starts [otherChar + 1]transition
	memory int
	// flushes counts how often the cache was emptied, and made the states made in all.
	flushes, made int

	visited        []uint32 // by instruction: the last round that reached it
	round          uint32
	stack, threads []uint32
	key            []byte
}

// A transition is where a state's row starts in the table, with flags. Those that need attention
// are negative, so that the inner loop makes one test.
type transition int32

const (
	notable transition = -1 << 31
	matched transition = 1 << 30 // a match ended before the character just read
	dead    transition = 1 << 29 // no more can on this line
	unmade             = notable
)

func (t transition) row() int32 { return int32(t & (dead - 1)) }

func newDFA(prog *syntax.Prog, a *alphabet, anchored, backward bool) *dfa {
	d := &dfa{prog: prog, alphabet: a, anchored: anchored, backward: backward, visited: make([]uint32, len(prog.Inst))}
	d.flush()
	return d
}

func (d *dfa) flush() {
	d.table, d.keys, d.rows, d.memory = d.table[:0], d.keys[:0], map[string]transition{}, 0
	d.starts = [...]transition{unmade, unmade, unmade, unmade}
	d.flushes++
}

// start returns the state in which to begin reading after a character of this kind.
func (d *dfa) start(last kind) transition {
	if d.starts[last] == unmade {
		d.starts[last] = d.intern(false, last, []uint32{uint32(d.prog.Start)})
	}
	return d.starts[last]
}

// step returns the state after reading a character of a class. It may flush the cache, after which
// no earlier state is valid.
func (d *dfa) step(from transition, class int32) transition {
	if to := d.table[from.row()+class]; to != unmade {
		return to
	}
	return d.make(from, class)
}

func (d *dfa) make(from transition, class int32) transition {
	c := d.alphabet.classes[class]
	isMatch := d.advance(d.keys[int(from.row())/len(d.alphabet.classes)], c)
	if c.kind == lineEdge { // every line starts afresh
		d.threads = d.threads[:0]
	}
	if c.kind == lineEdge || !d.anchored {
		d.threads = append(d.threads, uint32(d.prog.Start))
	}
	slices.Sort(d.threads)
	if d.memory > cacheLimit {
		d.flush()
		return d.intern(isMatch, c.kind, slices.Compact(d.threads))
	}
	to := d.intern(isMatch, c.kind, slices.Compact(d.threads))
	d.table[from.row()+class] = to
	return to
}

// advance sets threads to those of a state that survive the next character, and reports whether
// one of them matched before it.
func (d *dfa) advance(key string, next charClass) (isMatch bool) {
	left, right := kind(key[1]), next.kind
	if d.backward {
		left, right = right, left
	}
	d.stack, d.threads = d.stack[:0], d.threads[:0]
	d.key = append(d.key[:0], key[2:]...)
	for rest, pc := d.key, uint32(0); len(rest) > 0; {
		difference, size := binary.Uvarint(rest)
		pc, rest = pc+uint32(difference), rest[size:]
		d.stack = append(d.stack, pc)
	}
	if d.round++; d.round == 0 {
		clear(d.visited)
		d.round++
	}
	for len(d.stack) > 0 {
		pc := d.stack[len(d.stack)-1]
		if d.stack = d.stack[:len(d.stack)-1]; d.visited[pc] == d.round {
			continue
		}
		d.visited[pc] = d.round
		switch inst := &d.prog.Inst[pc]; inst.Op {
		case syntax.InstMatch:
			isMatch = true
		case syntax.InstAlt, syntax.InstAltMatch:
			d.stack = append(d.stack, inst.Out, inst.Arg)
		case syntax.InstNop:
			d.stack = append(d.stack, inst.Out)
		case syntax.InstEmptyWidth, syntax.InstCapture:
			if holds(inst, left, right) {
				d.stack = append(d.stack, inst.Out)
			}
		default:
			if inst.MatchRune(next.member) {
				d.threads = append(d.threads, inst.Out)
			}
		}
	}
	return isMatch
}

// intern returns the state with these ascending threads, making it if it is new.
func (d *dfa) intern(isMatch bool, last kind, threads []uint32) transition {
	d.key = append(d.key[:0], 0, byte(last))
	state := transition(len(d.table))
	if isMatch {
		d.key[0], state = 1, state|notable|matched
	}
	if len(threads) == 0 {
		state |= notable | dead
	}
	previous := uint32(0)
	for _, pc := range threads {
		d.key, previous = binary.AppendUvarint(d.key, uint64(pc-previous)), pc
	}
	if known, ok := d.rows[string(d.key)]; ok {
		return known
	}
	key := string(d.key)
	d.keys, d.rows[key] = append(d.keys, key), state
	for range d.alphabet.classes {
		d.table = append(d.table, unmade)
	}
	const overhead = 64
	d.memory += len(key) + 4*len(d.alphabet.classes) + overhead
	d.made++
	return state
}
