package lzma

// A state encodes the kinds of the last few symbols. The states below literalStates end in a literal.
type state uint8

const (
	literalStates, stateCount = 7, 12

	// These are the states after a literal and then each kind of match.
	matchState, repState, shortRepState = 7, 8, 9
)

func (p state) withLiteral() state {
	return state("\x00\x00\x00\x00\x01\x02\x03\x04\x05\x06\x04\x05"[p])
}

func (p state) with(match state) state {
	if p >= literalStates {
		return min(match+3, stateCount-1)
	}
	return match
}

const (
	// A table for literals has a tree for any byte, and from 0x200 on the trees of matchedLiteral.
	literalProbabilities = 0x400
	firstDirectSlot      = 14
)

// A model holds the probabilities of everything but literals.
type model struct {
	isMatch, isLongRep       [stateCount][Alignment]probability
	isRep                    [stateCount]probability
	isOlderRep               [3][stateCount]probability
	matchLengths, repLengths lengthModel
	slots                    [4][2 << 6]probability
	shortDistances           [128]probability
	alignBits                [1 << 4]probability
}

type lengthModel struct {
	isNotLow, isHigh probability
	low, middle      [Alignment][2 << 3]probability
	high             [2 << 8]probability
}

func (m *model) reset() {
	for p := range stateCount {
		makeEven(m.isMatch[p][:], m.isLongRep[p][:])
	}
	makeEven(m.isRep[:], m.isOlderRep[0][:], m.isOlderRep[1][:], m.isOlderRep[2][:], m.shortDistances[:], m.alignBits[:])
	for i := range m.slots {
		makeEven(m.slots[i][:])
	}
	m.matchLengths.reset()
	m.repLengths = m.matchLengths
}

func (m *lengthModel) reset() {
	m.isNotLow, m.isHigh = evenOdds, evenOdds
	for position := range Alignment {
		makeEven(m.low[position][:], m.middle[position][:])
	}
	makeEven(m.high[:])
}

func makeEven(lists ...[]probability) {
	for _, probabilities := range lists {
		for i := range probabilities {
			probabilities[i] = evenOdds
		}
	}
}
