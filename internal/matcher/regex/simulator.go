package regex

import (
	"encoding/binary"
	"slices"
)

// A threadSet is what a DFA state stands for: some NFA threads, and what was read last.
//
// An assertion needs the next character, so the threads are those before their epsilon transitions, and
// a match shows one character late.
type threadSet struct {
	threads []int32   // threads is ascending, or for leftmostFirst in order of priority.
	last    neighbour // last describes the character just read.
	// matchedBack, if not 0, says that a match ended this many bytes ago.
	matchedBack int
	// pending holds the bytes of a character that is not yet finished.
	pending []byte
}

func (c *threadSet) appendKey(key []byte) []byte {
	key = append(key, byte(c.matchedBack), byte(c.last), byte(len(c.pending)))
	key = append(key, c.pending...)
	previous := int32(0)
	for _, pc := range c.threads {
		key, previous = binary.AppendVarint(key, int64(pc-previous)), pc
	}
	return key
}

func (c *threadSet) load(key []byte) {
	c.matchedBack, c.last = int(key[0]), neighbour(key[1])
	c.pending, key = append(c.pending[:0], key[3:3+key[2]]...), key[3+key[2]:]
	c.threads = c.threads[:0]
	for pc := int32(0); len(key) > 0; {
		difference, size := binary.Varint(key)
		pc, key = pc+int32(difference), key[size:]
		c.threads = append(c.threads, pc)
	}
}

// A simulator advances a thread set through the NFA by one character or byte. It computes the
// transitions of a DFA.
type simulator struct {
	threadSet
	prog     *program
	alphabet *byteAlphabet
	// unanchored says that a match may start at any character, not only at the first.
	unanchored bool

	visited []uint32 // visited has, for each instruction, the last round that reached it.
	round   uint32
	stack   []int32
	// visits counts the instructions that have been reached since it was last cleared.
	visits int
}

func (s *simulator) readByte(b byte) {
	s.pending, s.matchedBack = append(s.pending, b), 0
	rest := s.pending
	for len(rest) > 0 {
		sym, size := s.alphabet.next(rest)
		if size == 0 {
			break
		}
		if s.read(sym) {
			s.matchedBack = len(rest)
		}
		rest = rest[size:]
	}
	s.pending = append(s.pending[:0], rest...)
	s.alphabet.canonicalise(s.pending)
}

func (s *simulator) readSymbol(sym int32) {
	s.matchedBack = 0
	if s.read(sym) {
		s.matchedBack = 1
	}
}

// read keeps the threads that survive a symbol, and reports whether one of them matched just before it.
func (s *simulator) read(number int32) (isMatch bool) {
	next := s.alphabet.symbols[number]
	left, right := s.last, next.kind
	if s.prog.reverse {
		left, right = right, left
	}
	s.startRound()
	for len(s.stack) > 0 {
		pc := s.stack[len(s.stack)-1]
		s.stack = s.stack[:len(s.stack)-1]
		if s.visited[pc] == s.round {
			continue
		}
		s.visited[pc] = s.round
		s.visits++
		switch inst := &s.prog.insts[pc]; {
		case inst.op == opChar && inst.class.Has(next.member):
			s.threads = append(s.threads, inst.next)
		case inst.op == opSplit:
			s.stack = append(s.stack, inst.alt, inst.next)
		case inst.op == opAssert && holds(inst.assertion, left, right):
			s.stack = append(s.stack, inst.next)
		case inst.op == opMatch:
			isMatch = true
			if s.prog.leftmostFirst {
				s.stack = s.stack[:0]
			}
		}
	}
	if s.unanchored {
		s.threads = append(s.threads, s.prog.start())
	}
	if !s.prog.leftmostFirst {
		slices.Sort(s.threads)
	}
	s.threads, s.last = slices.Compact(s.threads), s.prog.relevant(next.kind)
	return isMatch
}

func (s *simulator) startRound() {
	s.stack, s.threads = append(s.stack[:0], s.threads...), s.threads[:0]
	slices.Reverse(s.stack)
	s.round++
	if s.round == 0 {
		clear(s.visited)
		s.round++
	}
}

// relevant drops a neighbour that no assertion will ask about, so that fewer states are made.
func (p *program) relevant(k neighbour) neighbour {
	if !p.asserts {
		return otherChar
	}
	return k
}
