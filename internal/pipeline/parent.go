package pipeline

// A parentJob is a job that holds other jobs. The slots of its children come before its own.
type parentJob struct {
	job      Job
	more     More
	unclosed int // unclosed counts the children that are not yet closed.
	isBusy   bool
}

func (n *parentJob) isReady() bool { return !n.isBusy && (n.more == Now || n.unclosed == 0) }

// A child is a job that tells its parent when it is closed.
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

// expandParent asks a parent for more children, or ends it if it has no more.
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
