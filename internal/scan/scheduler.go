package scan

import (
	"slices"
	"sync"

	"bmgrep/internal/input"
	"bmgrep/internal/walk"
)

const (
	// memoryBudget bounds what waits to be delivered, once for the first file in line and once
	// for all the others.
	memoryBudget = 12 << 20
	// One file may run ahead of the output by so many blocks, and so much memory, for each thread.
	maxParts, heldPerThread = 32, 512 << 10
	// maxQueued bounds how many files the walk runs ahead of the output.
	maxQueued = 2048
)

// A job is one file on its way through the scheduler.
type job struct {
	entry walk.Entry
	file  *input.File // nil until it is open, or if that failed
	// parts are the blocks that have been claimed and not delivered, in order.
	parts   []*part
	claimed int
	held    int  // memory in parts
	users   int  // workers that are using the file
	reading bool // a worker is opening it or reading its stream, so no other can
	drained bool // there is no block left to claim
	dropped bool // the reporter is done with it
	isOpen  bool // it counts against the limit on open files
}

// A part is one block of a job, with the outcome of searching it.
type part struct {
	index int
	block input.Block
	selection
	err   error
	hint  string
	held  int
	ready bool
}

// The scheduler hands out four kinds of work, in this order of urgency: deliver the next part,
// search another block of an open file, open the next file, and walk on. There is no coordinator:
// each worker takes the lock and picks for itself, and none waits while there is anything to do.
type scheduler struct {
	opts     *Options
	walker   *walk.Walker
	reporter *reporter
	maxOpen  int
	done     chan struct{}

	mutex      sync.Mutex
	hasWork    sync.Cond
	queue      []*job // in output order
	started    int    // how many jobs of the queue have been claimed from
	active     []*job // those of them that are not drained
	open, held int
	spareParts []*part

	workers, idle               int
	delivering, walking, walked bool
	finished                    bool
}

func newScheduler(walker *walk.Walker, r *reporter, opts *Options) *scheduler {
	s := &scheduler{
		opts: opts, walker: walker, reporter: r, done: make(chan struct{}),
		maxOpen: min(input.MaxOpen(), 2*opts.Threads+2), workers: 1,
	}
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
		if s.canDeliver() {
			s.deliver(w)
		} else if j := s.nextJob(); s.canWalk() && (j == nil || s.runsLow()) {
			s.walk(w)
		} else if j != nil {
			s.search(w, j)
		} else if s.walked && len(s.queue) == 0 {
			s.finish()
		} else {
			s.idle++
			s.hasWork.Wait()
		}
	}
}

