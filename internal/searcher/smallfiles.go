package searcher

import (
	"slices"
	"sync/atomic"

	"golang.org/x/sys/cpu"

	"bmgrep/internal/hint"
	"bmgrep/internal/osfile"
	"bmgrep/internal/pipeline"
	"bmgrep/internal/shortcut"
	"bmgrep/internal/source"
)

// smallFiles reads the small files of a batch first, and drops those that have no match. Most files of a tree
// are such, and each would otherwise go through every step of a block and wait for its turn in the output.
// Benchmarks: tree-rare, tree-medium.
type smallFiles struct {
	*session
	worker    *worker
	preloader *source.Preloader // The preloader is made when it is first needed.
	// mayDrop says that this search has no use for a file without a match.
	mayDrop bool
	// credit rises with each file that has no match, and falls with each that has one. A file with a match is
	// partly searched twice, so nothing is dropped while the credit is negative.
	credit int
	count  *dropCount
	// files and paths are reused from one batch to the next.
	files []*file
	paths []string
}

// A dropCount counts what one worker has dropped, of which the report is not told.
type dropCount struct {
	files, bytes atomic.Int64
	_            cpu.CacheLinePad
}

// A file with a match undoes the gain of about matchDebit files without one. maxCredit bounds the history.
const matchDebit, maxCredit = 2, 32

func newSmallFiles(s *session, w *worker, r *rules, count *dropCount) smallFiles {
	return smallFiles{session: s, worker: w, count: count, mayDrop: !r.needs.EachFile && !r.ShowsUnmatched() && shortcut.Dropping.IsOn()}
}

func (s *session) Prepare(batch []pipeline.Job, worker int) []pipeline.Job {
	if batch[0].StartPolicy() != pipeline.Batched || !shortcut.Preloading.IsOn() {
		return batch
	}
	for part := range slices.Chunk(batch, source.MaxPreloaded) {
		s.workerOf(s.found, worker).smallFiles.preload(part)
	}
	return slices.DeleteFunc(batch, func(job pipeline.Job) bool { return job.(*file).isDropped })
}

func (s *smallFiles) preload(jobs []pipeline.Job) {
	s.files, s.paths = s.files[:0], s.paths[:0]
	disk := osfile.RingDisk
	for _, job := range jobs {
		f := job.(*file)
		input := f.input()
		if s.Source.MayPreload(&input) {
			s.files, s.paths = append(s.files, f), append(s.paths, input.Path)
			disk = min(disk, input.Disk)
		}
	}
	if len(s.files) == 0 {
		return
	}
	if s.preloader == nil {
		s.preloader = source.NewPreloader(&s.Source)
	}
	for i, text := range s.preloader.Read(s.paths, disk) {
		switch {
		case text == nil:
		case s.canDrop(text):
			s.drop(s.files[i], len(text))
		default:
			s.files[i].preloaded = s.preloader.Keep(text)
		}
	}
}

func (s *smallFiles) canDrop(text []byte) bool {
	w := s.worker
	if !s.mayDrop || s.credit < 0 || !w.findsNothingIn(text) {
		return false
	}
	return s.Hints == nil || w.examiner.Examine(&hint.Block{Text: text}) == 0
}

func (s *smallFiles) drop(f *file, size int) {
	f.isDropped = true
	s.noteFile(false)
	s.count.files.Add(1)
	s.count.bytes.Add(int64(size))
	if s.Progress != nil {
		s.Progress.Add(int64(size))
	}
}

func (s *smallFiles) noteFile(hasMatch bool) {
	if hasMatch {
		s.credit = max(s.credit-matchDebit, -maxCredit)
	} else {
		s.credit = min(s.credit+1, maxCredit)
	}
}
