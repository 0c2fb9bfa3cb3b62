package pipeline

import "sync"

const (
	// A worker takes up to maxBatch short jobs at once, so that it takes the lock less often.
	// Benchmark: tree-rare.
	maxBatch = 8
	// The feed is asked for more while fewer than lowWater jobs are queued, so that no worker has to
	// wait for it. Benchmark: tree-rare.
	lowWater = 256
)

// A schedule is what the workers share. There is no coordinator: each worker takes the lock, picks the
// earliest work in the order of the output, and does that work without the lock. So the first slot
// always has a worker, and since that worker waits for nobody, nothing can deadlock.
type schedule struct {
	limits Limits
	feed   Feed
	writer Writer
	result chan error

	mutex    sync.Mutex
	hasWork  sync.Cond
	advanced sync.Cond // advanced is signalled when another slot has become the first.

	slots   slotList
	queue   []Job // queue holds the jobs that have no slot yet.
	open    int   // open counts the jobs that are under way.
	waiting int   // waiting counts the bytes in finished slots.

	workers, idle               int
	feeding, fed, writing, over bool
}

func newSchedule(feed Feed, w Writer, limits Limits) *schedule {
	s := &schedule{limits: limits, feed: feed, writer: w, result: make(chan error, 1)}
	s.hasWork.L, s.advanced.L = &s.mutex, &s.mutex
	return s
}

// wakeWorker wakes an idle worker or starts a new one. Workers start only when needed, so a small run
// has just one.
func (s *schedule) wakeWorker() {
	if s.idle > 0 {
		s.idle--
		s.hasWork.Signal()
		return
	}
	w := &worker{schedule: s, number: s.workers}
	s.workers++
	go w.run()
}

func (s *schedule) hasSpareWorker() bool { return s.idle > 0 || s.workers < s.limits.Threads }

// unlocked does slow work without the lock. It first finds a worker for any other work that there is.
func (s *schedule) unlocked(work func()) {
	if s.hasSpareWorker() && s.hasUnclaimed() {
		s.wakeWorker()
	}
	s.mutex.Unlock()
	work()
	s.mutex.Lock()
}

func (s *schedule) hasUnclaimed() bool {
	t, fromQueue := s.earliestWork()
	return t != nil || fromQueue || s.needsFeeding()
}

func (s *schedule) needsFeeding() bool { return !s.feeding && !s.fed && len(s.queue) < lowWater }

// earliestWork returns the first slot that a worker could take now. If there is none, it reports
// whether the first job of the queue could start.
func (s *schedule) earliestWork() (t *slot, fromQueue bool) {
	// No job starts before an earlier one. Otherwise later jobs could fill every open place, and wait
	// for it.
	inOrder, parents := true, 0
	for t = s.slots.first; t != nil; t = t.next {
		switch {
		case t.step != nil:
			return t, false
		case t.active != nil && t.active.canRead(s.limits) && s.hasRoom(t):
			return t, false
		case len(t.jobs) > 0 && inOrder && s.canStart(t.jobs[0], t, parents):
			return t, false
		case t.parent != nil && t.parent.isReady() && (t.parent.more == Never || inOrder && s.hasRoom(t)):
			return t, false
		case t.parent != nil:
			parents++
		case len(t.jobs) > 0:
			inOrder = false
		}
	}
	return nil, inOrder && len(s.queue) > 0 && s.canStart(s.queue[0], nil, parents)
}

// canStart reports whether a job may start. t is its slot, or nil if that would be the last, and
// parents counts the parent jobs before it. The job in the first slot may always start, since it can be
// a child that appeared when later jobs were already open.
func (s *schedule) canStart(job Job, t *slot, parents int) bool {
	hasPlace := s.open < s.limits.Threads && parents < s.limits.Threads && s.hasRoom(t)
	return s.isFirst(t) || hasPlace && job.StartPolicy() != WhenFirst
}

func (s *schedule) hasRoom(t *slot) bool { return s.waiting < s.limits.Waiting || s.isFirst(t) }

func (s *schedule) isFirst(t *slot) bool { return s.slots.first == t && !s.writing }

// batchSize returns how many of the first jobs share a slot. It leaves enough jobs for the other
// workers.
func (s *schedule) batchSize(jobs []Job) int {
	most := min(len(jobs)/(2*s.limits.Threads), maxBatch)
	size := 1
	for size < most && jobs[0].StartPolicy() == Batched && jobs[size].StartPolicy() == Batched {
		size++
	}
	return size
}

// nextBatch gives a slot to the first jobs of the queue.
func (s *schedule) nextBatch() *slot {
	size := s.batchSize(s.queue)
	t := &slot{jobs: s.queue[:size]}
	s.queue = s.queue[size:]
	s.slots.insert(t, nil)
	return t
}

func (s *schedule) refill() {
	s.feeding = true
	if s.limits.FeedMayStall {
		go s.refillAside()
		return
	}
	var jobs []Job
	var more bool
	s.unlocked(func() { jobs, more = s.feed.Next() })
	s.enqueue(jobs, more)
}

// refillAside calls the feed on a goroutine of its own, so that no worker waits for it.
func (s *schedule) refillAside() {
	jobs, more := s.feed.Next()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.enqueue(jobs, more)
	if s.hasSpareWorker() {
		s.wakeWorker()
	}
}

func (s *schedule) enqueue(jobs []Job, more bool) {
	s.feeding, s.fed, s.queue = false, !more, append(s.queue, jobs...)
}

func (s *schedule) isComplete() bool {
	return s.fed && len(s.queue) == 0 && s.isFirst(nil)
}

func (s *schedule) stop(err error) {
	if !s.over {
		s.over = true
		s.hasWork.Broadcast()
		s.advanced.Broadcast()
		s.result <- err
	}
}
