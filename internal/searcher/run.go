package searcher

import (
	"sync/atomic"

	"bmgrep/internal/hint"
	"bmgrep/internal/pipeline"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher/framer"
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
	// Named applies to operands and standard input, and Found to the files in directories and archives.
	Named, Found FilePolicy
	// CommandFiles chooses the files on which the command of a decoding is run.
	CommandFiles walk.Filter
	StdinLabel   string
	// DrainsStdin reads a pipe to its end unless MaxCount stops it, so that its writer does not fail.
	DrainsStdin bool

	// Hints, if not nil, has each block examined for reasons why it may hide a match.
	Hints *hint.Search
	// Progress, if not nil, counts the bytes of the files as they are done.
	Progress *atomic.Int64
}

// A FilePolicy is the options that depend on how a file came to be searched.
type FilePolicy struct {
	source.Decoding
	Binary    Binary
	ShowsName bool
}

// Sizes change how a search runs, and not what it finds.
type Sizes struct {
	// LongLine is the length in bytes of the longest line that is never cut into windows.
	LongLine int
	pipeline.Limits
}

// DefaultSizes returns the sizes for a number of threads.
func DefaultSizes(threads int) Sizes {
	return Sizes{LongLine: framer.LongLine, Limits: pipeline.DefaultLimits(min(threads, source.MaxOpen()))}
}

// A Summary is what a whole search found and did.
type Summary struct {
	output.Totals
	// Unmatched is as in report.Committer.
	Unmatched   int64
	MappedBytes int64
	Work        search.Stats
}

// A session is what the files of one search share. It is also the feed of the pipeline.
type session struct {
	*Options
	// named is the workerPool of operands, and found that of all other files.
	named, found *workerPool
	committer    *report.Committer
	summary      Summary
	// dropped has an entry for each worker.
	dropped []dropCount

	walker  *walk.Walker
	entries []walk.Entry
}

// A workerPool is the workers for the files of one policy, and the rules that they follow.
type workerPool struct {
	policy  *FilePolicy
	rules   *rules
	workers []*worker // Each worker is made when it is first needed.
}

func (s *session) newPool(policy *FilePolicy) *workerPool {
	return &workerPool{policy: policy, rules: newRules(s.Options, policy.Binary, s.committer.Report.Needs()), workers: make([]*worker, s.Threads)}
}

func (s *session) poolOf(entry *walk.Entry) *workerPool {
	if entry.Named {
		return s.named
	}
	return s.found
}

// Run searches the files that the walker gives. Its errors are those of the report. It may return while a worker
// is still waiting for input that is no longer wanted.
func Run(walker *walk.Walker, committer *report.Committer, opts *Options) (Summary, error) {
	s := &session{Options: opts, committer: committer, walker: walker, dropped: make([]dropCount, opts.Threads)}
	s.named, s.found = s.newPool(&opts.Named), s.newPool(&opts.Found)
	if opts.Named.Binary == opts.Found.Binary { // The rules are then the same, so the workers can be shared.
		s.found.rules, s.found.workers = s.named.rules, s.named.workers
	}
	limits := opts.Limits
	limits.FeedMayStall = walker.MayStall()
	if opts.Source.Runner != nil {
		defer opts.Source.Runner.Stop()
	}
	err := committer.Close(pipeline.Run(s, committer, limits))
	s.summary.Totals, s.summary.Unmatched = committer.Totals, committer.Unmatched
	for i := range s.dropped {
		s.summary.Files += s.dropped[i].files.Load()
		s.summary.Bytes += s.dropped[i].bytes.Load()
	}
	return s.summary, err
}

func (s *session) Next() (jobs []pipeline.Job, more bool) {
	s.entries = s.walker.Next(s.entries[:0])
	files := make([]file, len(s.entries))
	jobs = make([]pipeline.Job, len(files))
	for i := range files {
		files[i] = file{session: s, workerPool: s.poolOf(&s.entries[i]), entry: s.entries[i]}
		jobs[i] = &files[i]
	}
	if len(files) > 0 {
		files[len(files)-1].isLast = s.walker.Done()
	}
	return jobs, !s.walker.Done()
}

func (s *session) workerOf(pool *workerPool, number int) *worker {
	if pool.workers[number] == nil {
		w := &worker{selector: s.Target.newSelector(pool.rules), condition: s.Condition.newChecker()}
		w.smallFiles, w.examiner.Search = newSmallFiles(s, w, pool.rules, &s.dropped[number]), s.Hints
		pool.workers[number] = w
	}
	return pool.workers[number]
}
