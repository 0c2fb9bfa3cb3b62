package pipeline

import "bmgrep/internal/memory"

// A worker is one goroutine of the pool. Its methods are called with the lock held, unless they say
// otherwise.
type worker struct {
	*schedule
	number int
	out    Output
}

func (w *worker) run() {
	w.out.schedule = w.schedule
	w.mutex.Lock()
	defer w.mutex.Unlock()
	defer func() { memory.Free(w.out.bytes) }()
	for !w.over {
		t, fromQueue := w.earliestWork()
		// While there is other work, a worker feeds only if some job is open, so the first results
		// never wait for the feed.
		hasNothingElse := t == nil && !fromQueue
		switch {
		case w.needsFeeding() && (hasNothingElse || w.open > 0):
			w.refill()
		case fromQueue:
			w.start(w.nextBatch(), true)
		case t != nil:
			w.take(t)
		case w.isComplete():
			w.stop(nil)
		default:
			w.idle++
			w.hasWork.Wait()
		}
	}
}

func (w *worker) take(t *slot) {
	switch {
	case t.step != nil:
		w.print(t)
	case t.active != nil:
		w.read(t.active)
	case t.parent != nil:
		w.expandParent(t)
	default:
		w.start(t, false)
	}
}

// start does the jobs of a slot. The first job that has several steps, or children, gets a slot of its
// own, and so do the jobs after it.
func (w *worker) start(t *slot, isFromFeed bool) {
	jobs := t.jobs
	t.jobs, w.out.slot = nil, t
	w.open++
	var first Step
	var following int
	w.unlocked(func() {
		if isFromFeed {
			jobs = w.feed.Prepare(jobs, w.number)
		}
		for ; len(jobs) > 0; jobs = jobs[1:] {
			first, following = jobs[0].Read(0, w.number)
			if following != 0 {
				return
			}
			w.doAlone(jobs[0], first)
		}
	})
	if len(jobs) == 0 {
		w.open--
		w.out.finish()
		return
	}

	own := new(slot)
	w.slots.insert(own, t.next)
	if len(jobs) > 1 {
		w.slots.insert(&slot{jobs: jobs[1:]}, own.next)
	}
	if following == Nested {
		own.parent = &parentJob{job: jobs[0]}
		w.open--
		w.out.finish()
		return
	}
	l := &activeJob{job: jobs[0], slot: own, count: Unknown}
	own.active = l
	step := l.claim()
	step.Step = first
	l.noteRead(step, following)
	w.out.finish()
	w.unlocked(func() { w.search(step) })
	w.join(step)
}

// doAlone does a job of one step, without the lock.
func (w *worker) doAlone(job Job, step Step) {
	step.Search(w.number)
	prints, _ := step.Join(w.number)
	if prints {
		step.Print(w.number, &w.out)
	}
	step.Release()
	job.Close()
	w.out.Then(job.Finish)
}

func (w *worker) read(l *activeJob) {
	step := l.claim()
	var following int
	read := func() { step.Step, following = l.job.Read(step.index, w.number) }
	// The steps come one at a time, so another worker is allowed to read on while this one searches.
	if l.reading {
		w.unlocked(read)
		l.noteRead(step, following)
		read = func() {}
	}
	w.unlocked(func() {
		read()
		w.search(step)
	})
	w.join(step)
}

// search is called without the lock.
func (w *worker) search(step *activeStep) {
	step.Search(w.number)
	step.size = step.Size()
}

// join notes that a step has been searched, and joins every step that no longer has to wait.
func (w *worker) join(searched *activeStep) {
	l := searched.active
	if l.ended {
		w.release(searched)
		return
	}
	searched.searched = true
	l.held += searched.size
	if l.joining {
		return
	}
	l.joining = true
	for step := l.nextToJoin(); step != nil; step = l.nextToJoin() {
		if w.joinStep(step) {
			w.end(l)
			return
		}
	}
	l.joining = false
}

func (w *worker) joinStep(step *activeStep) (ends bool) {
	var prints bool
	w.unlocked(func() {
		prints, ends = step.Join(w.number)
		if !prints {
			step.Release()
		}
	})
	if prints {
		w.slots.insert(&slot{step: step}, step.active.slot)
	} else {
		step.active.noteReleased(step)
	}
	return ends
}

// end stops an active job. Its steps that are still being read or searched are released when they come
// in.
func (w *worker) end(l *activeJob) {
	l.ended, l.slot.active = true, nil
	w.open--
	for step := l.first; step != nil; step = step.next {
		if step.searched {
			step.Release()
			l.noteReleased(step)
		}
	}
	isUnused := l.unreleased == 0
	w.out.slot = l.slot
	w.out.Then(l.job.Finish)
	w.out.finish()
	if isUnused {
		w.unlocked(l.job.Close)
	}
}

func (w *worker) print(t *slot) {
	step := t.step
	t.step, w.out.slot = nil, t
	w.unlocked(func() { step.Print(w.number, &w.out) })
	w.release(step)
	w.out.finish()
}

func (w *worker) release(step *activeStep) {
	l := step.active
	step.Release()
	l.noteReleased(step)
	if l.ended && l.unreleased == 0 {
		w.unlocked(l.job.Close)
	}
}
