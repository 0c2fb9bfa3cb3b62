// Package pipeline does jobs on many threads, and writes what they print in order and within a budget.
// It takes jobs and gives bytes. It may not know what a step holds.
//
// The output is that of this loop:
//
//	for each job {
//		for i := 0; !ended; i++ {
//			step := job.Read(i)
//			step.Search()
//			ended = step.Join()
//			step.Print()
//		}
//		job.Finish()
//	}
//
// Only Join, Finish and the write keep their order. The rest runs on whichever worker is free.
package pipeline

import "io"

// A Job is a sequence of steps. Workers are numbered from 0, so that a job can keep tools for each.
type Job interface {
	StartPolicy() StartPolicy
	// Read returns step i, and how many steps follow it. If that is Unknown, no other Read starts
	// until this one has returned.
	Read(i, worker int) (step Step, following int)
	// Children returns the next jobs of one that is Nested. They are done in its place.
	Children() (jobs []Job, more More)
	// Close is called when every step has been released, and every child closed.
	Close()
	// Finish is called when all that the job printed has been written. An error ends the run.
	Finish() error
}

const (
	// Unknown is how many steps follow if only reading them can tell.
	Unknown = -1
	// Nested is what the first Read returns, with no step, if the job turns out to hold other jobs.
	Nested = -2
)

// More says when a job can give more children.
type More int

// The times.
const (
	Now        More = iota
	OnceClosed      // when all that it has given are
	Never
)

// A StartPolicy says how a job is started.
type StartPolicy int

// The paces.
const (
	Single    StartPolicy = iota
	Batched               // probably short, so a worker takes several
	WhenFirst             // only when all before it is written, since it may wait for ever
)

// A Step is a part of a job.
type Step interface {
	Search(worker int)
	// Join is called for a job's steps in order, one at a time. It says whether this one has
	// anything to print, and whether the job ends with it, as it must with the last.
	Join(worker int) (prints, ends bool)
	Print(worker int, out *Output)
	// Size is the memory that the step holds once it has been searched.
	Size() int
	// Release is the last call, and may follow any other.
	Release()
}

// A Feed returns the next jobs, and whether to ask again. Calls come one at a time.
type Feed func() (jobs []Job, more bool)

// A Writer is flushed whenever nothing more is ready for it.
type Writer interface {
	io.Writer
	Flush() error
}

// Limits bound what a run uses.
type Limits struct {
	// Threads is how many workers there may be, and how many jobs may be open.
	Threads int
	// Waiting is how many bytes may wait to be written, and how many in one job to be joined.
	Waiting int
	// Printed is how many bytes a step may print before it has to wait for its turn.
	Printed int
	// FeedMayStall says that the feed may wait for ever, so that no worker is to call it.
	FeedMayStall bool
}

// DefaultLimits returns limits that keep so many threads busy.
func DefaultLimits(threads int) Limits {
	return Limits{Threads: threads, Waiting: 4<<20 + threads*128<<10, Printed: max(3<<20/(threads+1), 400<<10)}
}

// Run does the jobs, and returns the first error of writing or finishing. It does not wait for a
// Read whose step is no longer wanted.
func Run(feed Feed, w Writer, limits Limits) error {
	s := newSchedule(feed, w, limits)
	s.wakeWorker()
	return <-s.result
}
