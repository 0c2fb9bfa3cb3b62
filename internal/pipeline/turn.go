package pipeline

// A turn is a place in the order of the output.
type turn struct {
	previous, next *turn

	// At most one of these is set, and says what work there is for a worker to take.
	jobs []Job // to start
	lane *lane // to read on in; what its steps print comes before this turn
	step *laneStep
	nest *nest // to ask for children, or to end

	printed  printed
	finished bool
}

// turns is a list. Its first turn is the one to be written next.
type turns struct{ first, last *turn }

// insert puts t before another turn, or at the end if that is nil.
func (l *turns) insert(t, next *turn) {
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

func (l *turns) removeFirst() *turn {
	t := l.first
	l.first = t.next
	if l.first == nil {
		l.last = nil
	} else {
		l.first.previous = nil
	}
	return t
}
