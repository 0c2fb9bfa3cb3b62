// Package pipeline does jobs on many threads, and writes what they print in order and within a budget.
// It knows nothing of what a step holds. Start reading here, and then at schedule.go.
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
	// Read returns step i, and how many steps follow it. If that number is Unknown, no other Read of
	// the job starts until this one has returned.
	Read(i, worker int) (step Step, following int)
	// Children returns the next jobs inside a job that is Nested. They are done in its place.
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

// The times at which more children can come.
const (
	Now        More = iota
	OnceClosed      // More come once all the children so far have been closed.
	Never
)

// A StartPolicy says how a job is started.
type StartPolicy int

// The start policies.
const (
	Single    StartPolicy = iota // A worker takes the job by itself.
	Batched                      // The job is probably short, so a worker takes several at once.
	WhenFirst                    // The job may wait for ever, so it starts only when all before it is written.
)

// A Step is a part of a job.
type Step interface {
	Search(worker int)
	// Join is called for the steps of a job in order, one at a time. It reports whether this step has
	// anything to print, and whether the job ends with it, as it must with its last step.
	Join(worker int) (prints, ends bool)
	Print(worker int, out *Output)
	// Size returns the bytes of memory that the step holds once it has been searched.
	Size() int
	// Release is the last call, and may follow any other.
	Release()
}

// A Feed gives the jobs of a run.
type Feed interface {
	// Next returns the next jobs, and whether to ask again. Calls come one at a time.
	Next() (jobs []Job, more bool)
	// Prepare is shown each batch of those jobs by the worker that is about to start them. It returns the
	// ones that have anything to do, and may change the slice. No call follows for the others.
	Prepare(batch []Job, worker int) []Job
}

// A Writer is flushed whenever nothing more is ready for it.
type Writer interface {
	io.Writer
	Flush() error
}

// Limits bound what a run uses.
type Limits struct {
	// Threads is how many workers there may be, and how many jobs may be open.
	Threads int
	// Waiting is how many bytes may wait to be written, and also how many may wait to be joined in one
	// job.
	Waiting int
	// Printed is how many bytes a step may print before it has to wait until it is first in the output.
	Printed int
	// FeedMayStall says that the feed may wait for ever, so it is called on a goroutine of its own.
	FeedMayStall bool
}

// DefaultLimits returns limits that keep this many threads busy.
func DefaultLimits(threads int) Limits {
	// The sizes are in bytes. Benchmarks: frequent-print, most-lines.
	const waiting, waitingPerThread, printedInAll, minPrinted = 4 << 20, 128 << 10, 3 << 20, 400 << 10
	return Limits{Threads: threads, Waiting: waiting + threads*waitingPerThread, Printed: max(printedInAll/(threads+1), minPrinted)}
}

// Run does the jobs, and returns the first error of writing or finishing. It does not wait for a
// Read whose step is no longer wanted.
func Run(feed Feed, w Writer, limits Limits) error {
	s := newSchedule(feed, w, limits)
	s.wakeWorker()
	return <-s.result
}
