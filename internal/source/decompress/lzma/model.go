package lzma

// A past is the kinds of the last symbols. Those below firstMatchPast end in a literal.
type past uint8

const (
	firstMatchPast, pastCount = 7, 12

	// The past after a literal and then a match of each kind.
	newMatchPast, recentMatchPast, oneBytePast = 7, 8, 9
)

func (p past) withLiteral() past { return past("\x00\x00\x00\x00\x01\x02\x03\x04\x05\x06\x04\x05"[p]) }

func (p past) with(match past) past {
	if p >= firstMatchPast {
		return min(match+3, pastCount-1)
	}
	return match
}

const (
	// literalChances has a tree for any byte, and from 0x200 on those of likeTree.
	literalChances = 0x400
	firstFarSlot   = 14
)

// A model is the chances of all but literals.
type model struct {
	isMatch, isLong           [pastCount][Alignment]chance
	isRecent                  [pastCount]chance
	isOlder                   [3][pastCount]chance
	newLengths, recentLengths lengthModel
	slots                     [4][2 << 6]chance
	near                      [128]chance
	lowest                    [1 << 4]chance
}

type lengthModel struct {
	isNotLow, isHigh chance
	low, middle      [Alignment][2 << 3]chance
	high             [2 << 8]chance
}

func (m *model) reset() {
	for p := range pastCount {
		makeEven(m.isMatch[p][:], m.isLong[p][:])
	}
	makeEven(m.isRecent[:], m.isOlder[0][:], m.isOlder[1][:], m.isOlder[2][:], m.near[:], m.lowest[:])
	for i := range m.slots {
		makeEven(m.slots[i][:])
	}
	m.newLengths.reset()
	m.recentLengths = m.newLengths
}

func (m *lengthModel) reset() {
	m.isNotLow, m.isHigh = even, even
	for place := range Alignment {
		makeEven(m.low[place][:], m.middle[place][:])
	}
	makeEven(m.high[:])
}

func makeEven(lists ...[]chance) {
	for _, chances := range lists {
		for i := range chances {
			chances[i] = even
		}
	}
}
