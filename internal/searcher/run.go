package searcher

import (
	"errors"
	"sync/atomic"

	"bmgrep/internal/hint"
	"bmgrep/internal/pipeline"
	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/sink"
	"bmgrep/internal/source"
	"bmgrep/internal/walk"
	"bmgrep/output"
	"bmgrep/search"
)

// Options describes a search.
type Options struct {
	Query
	Sizes
	Source source.Options
	// DecompressNamed is for operands and standard input, DecompressFound for files in directories.
	DecompressNamed, DecompressFound bool
	// Command, if not empty, is run on each file that CommandFiles includes, to give its text.
	Command      string
	CommandFiles walk.Filter
	// NameOperands and NameFound say whose lines carry the file's name.
	NameOperands, NameFound bool
	StdinLabel              string
	// DrainsStdin reads a pipe to its end unless MaxCount stops it, so that its writer does not fail.
	DrainsStdin bool

	// Doubts, if not nil, has each block examined for why it may hide a match.
	Doubts *hint.Search
	// Progress, if not nil, counts the bytes of the files as they are done.
	Progress *atomic.Int64
}

// Sizes like these, and those of source.Options, change how a search runs and not what it finds. Head and
// LongLine also say how soon a NUL counts.
type Sizes struct {
	Head, LongLine int
	pipeline.Limits
}

// DefaultSizes returns the sizes for a number of threads.
func DefaultSizes(threads int) Sizes {
	return Sizes{Head: 32 << 10, LongLine: framer.LongLine, Limits: pipeline.DefaultLimits(min(threads, source.MaxOpen()))}
}

// A Summary is what a whole search found and did.
type Summary struct {
	output.Totals
	MappedBytes int64
	Work        search.Stats
}

// A session is what the files of one search share.
type session struct {
	*Options
	rules   *rules
	unit    unit
	report  *sink.Report
	workers []*worker // made when first needed
	summary Summary

	walker  *walk.Walker
	entries []walk.Entry
	fed     int
	// ballast is never touched, so it takes no pages. It makes the collector wait for as much
	// garbage; otherwise it would stop the workers every few thousand files.
	ballast []byte
}

// A unit is what a search selects, and so what its blocks are made of.
type unit interface {
	newFramer(src source.Source) framer.Framer
	// read returns block i of a file, or if there has been an error a last block that has only that.
	read(f *file, i, worker int, err error) (_ pipeline.Step, following int)
}

var errSettled = errors.New("no other file can change the answer")

// Run searches what the walker gives. Its error is one of writing. It may return while a worker is
// still waiting for input that is no longer wanted.
func Run(walker *walk.Walker, report *sink.Report, opts *Options) (Summary, error) {
	s := &session{Options: opts, report: report, walker: walker, workers: make([]*worker, opts.Threads)}
	s.rules = newRules(opts.Query, report.Format.Needs(), opts.LongLine, opts.Head)
	s.unit = lines{s}
	if opts.Sequences != nil {
		s.unit = &records{s, make([]*recordWorker, opts.Threads)}
	}
	limits := opts.Limits
	limits.FeedMayStall = walker.MayStall()
	_ = pipeline.Run(s.feed, report, limits) // the report keeps an error of writing
	s.summary.Totals = report.Totals
	return s.summary, report.Close()
}

func (s *session) feed() (jobs []pipeline.Job, more bool) {
	const manyFiles, ballastSize = 1024, 3 << 20
	s.entries = s.walker.Next(s.entries[:0])
	files := make([]file, len(s.entries))
	jobs = make([]pipeline.Job, len(files))
	for i := range files {
		files[i].session, files[i].entry, jobs[i] = s, s.entries[i], &files[i]
	}
	s.fed += len(jobs)
	if s.fed > manyFiles && s.ballast == nil {
		s.ballast = make([]byte, ballastSize)
	}
	return jobs, !s.walker.Done()
}

func (s *session) worker(number int) *worker {
	if s.workers[number] == nil {
		s.workers[number] = &worker{searcher: newSearcher(s.rules), examiner: hint.Examiner{Search: s.Doubts}}
	}
	return s.workers[number]
}
