package simd

// Edits finds where a short pattern may end with a few insertions, deletions and substitutions. It runs
// Myers's bit-vector algorithm in each lane of a vector, and every lane reads its own stripe of the
// text. A byte is known by its low nibble alone, which tells A, C, G and T apart; other texts give more
// false hits.
type Edits struct {
	// The pattern takes the high bits of a lane. The low bits allow every byte.
	allows          [16]uint32
	positions       uint32
	length, allowed uint32
	backend         Backend
}

const (
	// MaxEditsLength is the longest pattern of an Edits.
	MaxEditsLength = 32
	// Group is how many bytes a lane reads at once, which is also the precision of a hit.
	Group = 4
	// A stripe has at most this many bytes. Stripes a power of two apart would compete for the same
	// sets of the cache.
	longestStripe = 1000
	longestLead   = 2 * MaxEditsLength
)

// NewEdits takes the bytes that each position of the pattern allows, and the number of errors, which is
// at most the pattern's length.
func NewEdits(backend Backend, pattern [][]byte, allowed int) *Edits {
	unused := MaxEditsLength - len(pattern)
	e := &Edits{positions: ^uint32(0) << unused, length: uint32(len(pattern)), allowed: uint32(allowed), backend: backend}
	for low := range e.allows {
		e.allows[low] = ^e.positions
	}
	for i, choices := range pattern {
		for _, b := range choices {
			e.allows[b%16] |= 1 << (unused + i)
		}
	}
	return e
}

// Scan appends, in order, the start of each Group of text[from:to] in which the pattern may end.
// Those too near an end of the text to be tested all pass.
func (e *Edits) Scan(groups []int, text []byte, from, to int) []int {
	lead, lanes := int(e.length+e.allowed+Group-1)/Group*Group, e.backend.wordLanes()
	for from < to {
		stripe := min((to-from)/lanes, longestStripe) / Group * Group
		if from < lead || stripe == 0 {
			groups, from = append(groups, from), from+Group
			continue
		}
		var all [(longestLead + longestStripe) / Group]uint16
		passed, tile := all[:(lead+stripe)/Group], text[from-lead:from+lanes*stripe]
		if e.backend == Portable {
			e.portable(tile, passed)
		} else {
			e.vector(&tile[0], stripe, len(passed), &passed[0])
		}
		groups, from = appendPassed(groups, passed[lead/Group:], from), from+lanes*stripe
	}
	return groups
}

// wordLanes returns how many words of 32 bits a vector has.
func (b Backend) wordLanes() int {
	switch b {
	case AVX512:
		return 16
	case AVX2:
		return 8
	case NEON:
		return 4
	}
	return 1
}

// appendPassed takes, for each group of a stripe, a bit for each lane that passed it.
func appendPassed(groups []int, passed []uint16, from int) []int {
	var lanes uint16
	for _, mask := range passed {
		lanes |= mask
	}
	for lane := 0; lanes>>lane != 0; lane++ {
		for i := 0; lanes>>lane&1 != 0 && i < len(passed); i++ {
			if passed[i]>>lane&1 != 0 {
				groups = append(groups, from+(lane*len(passed)+i)*Group)
			}
		}
	}
	return groups
}

// portable does the work of one lane. The names are those of Myers's paper.
func (e *Edits) portable(text []byte, passed []uint16) {
	pv, mv, distance := e.positions, uint32(0), e.length
	for i, b := range text {
		eq := e.allows[b%16]
		xv, xh := eq|mv, (eq&pv+pv)^pv|eq
		ph, mh := mv|^(xh|pv), pv&xh
		distance += ph>>31 - mh>>31
		pv, mv = mh<<1|^(xv|ph<<1), ph<<1&xv
		if distance <= e.allowed {
			passed[i/Group] = 1
		}
	}
}
