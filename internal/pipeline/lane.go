package pipeline

// stepsPerThread bounds how far a lane's reading runs ahead of its joining.
const stepsPerThread = 32

// A lane is a job of several steps, which any worker may help with.
type lane struct {
	job  Job
	turn *turn
	// read counts the steps that have been claimed, of count in all.
	read, count int
	// unjoined is the last of those, in order. held is the memory of the searched ones among them.
	unjoined []*laneStep
	held     int
	// unreleased counts the steps that still use the job.
	unreleased              int
	reading, joining, ended bool
}

type laneStep struct {
	Step
	lane     *lane
	index    int
	size     int
	searched bool
}

func (l *lane) canRead(limits Limits) bool {
	hasNext := !l.reading && l.read != l.count
	return hasNext && l.held < limits.Waiting && len(l.unjoined) < stepsPerThread*limits.Threads
}

// claim reserves the next step. noteRead must follow.
func (l *lane) claim() *laneStep {
	step := &laneStep{lane: l, index: l.read}
	l.unjoined = append(l.unjoined, step)
	l.read++
	l.unreleased++
	l.reading = l.count == Unknown
	return step
}

func (l *lane) noteRead(step *laneStep, following int) {
	l.reading = false
	if following != Unknown {
		l.count = step.index + 1 + following
	}
}

// nextToJoin removes the first step if it has been searched, or returns nil.
func (l *lane) nextToJoin() *laneStep {
	if len(l.unjoined) == 0 || !l.unjoined[0].searched {
		return nil
	}
	step := l.unjoined[0]
	l.unjoined = l.unjoined[1:]
	l.held -= step.size
	return step
}
