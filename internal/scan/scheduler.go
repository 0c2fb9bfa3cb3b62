package scan

import (
	"sync"

	"bmgrep/internal/walk"
)

// The scheduler has four kinds of work: deliver the next parts, unmap, walk on, and search more blocks.
// There is no coordinator. Each worker takes the lock and picks for itself, and none waits while
// there is anything to do.
type scheduler struct {
	opts     *Options
	walker   *walk.Walker
	reporter *reporter
	done     chan struct{}

	mutex   sync.Mutex
	hasWork sync.Cond
	queue   queue

	workers, idle               int
	delivering, walking, walked bool
	finished                    bool
}

func newScheduler(walker *walk.Walker, r *reporter, opts *Options) *scheduler {
	s := &scheduler{opts: opts, walker: walker, reporter: r, done: make(chan struct{}), queue: newQueue(opts.Threads), workers: 1}
	s.hasWork.L = &s.mutex
	return s
}

func (s *scheduler) run() {
	go s.work()
	<-s.done
}

func (s *scheduler) work() {
	w := &worker{opts: s.opts, selector: newSelector(s.opts)}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for !s.finished {
		switch j := s.queue.nextJob(); {
		case s.canDeliver():
			s.deliver(w)
		case len(s.queue.toUnmap) > 0:
			s.unmap()
		case s.canWalk() && (j == nil || s.runsLow()):
			s.walk(w)
		case j != nil:
			s.search(w, j)
		case s.walked && len(s.queue.jobs) == 0:
			s.finish()
		default:
			s.idle++
			s.hasWork.Wait()
		}
	}
}

// unlocked runs slow work without the lock, first finding another worker for whatever else there
// is to do. Workers start only when needed, so a small search costs one.
func (s *scheduler) unlocked(work func()) {
	if (s.idle > 0 || s.workers < s.opts.Threads) && (s.canDeliver() || s.queue.nextJob() != nil || s.canWalk()) {
		if s.idle > 0 {
			s.idle--
			s.hasWork.Signal()
		} else {
			s.workers++
			go s.work()
		}
	}
	s.mutex.Unlock()
	work()
	s.mutex.Lock()
}

func (s *scheduler) finish() {
	s.finished = true
	s.hasWork.Broadcast()
	close(s.done)
}

func (s *scheduler) unmap() {
	file := s.queue.toUnmap[0]
	s.queue.toUnmap = s.queue.toUnmap[1:]
	s.unlocked(file.Close)
	s.queue.open--
}

func (s *scheduler) canWalk() bool { return !s.walking && !s.walked && len(s.queue.jobs) < maxQueued }

// runsLow reports whether the queue could run dry while one worker reads a directory.
func (s *scheduler) runsLow() bool { return s.queue.started > 0 && s.queue.unstarted() < maxQueued/4 }

func (s *scheduler) walk(w *worker) {
	var jobs []job
	s.walking = true
	s.unlocked(func() { jobs = w.walk(s.walker) })
	s.walking, s.walked = false, s.walker.Done()
	s.queue.add(jobs)
}

func (s *scheduler) search(w *worker, j *job) {
	w.parts = s.queue.claimBatch(w.parts[:0], j)
	first, searched := w.parts[0], true
	isStream := j.reading && len(w.parts) == 1
	s.unlocked(func() {
		if first.index == 0 && j.entry.Special {
			s.reporter.flush() // it is first in line, so nothing is being delivered
		}
		for _, p := range w.parts {
			w.read(p)
			if searched = !isStream || p.isLast(); searched {
				w.search(p)
			}
		}
	})
	for _, p := range w.parts {
		if s.queue.read(p); !searched { // another worker can read on meanwhile
			s.unlocked(func() { w.search(p) })
		}
		s.queue.complete(p)
	}
}

func (s *scheduler) canDeliver() bool { return !s.delivering && s.queue.hasDeliverable() }

func (s *scheduler) deliver(w *worker) {
	w.parts = s.queue.deliverable(w.parts[:0])
	var last verdict
	s.delivering = true
	s.unlocked(func() {
		for i := 0; i < len(w.parts) && last != endSearch; i++ {
			last = s.reporter.deliver(w.selector, w.parts[i])
		}
	})
	s.delivering = false
	if last == endSearch {
		s.finish()
		return
	}
	for i := range w.parts {
		s.queue.retire(i < len(w.parts)-1 || last == endFile)
	}
}
