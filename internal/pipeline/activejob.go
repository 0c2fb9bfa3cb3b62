package pipeline

// stepsPerThread bounds how many steps the reading of a job may run ahead of its joining. Benchmark:
// rare.
const stepsPerThread = 32

// An activeJob is a job of several steps that is under way. Any worker may help with it.
type activeJob struct {
	job  Job
	slot *slot
	// read counts the steps that have been claimed. count is the number of all steps, or Unknown.
	read, count int
	// first and last are the ends of the list of steps that are not yet joined. held is the memory of
	// the searched ones among them, in bytes.
	first, last *activeStep
	held        int
	spare       []*activeStep
	// unreleased counts the steps that still use the job.
	unreleased              int
	reading, joining, ended bool
}

type activeStep struct {
	Step
	active   *activeJob
	next     *activeStep
	index    int
	size     int
	searched bool
}

func (l *activeJob) canRead(limits Limits) bool {
	hasNext := !l.reading && l.read != l.count
	isFarAhead := l.first != nil && l.read-l.first.index >= stepsPerThread*limits.Threads
	return hasNext && !isFarAhead && l.held < limits.Waiting
}

// claim reserves the next step. noteRead must follow.
func (l *activeJob) claim() *activeStep {
	if len(l.spare) == 0 {
		l.spare = append(l.spare, new(activeStep))
	}
	step := l.spare[len(l.spare)-1]
	l.spare = l.spare[:len(l.spare)-1]
	*step = activeStep{active: l, index: l.read}
	if l.first == nil {
		l.first = step
	} else {
		l.last.next = step
	}
	l.last = step
	l.read++
	l.unreleased++
	l.reading = l.count == Unknown
	return step
}

func (l *activeJob) noteRead(step *activeStep, following int) {
	l.reading = false
	if following != Unknown {
		l.count = step.index + 1 + following
	}
}

// nextToJoin removes the first step if it has been searched, or returns nil.
func (l *activeJob) nextToJoin() *activeStep {
	step := l.first
	if step == nil || !step.searched {
		return nil
	}
	l.first = step.next
	l.held -= step.size
	return step
}

func (l *activeJob) noteReleased(step *activeStep) {
	l.unreleased--
	l.spare = append(l.spare, step)
}
