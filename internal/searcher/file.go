package searcher

import (
	"cmp"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"bmgrep/internal/hint"
	"bmgrep/internal/matcher"
	"bmgrep/internal/pipeline"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/source"
	"bmgrep/internal/source/archive"
	"bmgrep/internal/walk"
	"bmgrep/output"
	"bmgrep/search"
)

// A file is a job of the pipeline, and its blocks are the steps.
type file struct {
	*session
	*workerPool
	entry  walk.Entry
	member *membership // member is nil outside an archive.
	// preloaded and isDropped are set if smallFiles has read the file.
	preloaded source.Source
	isDropped bool
	// isLast says that the walk gives no file after this one.
	isLast bool
	*openFile
}

func (f *file) worker(number int) *worker { return f.workerOf(f.workerPool, number) }

// An openFile is the state that a file needs only while it is being searched.
type openFile struct {
	source  source.Source // source is nil if the file could not be opened.
	archive archive.Archive
	framer  framer.Framer // framer is nil if the file has no text of its own to search.
	carry   carry
	terms   termSet // terms holds the patterns of the condition that have matched so far.
	ending  report.Ending
	// hasOutput says that a block has been joined that prints something.
	hasOutput bool

	started time.Time
	// stored counts the bytes that have been added to Progress, and mapped those searched in place.
	stored, mapped int64
	work           search.Stats
	// lastCalls counts the calls of Close and Finish, which come in either order. After both, this can
	// be reused.
	lastCalls atomic.Int32
}

var spareFiles = sync.Pool{New: func() any { return new(openFile) }}

func (f *file) noteLastCall() {
	if f.lastCalls.Add(1) == 2 {
		spareFiles.Put(f.openFile)
	}
}

func (f *file) StartPolicy() pipeline.StartPolicy {
	switch {
	case f.entry.Special: // Reading it may block, and its bytes can be read only once.
		return pipeline.WhenFirst
	case f.entry.Named || f.policy.Command != "" || f.policy.Documents:
		return pipeline.Single
	}
	return pipeline.Batched
}

func (f *file) Read(i, worker int) (_ pipeline.Step, following int) {
	w := f.worker(worker)
	if i > 0 {
		return f.readBlock(i, w, nil)
	}
	var started time.Time
	if f.rules.countsMatches() {
		started = time.Now()
	}
	src, err := f.open()
	f.setUp(started)
	switch {
	case err == nil:
		err = f.startText(src, w)
	case f.entry.OnlyIfArchive && !archive.IsLikelyName(f.entry.Path):
		err = f.entry.Err
	}
	if err == nil && f.framer == nil {
		return nil, pipeline.Nested
	}
	return f.readBlock(0, w, err)
}

// errRuledOut ends a file that is known to have no match, before it is opened.
var errRuledOut = errors.New("the file is ruled out")

func (f *file) open() (source.Source, error) {
	switch {
	case f.entry.Err != nil:
		return nil, f.entry.Err
	case f.entry.IsRuledOut:
		return nil, errRuledOut
	case f.preloaded != nil:
		return f.preloaded, nil
	}
	return f.input().Open(&f.Source)
}

func (f *file) setUp(started time.Time) {
	entry := &f.entry
	f.openFile = spareFiles.Get().(*openFile)
	*f.openFile = openFile{carry: f.rules.newCarry(), started: started}
	name := &f.ending.File
	*name = output.File{Name: entry.Path, Path: f.storedPath(), ShowName: f.policy.ShowsName, Size: -1, IsLast: f.isLast}
	if entry.Stdin {
		name.Name = f.StdinLabel
	}
}

func (f *file) startText(src source.Source, w *worker) (err error) {
	f.source, f.archive, f.ending.File.Size = src, src.Archive(), src.Size()
	if f.archive != nil || f.entry.OnlyIfArchive {
		return nil
	}
	about, stream := &f.ending.File, src.Stream()
	about.IsStream, about.HasMark = f.entry.Special && about.Size < 0, stream.HasMark()
	about.IsStored = stream.IsStored() && f.member == nil && !f.entry.Stdin && about.Size >= 0
	text := origin{Source: src, file: about}
	if f.member != nil {
		text.member = f.member.Member
	}
	f.framer, err = w.newFramer(text)
	return err
}

