package pipeline

// A parentJob is a job that holds others. Their turns come before its own.
type parentJob struct {
	job      Job
	more     More
	unclosed int // of its children
	isBusy   bool
}

func (n *parentJob) isReady() bool { return !n.isBusy && (n.more == Now || n.unclosed == 0) }

// A child tells its nest when it is closed.
type child struct {
	Job
	schedule *schedule
	parent   *parentJob
}

func (c *child) Close() {
	c.Job.Close()
	c.schedule.mutex.Lock()
	defer c.schedule.mutex.Unlock()
	c.parent.unclosed--
}

// expandParent asks a nest for more children, or ends it.
func (w *worker) expandParent(t *slot) {
	n := t.parent
	if n.more == Never {
		t.parent, w.out.slot = nil, t
		w.unlocked(n.job.Close)
		w.out.Then(n.job.Finish)
		w.out.finish()
		return
	}
	var jobs []Job
	var more More
	n.isBusy = true
	w.unlocked(func() { jobs, more = n.job.Children() })
	n.isBusy, n.more = false, more
	n.unclosed += len(jobs)
	for i, job := range jobs {
		jobs[i] = &child{job, w.schedule, n}
	}
	for len(jobs) > 0 {
		size := w.batchSize(jobs)
		w.slots.insert(&slot{jobs: jobs[:size]}, t)
		jobs = jobs[size:]
	}
}