// unlocked runs slow work without the lock, first finding another worker for whatever else there
// is to do. Workers start only when needed, so a small search costs one.
func (s *scheduler) unlocked(work func()) {
	if (s.idle > 0 || s.workers < s.opts.Threads) && (s.canDeliver() || s.nextJob() != nil || s.canWalk()) {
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
	if !spinUntil(s.mutex.TryLock) {
		s.mutex.Lock()
	}
}

func (s *scheduler) finish() {
	s.finished = true
	s.hasWork.Broadcast()
	close(s.done)
}

func (s *scheduler) canWalk() bool {
	return !s.walking && !s.walked && len(s.queue) < maxQueued
}

// runsLow reports whether the queue could run dry while one worker reads a directory.
func (s *scheduler) runsLow() bool { return s.started > 0 && len(s.queue)-s.started < maxQueued/4 }

func (s *scheduler) walk(w *worker) {
	s.walking = true
	var jobs []job
	s.unlocked(func() {
		w.entries = s.walker.Next(w.entries[:0])
		jobs = make([]job, len(w.entries))
	})
	s.walking, s.walked = false, len(jobs) == 0
	for i := range jobs {
		jobs[i].entry = w.entries[i]
		s.queue = append(s.queue, &jobs[i])
	}
}

// nextJob returns the first job that has a block to claim, or nil.
func (s *scheduler) nextJob() *job {
	for _, j := range s.active {
		if !j.reading && len(j.parts) < maxParts*s.opts.Threads && j.held < heldPerThread*s.opts.Threads && s.hasRoom(j) {
			return j
		}
	}
	switch {
	case s.started == len(s.queue):
		return nil
	case s.started == 0:
		return s.queue[0]
	case s.queue[s.started].entry.Special: // it may block, and its bytes can be read only once
		return nil
	case s.open < s.maxOpen && s.hasRoom(s.queue[s.started]):
		return s.queue[s.started]
	}
	return nil
}

func (s *scheduler) hasRoom(j *job) bool {
	if j == s.queue[0] {
		return j.held < memoryBudget
	}
	return s.held-s.queue[0].held < memoryBudget
}

// search claims the job's next block, reads it and searches it.
func (s *scheduler) search(w *worker, j *job) {
	p := s.claim(j)
	exclusive, searched := j.reading, false
	s.unlocked(func() {
		if p.index == 0 && j.entry.Special {
			s.reporter.flush() // it is first in line, so nothing is being delivered
		}
		w.read(j, p)
		if searched = !exclusive || p.isLast(); searched {
			w.search(j, p)
		}
	})
	if !searched { // another worker can read on meanwhile
		j.reading = false
		s.unlocked(func() { w.search(j, p) })
	}
	if p.isLast() {
		s.drain(j)
	}
	p.ready, p.held = true, p.footprint()
	j.held += p.held
	s.held += p.held
	j.users--
	if j.dropped {
		s.recycle(j, p)
	}
	s.closeIfDone(j)
}

func (s *scheduler) claim(j *job) *part {
	p := new(part)
	if last := len(s.spareParts) - 1; last >= 0 {
		p, s.spareParts = s.spareParts[last], s.spareParts[:last]
	}
	if j.claimed == 0 {
		s.started++
		s.open++
		s.active, j.isOpen = append(s.active, j), true
	}
	p.index = j.claimed
	j.claimed++
	j.users++
	j.parts = append(j.parts, p)
	if j.reading = p.index == 0 || j.file.Chunks() == 0; !j.reading && j.claimed == j.file.Chunks() {
		s.drain(j)
	}
	return p
}

func (s *scheduler) drain(j *job) {
	if !j.drained {
		j.drained = true
		s.active = slices.DeleteFunc(s.active, func(other *job) bool { return other == j })
	}
}

func (s *scheduler) canDeliver() bool {
	return !s.delivering && s.started > 0 && len(s.queue[0].parts) > 0 && s.queue[0].parts[0].ready
}

// deliver passes the first part of the first job to the reporter.
func (s *scheduler) deliver(w *worker) {
	j := s.queue[0]
	p := j.parts[0]
	var verdict verdict
	s.delivering = true
	s.unlocked(func() { verdict = s.reporter.deliver(w.selector, j, p) })
	s.delivering = false
	j.parts = j.parts[1:]
	s.recycle(j, p)
	if verdict == goOn {
		return
	}

	s.drain(j)
	j.dropped = true
	for _, p := range j.parts {
		if p.ready {
			s.recycle(j, p)
		}
	}
	s.queue[0], j.parts = nil, nil
	s.queue, s.started = s.queue[1:], s.started-1
	if verdict == endSearch || s.walked && len(s.queue) == 0 {
		s.finish()
	}
	s.closeIfDone(j)
}

func (s *scheduler) recycle(j *job, p *part) {
	const keptRuns = 4096
	j.held -= p.held
	s.held -= p.held
	if p.block.Release(); p.block.Tail != nil {
		p.block.Tail.Close()
	}
	if cap(p.runs) > keptRuns {
		p.runs = nil
	}
	*p = part{selection: selection{runs: p.runs[:0]}}
	s.spareParts = append(s.spareParts, p)
}

// closeIfDone closes a file once nothing more can need it.
func (s *scheduler) closeIfDone(j *job) {
	if !j.isOpen || j.users > 0 || !j.drained {
		return
	}
	if j.file != nil {
		if !j.dropped && j.outlivesItsBlocks() {
			return
		}
		j.file.Close()
	}
	j.isOpen = false
	s.open--
}
