package backtrack

import (
	"bytes"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
)

// run follows the program from an instruction and a position to an opMatch or an opEnd. It returns the
// position there, or -1. After a success, the stack still holds the alternatives that were not tried.
func (m *Machine) run(pc, at int) int {
	base := len(m.stack)
	for {
		i := &m.insts[pc]
		pc++
		m.steps--
		switch i.op {
		case opMatch:
			if m.accept(at) {
				return at
			}
			at = -1
		case opEnd:
			return at
		case opFail:
			at = -1
		case opBytes:
			at = m.afterBytes(at, i.bytes)
		case opOne:
			at = i.set.next(m.text, at)
		case opRun:
			at = m.startRun(i, pc, at)
		case opAssert:
			if !m.holds(i.assertion, at) {
				at = -1
			}
		case opSplit:
			pc, at = m.split(i, at)
		case opJump:
			pc = i.x
		case opSave:
			m.set(i.x, at)
		case opClose:
			m.set(i.x, m.slots[i.x+2])
			m.set(i.x+1, at)
		case opIfMoved:
			if m.slots[i.x] == at {
				pc = i.y
			}
		case opIfSet:
			if m.slots[i.x] < 0 {
				pc = i.y
			}
		case opReference:
			at = m.afterReference(i, at)
		case opAtomic:
			pc, at = i.x, m.runAtomic(pc, at)
		case opLook:
			pc, at = m.look(i, pc, at)
		case opBack:
			at = m.back(at, i.x)
		case opCall:
			pc, at = m.call(i.x, pc, at)
		case opReturn:
			pc = m.leaveCall()
		case opSkip:
			m.push(frame{kind: skipFrame, at: at})
		case opDelegate:
			var steps int
			at, steps = m.automata[i.x].EndAt(at, i.y != 0 || m.goal.Any && m.nesting == 0)
			m.steps -= steps / bytesPerStep
		}
		if at < 0 {
			pc, at = m.backtrack(base)
		}
		if at < 0 {
			return -1
		}
	}
}

// bytesPerStep is how many bytes a tight loop passes in about the time of one instruction.
const bytesPerStep = 4

func (m *Machine) afterBytes(at int, wanted string) int {
	end := at + len(wanted)
	if end > len(m.text) || m.text[at] != wanted[0] || len(wanted) > 1 && string(m.text[at:end]) != wanted {
		return -1
	}
	return end
}

func (m *Machine) holds(a syntax.Assertion, at int) bool {
	if a == syntax.SearchStart {
		return at == m.goal.From || at > m.goal.From && !m.Multiline && m.AtLineStart(m.text, at)
	}
	return a.HoldsAt(&m.Edges, m.text, at)
}

func (m *Machine) split(i *inst, at int) (pc, _ int) {
	if !m.isWorthTrying(i, at) {
		return 0, -1
	}
	m.push(frame{kind: choiceFrame, pc: int32(i.y), at: at})
	return i.x, at
}

// startRun returns where a run first ends, or -1. pc is the instruction after it.
func (m *Machine) startRun(i *inst, pc, at int) int {
	if i.mode == possessive {
		end, count := i.set.span(m.text, at, i.y)
		m.steps -= count / bytesPerStep
		if count < i.x {
			return -1
		}
		return end
	}
	if !m.isWorthTrying(i, at) {
		return -1
	}
	least, count := i.set.span(m.text, at, i.x)
	switch {
	case count < i.x:
		m.steps -= count / bytesPerStep
		return -1
	case i.mode == lazy:
		m.push(frame{kind: lazyFrame, pc: int32(pc), at: least, limit: i.y - i.x})
		return least
	}
	end, _ := i.set.span(m.text, least, i.y-i.x)
	m.steps -= (end - at) / bytesPerStep
	if end > least {
		m.push(frame{kind: greedyFrame, pc: int32(pc), at: end, limit: least})
	}
	return end
}

func (m *Machine) afterReference(i *inst, at int) int {
	start, end := m.slots[i.x], m.slots[i.x+1]
	if start < 0 {
		return -1
	}
	wanted := m.text[start:end]
	if !i.fold {
		if !bytes.HasPrefix(m.text[at:], wanted) {
			return -1
		}
		m.steps -= len(wanted) / bytesPerStep
		return at + len(wanted)
	}
	for ; len(wanted) > 0; m.steps-- {
		if at < len(m.text) && wanted[0]|m.text[at] < utf8.RuneSelf && wanted[0]|0x20 != m.text[at]|0x20 {
			return -1 // Most tries end here, with no decoding.
		}
		a, size := m.Encoding.Decode(wanted)
		b, textSize := m.Encoding.Decode(m.text[at:])
		if textSize == 0 || char.Fold(a) != char.Fold(b) {
			return -1
		}
		wanted, at = wanted[size:], at+textSize
	}
	return at
}

// runAtomic runs up to an opEnd, and drops the alternatives that it did not try.
func (m *Machine) runAtomic(pc, at int) int {
	if m.nesting == maxNesting {
		m.err = errStack
		return -1
	}
	base := len(m.stack)
	m.nesting++
	end := m.run(pc, at)
	m.nesting--
	m.dropChoices(base)
	return end
}

func (m *Machine) look(i *inst, body, at int) (pc, _ int) {
	switch {
	case m.runAtomic(body, at) >= 0:
		return i.x, at
	case m.err != nil:
		return 0, -1
	}
	return i.y, at
}

func (m *Machine) back(at, characters int) int {
	m.steps -= characters / bytesPerStep
	for ; characters > 0 && at >= 0; characters-- {
		at--
		if at > 0 {
			at = m.Encoding.Start(m.text, at)
		}
	}
	return at
}

func (m *Machine) call(routine, returnTo, at int) (pc, _ int) {
	top := m.slots[topSlot]
	m.steps -= len(m.slots)
	if top > 3*maxFrames || m.isCalling(routine, at) {
		m.err = errStack
		return 0, -1
	}
	m.calls = append(append(m.calls[:top], returnTo, routine, at), m.slots...)
	m.set(callSlot, top)
	m.set(topSlot, len(m.calls))
	return routine, at
}

// callHeader is how many numbers come before the slots of a call.
const callHeader = 3

// isCalling reports whether a routine is already being called at this very position, which would
// recurse for ever.
func (m *Machine) isCalling(routine, at int) bool {
	for call := m.slots[callSlot]; call >= 0 && m.calls[call+2] == at; call = m.calls[call+callHeader+callSlot] {
		if m.calls[call+1] == routine {
			return true
		}
	}
	return false
}

// leaveCall restores the slots to what they were at the call. The call stays in calls, in case it is
// backtracked into.
func (m *Machine) leaveCall() (pc int) {
	call := m.calls[m.slots[callSlot]:][:callHeader+len(m.slots)]
	for slot, value := range call[callHeader:] {
		if slot != keepSlot && slot != topSlot {
			m.set(slot, value)
		}
	}
	return call[0]
}
