package pipeline

// A slot is a place in the order of the output.
type slot struct {
	previous, next *slot

	// At most one of these is set, and says what work there is for a worker to take.
	jobs   []Job      // to start
	active *activeJob // to read on in; what its steps print comes before this turn
	step   *activeStep
	parent *parentJob // to ask for children, or to end

	printed  printed
	finished bool
}

// slotList is a list. Its first turn is the one to be written next.
type slotList struct{ first, last *slot }

// insert puts t before another turn, or at the end if that is nil.
func (l *slotList) insert(t, next *slot) {
	t.next = next
	if next == nil {
		t.previous, l.last = l.last, t
	} else {
		t.previous, next.previous = next.previous, t
	}
	if t.previous == nil {
		l.first = t
	} else {
		t.previous.next = t
	}
}

func (l *slotList) removeFirst() *slot {
	t := l.first
	l.first = t.next
	if l.first == nil {
		l.last = nil
	} else {
		l.first.previous = nil
	}
	return t
}
