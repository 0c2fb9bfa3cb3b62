package regex

// An Anchored matches an expression at positions of the caller's choosing, in any order.
//
// Runs from many positions often fall into step, as those of .*x do, and each would read the rest of the
// text again. So a long run leaves checkpoints, and a later run stops at the first that it agrees with.
type Anchored struct {
	cursor *Cursor
	text   []byte
	// checkpoints[i] is for the position (i+1)*checkpointGap.
	checkpoints []checkpoint
}

// A checkpoint says how a run went on from one position in one state.
type checkpoint struct {
	key    string
	anyEnd bool
	// end is where that run's match ended, if that was decided after the checkpoint, and otherwise -1.
	end int
}

// checkpointGap is the distance between checkpoints in bytes. They then take 3% of the text's size.
const checkpointGap = 1024

// NewAnchored returns an anchored matcher over the empty text.
func (re *Regexp) NewAnchored() *Anchored { return &Anchored{cursor: re.NewCursor()} }

// Reset moves to another text.
func (a *Anchored) Reset(text []byte) { a.text, a.checkpoints = text, a.checkpoints[:0] }

// EndAt returns the end of the match that starts at a position, or -1, and how many steps that took. If
// anyEnd is set, it stops at the first end that it meets.
func (a *Anchored) EndAt(at int, anyEnd bool) (end, steps int) {
	d, stopAt := a.cursor.endingDFA(), transition(0)
	if anyEnd {
		stopAt = matched
	}
	state := d.startAt(0, a.text, at)
	end, steps = d.quickForward(state, a.text[:min(at+maxOverrun, len(a.text))], at, stopAt)
	if end != needsSlowPath {
		return end, steps
	}
	r := run{state: state, at: at, matchAt: -1}
	a.runFar(d, &r, stopAt)
	const skippedPerStep = 32 // A vector scan passes about this many bytes in the time of a step.
	return r.matchAt, r.at - at - r.skipped + r.skipped/skippedPerStep
}

// runFar takes a run to its end, or to a checkpoint that knows the end.
func (a *Anchored) runFar(d *dfa, r *run, stopAt transition) {
	first := r.at / checkpointGap
	// The checkpoints from first up to matchedAfter were left before the run's last match was seen.
	matchedAfter := first
	for i := first; !r.isOver; i++ {
		lastMatch := r.matchAt
		d.forward(r, a.text, min((i+1)*checkpointGap, len(a.text)+1), stopAt)
		if !r.isOver {
			a.visit(i, checkpoint{d.stateAt(r.state).key, stopAt != 0, -1}, r)
		}
		if r.matchAt != lastMatch {
			matchedAfter = i
		}
	}
	for i := first; i < matchedAfter; i++ {
		a.checkpoints[i].end = r.matchAt
	}
}

// visit ends a run at checkpoint i if an earlier run passed there in the same state. Otherwise it leaves a
// new checkpoint.
func (a *Anchored) visit(i int, here checkpoint, r *run) {
	for len(a.checkpoints) <= i {
		a.checkpoints = append(a.checkpoints, checkpoint{})
	}
	known := a.checkpoints[i]
	if known.key != here.key || known.anyEnd != here.anyEnd {
		a.checkpoints[i] = here
		return
	}
	r.isOver, r.matchAt = true, max(r.matchAt, known.end)
}