// storedPath returns the path of the file, or of the outermost archive that holds it, or "" for
// standard input.
func (f *file) storedPath() string {
	switch {
	case f.member != nil:
		return f.member.storedPath
	case f.entry.Stdin:
		return ""
	}
	return f.entry.Path
}

func (f *file) input() source.Input {
	entry := &f.entry
	in := source.Input{Path: entry.Path, Stdin: entry.Stdin, MayBlock: entry.Special, Disk: entry.Disk, Inode: entry.Inode, Decoding: f.policy.Decoding}
	in.Documents = in.Documents && !entry.OnlyIfArchive
	if f.member != nil {
		in.Member = f.member.Member
	}
	if in.Command != "" && (in.Member != nil || in.Stdin || !f.CommandFiles.Includes(in.Path)) {
		in.Command = ""
	}
	return in
}

func (f *file) mayStall() bool { return f.source != nil && f.source.Stream().MayStall() }

// mustDrain reports whether the file is to be read to its end although it can tell no more.
func (f *file) mustDrain() bool {
	return f.DrainsStdin && f.entry.Stdin && f.mayStall() && f.carry.selected < f.MaxCount
}

// advance reports progress through the stored bytes of the file.
func (f *file) advance(stored int64) {
	if f.Progress != nil && f.member == nil {
		f.Progress.Add(stored)
		f.stored += stored
	}
}

// end is called after the last join, with the error that ended the file, if any. Unless isLast is set,
// another worker may still be reading a later block.
func (f *file) end(err error, isLast bool) {
	c, e := &f.carry, &f.ending
	e.Totals = output.Totals{Bytes: c.offset, Lines: c.selected + c.extraLines, Matches: c.matchCount, BinaryOffset: c.binary.offset}
	e.Selected, e.Outcome, e.Note = c.selected, f.rules.binaryOutcome(c), f.rules.binaryNote(c)
	if c.selected >= f.MaxCount && c.selectedTo > 0 { // The rest of the last block was not searched.
		e.Totals.Bytes, f.mapped = c.selectedTo, min(f.mapped, c.selectedTo)
	}
	if !f.Condition.isMetBy(f.terms) && (e.Outcome != report.Dropped || c.selected > 0) {
		e.Selected, e.Totals.Lines, e.Totals.Matches, e.Outcome, e.Note = 0, 0, 0, report.Rejected, ""
	}
	e.Err = cmp.Or(err, f.checkIntact(c.offset))
	if f.source != nil || errors.Is(err, walk.ErrDirectory) {
		e.Totals.Files = 1
	}
	if f.entry.IsRuledOut {
		e.Totals.Files, e.Totals.Bytes, e.Err = 1, f.entry.TextSize, nil
	}
	if f.source != nil {
		e.Err = cmp.Or(e.Err, f.source.Stream().Damage())
		f.noteUnread()
		f.leave()
	}
	if isLast && f.source != nil {
		e.Warning = f.source.Stream().Warning()
	}
	e.Warning, e.Remark, e.Hints = cmp.Or(e.Warning, c.warning), c.remark, e.Hints|c.hints
	c.release()
}

func (f *file) noteUnread() {
	kind := f.source.Stream().Unread()
	if kind != 0 {
		f.ending.Hints |= hint.OfUnread(kind)
		f.ending.Totals.Unread = 1
	}
}

// leave positions standard input for its next reader, and closes the file's accounts.
func (f *file) leave() {
	offset := int64(-1)
	if f.carry.selected >= f.MaxCount && !f.rules.stopsAtFirst() {
		offset = f.carry.selectedTo
	}
	f.source.Leave(offset)
	f.advance(max(f.source.Size()-f.stored, 0))
	if f.rules.countsMatches() {
		f.ending.Totals.Elapsed = time.Since(f.started)
	}
}

// checkIntact returns an error if the file comes in ranges and has become shorter than an offset.
func (f *file) checkIntact(offset int64) error {
	if f.source == nil || f.source.Ranges() == nil {
		return nil
	}
	return f.source.Ranges().Intact(offset)
}

func (f *file) Close() {
	if f.archive != nil {
		f.archive.Close()
	}
	if f.source != nil {
		f.source.Close()
	}
	f.noteLastCall()
}

func (f *file) Finish() error {
	defer f.noteLastCall()
	f.summary.MappedBytes += f.mapped
	matcher.AddStats(&f.summary.Work, f.work)
	return f.committer.End(&f.ending)
}
