package backtrack

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// A frame is an entry of the backtracking stack.
type frame struct {
	kind frameKind
	pc   int32
	at   int
	// limit is the position to which a greedy run may shrink, or how many more characters a lazy run
	// may take.
	limit int
}

type frameKind uint8

const (
	choiceFrame frameKind = iota // Go on at the instruction pc and the position at.
	greedyFrame                  // Shorten the run before pc, and go on.
	lazyFrame                    // Lengthen the run before pc, and go on.
	undoFrame                    // Restore slot pc to the value at.
	memoFrame                    // Record that memo pc has failed at the position at.
	skipFrame                    // End the attempt.
)

func (m *Machine) push(f frame) { m.stack = append(m.stack, f) }

func (m *Machine) set(slot, value int) {
	// The old value is needed only if the machine can backtrack to a point before this change.
	if m.slots[slot] != value && len(m.stack)+m.nesting > 0 {
		m.push(frame{kind: undoFrame, pc: int32(slot), at: m.slots[slot]})
	}
	m.slots[slot] = value
}

// isWorthTrying reports whether an instruction may still succeed at a position. It is called at every
// choice point, so it also enforces the limits.
func (m *Machine) isWorthTrying(i *inst, at int) bool {
	if len(m.stack) > maxFrames {
		m.err = errStack
	}
	switch {
	case m.err != nil || m.steps < 0:
		return false
	case i.memo < 0 || m.steps > m.memo.activeFrom:
		return true
	case m.memo.has(i.memo, at):
		return false
	}
	m.push(frame{kind: memoFrame, pc: i.memo, at: at})
	return true
}

// backtrack returns the latest alternative on the stack above base. The position is -1 if there is
// none.
func (m *Machine) backtrack(base int) (pc, at int) {
	if m.steps < 0 && m.err == nil {
		m.err = errSteps
	}
	for len(m.stack) > base && m.err == nil && m.skipTo < 0 {
		f := &m.stack[len(m.stack)-1]
		at = -1
		switch f.kind {
		case choiceFrame:
			m.stack = m.stack[:len(m.stack)-1]
			return int(f.pc), f.at
		case greedyFrame:
			at = m.shrinkRun(f)
		case lazyFrame:
			at = m.growRun(f)
		case undoFrame:
			m.slots[f.pc] = f.at
		case memoFrame:
			m.memo.add(f.pc, f.at)
		case skipFrame:
			m.skipTo = f.at
		}
		if at >= 0 {
			f.at = at
			return int(f.pc), at
		}
		m.stack = m.stack[:len(m.stack)-1]
	}
	return 0, -1
}

// byteAfter returns the byte that must follow a run, or -1 if that is not known.
func (m *Machine) byteAfter(run *inst) int {
	if run.nextGroup < 0 {
		return run.nextByte
	}
	start, end := m.slots[run.nextGroup], m.slots[run.nextGroup+1]
	if start < 0 || start >= end {
		return -1
	}
	first := m.text[start]
	mayHaveOtherCase := first >= utf8.RuneSelf || unicode.IsLetter(rune(first))
	if run.fold && mayHaveOtherCase {
		return -1
	}
	return int(first)
}

// shrinkRun returns the next shorter end of a greedy run at which the right byte follows, or -1.
func (m *Machine) shrinkRun(f *frame) int {
	nextByte, at := m.byteAfter(&m.insts[f.pc-1]), f.at-1
	for nextByte >= 0 && at >= f.limit && int(m.text[at]) != nextByte {
		at--
	}
	m.steps -= (f.at - at) / bytesPerStep
	if at < f.limit {
		return -1
	}
	return m.Encoding.Start(m.text, at)
}

// growRun returns the next longer end of a lazy run at which the right byte follows, or -1.
func (m *Machine) growRun(f *frame) int {
	run := &m.insts[f.pc-1]
	nextByte := m.byteAfter(run)
	for at := f.at; f.limit > 0; {
		f.limit--
		m.steps--
		at = run.set.next(m.text, at)
		if at < 0 || nextByte < 0 {
			return at
		}
		passed := run.set.countBefore(m.text[at:at+min(f.limit, len(m.text)-at)], byte(nextByte))
		at, f.limit = at+passed, f.limit-passed
		m.steps -= passed / bytesPerStep
		if at < len(m.text) && int(m.text[at]) == nextByte {
			return at
		}
	}
	return -1
}

// dropChoices drops every frame above base but those that restore slots.
func (m *Machine) dropChoices(base int) {
	kept := slices.DeleteFunc(m.stack[base:], func(f frame) bool { return f.kind != undoFrame })
	m.stack = m.stack[:base+len(kept)]
}
