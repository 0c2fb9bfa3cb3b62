package pipeline

// A slot is a place in the order of the output.
type slot struct {
	previous, next *slot

	// At most one of the next four fields is set. It is the work that a worker can take from this slot.
	jobs   []Job      // These jobs are to be started.
	active *activeJob // This job has more steps to read. What they print comes before this slot.
	step   *activeStep
	parent *parentJob // This job is to be asked for children, or ended.

	printed  printed
	finished bool
}

// A slotList is the slots in the order of the output. Its first slot is the next to be written.
type slotList struct{ first, last *slot }

// insert puts t before the slot next, or at the end if next is nil.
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
