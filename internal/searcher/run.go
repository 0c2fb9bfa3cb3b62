package searcher

import (
	"errors"
	"sync/atomic"

	"bmgrep/internal/hint"
	"bmgrep/internal/memory"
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
	// BinaryFound, if not nil, takes the place of Query.Binary for the files in directories and archives.
	BinaryFound *Binary
	// DecompressNamed applies to operands and standard input, and DecompressFound to files in
	// directories.
	DecompressNamed, DecompressFound bool
	// Documents searches the text of PDFs and the like.
	Documents bool
	// Command, if not empty, is run on each file that CommandFiles includes, to give its text.
	Command      string
	CommandFiles walk.Filter
	// NameOperands and NameFound say whether the lines of those two kinds of file show the file's name.
	NameOperands, NameFound bool
	StdinLabel              string
	// DrainsStdin reads a pipe to its end unless MaxCount stops it, so that its writer does not fail.
	DrainsStdin bool

	// Hints, if not nil, has each block examined for reasons why it may hide a match.
	Hints *hint.Search
	// Progress, if not nil, counts the bytes of the files as they are done.
	Progress *atomic.Int64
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
	// Totals counts the files without a match only if Query.Tally or the format asks for that.
	output.Totals
	// HasFiles says that some file was searched, with a match or without.
	HasFiles bool
	// Unmatched is as in sink.Report.
	Unmatched   int64
	MappedBytes int64
	Work        search.Stats
}

// A session is what the files of one search share. It is also the feed of the pipeline.
type session struct {
	*Options
	// named is the treatment of operands, and found that of all other files.
	named, found *treatment
	report       *sink.Report
	summary      Summary
	// hasDropped says that some file has been screened out, which the report is not told.
	hasDropped atomic.Bool

	walker  *walk.Walker
	entries []walk.Entry
}

// A treatment is the rules for some of the files, and the workers that follow those rules.
type treatment struct {
	rules   *rules
	workers []*worker // Each worker is made when it is first needed.
}

func (s *session) newTreatment(binary Binary) *treatment {
	return &treatment{rules: newRules(s.Options, binary, s.report.Format.Needs()), workers: make([]*worker, s.Threads)}
}

func (s *session) treatmentOf(entry *walk.Entry) *treatment {
	if entry.Named {
		return s.named
	}
	return s.found
}

var errSettled = errors.New("no other file can change the answer")

// Run searches the files that the walker gives. It returns only errors of writing. It may return while
// a worker is still waiting for input that is no longer wanted.
func Run(walker *walk.Walker, report *sink.Report, opts *Options) (Summary, error) {
	s := &session{Options: opts, report: report, walker: walker}
	s.named = s.newTreatment(opts.Binary)
	s.found = s.named
	if opts.BinaryFound != nil {
		s.found = s.newTreatment(*opts.BinaryFound)
	}
	memory.CollectLessOften()
	limits := opts.Limits
	limits.FeedMayStall = walker.MayStall()
	if opts.Source.Runner != nil {
		defer opts.Source.Runner.Stop()
	}
	_ = pipeline.Run(s, report, limits) // The report keeps the first write error for Close.
	s.summary.Totals, s.summary.Unmatched = report.Totals, report.Unmatched
	s.summary.HasFiles = report.Totals.Files > 0 || s.hasDropped.Load()
	return s.summary, report.Close()
}

func (s *session) Next() (jobs []pipeline.Job, more bool) {
	s.entries = s.walker.Next(s.entries[:0])
	files := make([]file, len(s.entries))
	jobs = make([]pipeline.Job, len(files))
	for i := range files {
		files[i] = file{session: s, treatment: s.treatmentOf(&s.entries[i]), entry: s.entries[i]}
		jobs[i] = &files[i]
	}
	return jobs, !s.walker.Done()
}

func (s *session) workerOf(t *treatment, number int) *worker {
	if t.workers[number] == nil {
		w := &worker{selector: s.Target.newSelector(t.rules), condition: s.Condition.newChecker()}
		w.screen, w.examiner.Search = newScreen(s, w, t.rules), s.Hints
		t.workers[number] = w
	}
	return t.workers[number]
}
