package searcher

import (
	"bytes"
	"errors"
	"io"
	"os"
	"sort"
	"time"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/osfile"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/source"
	"bmgrep/internal/source/archive"
	"bmgrep/internal/timestamp"
	"bmgrep/output"
	"bmgrep/search"
)

// A logFile is the framer of a log, and what has been learnt of that. Each of its blocks starts where no earlier line
// is needed to tell a time or a record, unless a silence has ended the block before.
type logFile struct {
	blocks framer.Framer
	target *logTarget
	// layout is nil if the stamps are not needed, or the text is empty.
	layout  *timestamp.Layout
	setting timestamp.Setting
	// isLive says that the log is still being written, and so has no time of modification.
	isLive, needsTimes, joinsLines bool
	terminator                     byte

	// skipped counts the blocks that bisection has passed over.
	skipped int
	// first and last are the times of the first and last stamps, if bisection has read them, and otherwise None.
	first, last timestamp.Time
	isUnsorted  bool
	// timeSoFar is the time of the last line that a stream has given.
	timeSoFar timestamp.Time
}

func (s *logSelector) newFramer(text origin) (_ framer.Framer, err error) {
	const none = timestamp.None
	f := &logFile{target: s.logTarget, terminator: s.lines.Terminator, first: none, last: none, timeSoFar: none}
	f.setting, f.isLive = timestamp.Setting{Zone: s.Zone, Written: text.modTime()}, text.file.IsStream
	f.needsTimes, f.joinsLines = s.needsTimes, s.lines.needs.Grouping == report.JoinedLines
	if s.needsLayout() && !s.isSkippedAsBinary(text.Stream()) {
		f.layout, err = learn(text.Stream(), f.terminator, s.Format, f.setting)
	}
	if err != nil {
		return nil, err
	}
	f.blocks, err = s.selector.newFramer(text)
	canSkip := !s.lines.countsLines && s.Range.Since != none
	if s.IsSorted && s.hasRange() && framer.IsRandom(f.blocks) {
		err = source.Guard(func() { f.bisect(text.Ranges().Count(), canSkip) })
	}
	return f, err
}

func (s *logSelector) isSkippedAsBinary(stream *source.Stream) bool {
	head := s.lines.framing.Head
	stream.FillTo(head)
	return s.lines.Binary.Action.passesOver() && bytes.IndexByte(stream.Bytes()[:min(head, len(stream.Bytes()))], 0) >= 0
}

// modTime returns when the text was last changed, or else the present.
func (o origin) modTime() time.Time {
	modified := archive.ModTime(o.member)
	switch {
	case !modified.IsZero():
	case o.file.IsStream:
	case o.file.Path != "":
		modified = osfile.TimesOf(o.file.Path).Modified
	default:
		info, err := os.Stdin.Stat()
		if err == nil && info.Mode().IsRegular() {
			modified = info.ModTime()
		}
	}
	if modified.IsZero() {
		return time.Now()
	}
	return modified
}

// learn returns the layout of a log, or nil if it has only blank lines. On a live pipe it waits for the first stamp.
func learn(stream *source.Stream, terminator byte, format timestamp.Format, setting timestamp.Setting) (*timestamp.Layout, error) {
	for ; ; stream.Fill() {
		stream.FillTo(timestamp.SampleSize)
		sample, isAll := stream.Bytes(), stream.Err() != nil || len(stream.Bytes()) >= timestamp.SampleSize
		if !isAll {
			sample = sample[:char.LineStart(sample, len(sample), terminator)]
		}
		layout, err := timestamp.Learn(sample, terminator, format, setting)
		switch {
		case !errors.Is(err, timestamp.ErrNoStamp):
			return layout, err
		case stream.Err() != nil && (!errors.Is(stream.Err(), io.EOF) || len(bytes.TrimSpace(sample)) == 0):
			return nil, nil // The framer gives the error, if there is one.
		case isAll:
			return nil, err
		}
	}
}

// ExplainLog returns what is learnt from the first lines of a log.
func ExplainLog(input source.Input, opts *Options, format timestamp.Format, zone *time.Location) ([]search.Fact, error) {
	src, err := input.Open(&opts.Source)
	if err != nil {
		return nil, err
	}
	defer src.Close()
	text := origin{Source: src, file: &output.File{Path: input.Path, IsStream: src.Size() < 0}}
	f := &logFile{setting: timestamp.Setting{Zone: zone, Written: text.modTime()}}
	f.layout, err = learn(src.Stream(), opts.Terminator, format, f.setting)
	if f.layout == nil {
		return nil, err
	}
	reader := logReader{terminator: opts.Terminator}
	reader.open(f, &framer.Block{})
	first := reader.firstStampIn(src.Stream().Bytes())
	return []search.Fact{{Name: "timestamps", Value: f.layout.String()}, {Name: "first time", Value: first.In(zone).Format(time.RFC3339Nano)}}, nil
}

func (f *logFile) Frame(i int, block *framer.Block, _ *framer.CutChecker) (following int, err error) {
	splitter := f.takeSplitter()
	defer f.target.spareSplitters.Put(splitter)
	following, err = f.blocks.Frame(f.skipped+i, block, &splitter.checker)
	block.Carried = int64(timestamp.None)
	if !framer.IsRandom(f.blocks) && f.needsTimes && len(block.Lines) > 0 {
		block.Carried = int64(f.timeSoFar)
		splitter.open(f, block)
		f.timeSoFar = splitter.timeAt(len(block.Lines) - 1)
	}
	return following, err
}

// A logSplitter finds the places at which a log may be cut into blocks.
type logSplitter struct {
	*logReader
	file    *logFile
	checker framer.CutChecker
	// ofMatches is nil unless a match can span lines, and is not confined to a record.
	ofMatches matcher.Splitter
}

func (f *logFile) takeSplitter() *logSplitter {
	s, isSpare := f.target.spareSplitters.Get().(*logSplitter)
	if !isSpare {
		s = &logSplitter{logReader: f.target.newReader(f.terminator)}
		s.checker.Split = s.split
		if f.target.pattern.NewSplitter != nil && !f.target.ByRecord {
			s.ofMatches = f.target.pattern.NewSplitter(f.joinsLines)
		}
	}
	s.file = f
	s.open(f, &framer.Block{})
	return s
}

// split returns the last place in a text at which a block may start, or 0.
func (s *logSplitter) split(text []byte, startsAtSplit bool) int {
	const mostTries = 8
	end := char.LineStart(text, len(text), s.terminator)
	if s.ofMatches == nil {
		return s.lastStart(text[:end])
	}
	for range mostTries {
		allowed := s.ofMatches.Split(text[:end], startsAtSplit)
		if allowed == 0 {
			break
		}
		end = s.lastStart(text[:min(char.LineEnd(text, allowed, s.terminator)+1, char.LineStart(text, len(text), s.terminator))])
		if end == allowed {
			return end
		}
	}
	return 0
}

// lastStart returns the start of the last record of some lines that can tell its own time, or 0.
func (s *logSplitter) lastStart(lines []byte) int {
	for end := len(lines); end > 0; {
		start := s.unitStart(lines, end-1)
		if s.start == nil || !s.file.needsTimes || s.firstStampIn(lines[start:end]) != timestamp.None {
			return start
		}
		end = start
	}
	return 0
}

// bisect reads the first and last stamps of a sorted file. If canSkip is set, it passes over the blocks before the
// last one that starts before the range.
func (f *logFile) bisect(count int, canSkip bool) {
	f.first, _ = f.probe(0)
	for i := count - 1; i >= 0 && f.last == timestamp.None; i-- {
		_, f.last = f.probe(i)
	}
	earliest, latest := f.first, f.last // In a sorted file, each probe lies between those on either side of it.
	f.isUnsorted = latest < earliest
	if !canSkip {
		return
	}
	firstInRange := sort.Search(count, func(i int) bool {
		t := timestamp.None
		for ; i < count && t == timestamp.None; i++ { // A long record leaves blocks empty.
			t, _ = f.probe(i)
		}
		if t == timestamp.None {
			return true
		}
		f.isUnsorted = f.isUnsorted || t < earliest || t > latest
		if t < f.target.Range.Since {
			earliest = t
			return false
		}
		latest = t
		return true
	})
	if !f.isUnsorted {
		f.skipped = max(firstInRange-1, 0)
	}
}

// probe returns the times of the first and last stamps of a block.
func (f *logFile) probe(i int) (first, last timestamp.Time) {
	var block framer.Block
	_, _ = f.Frame(i, &block, nil) // The search meets any error again.
	defer block.Loan.Release()
	if len(block.Lines) == 0 {
		return timestamp.None, timestamp.None
	}
	splitter := f.takeSplitter()
	defer f.target.spareSplitters.Put(splitter)
	splitter.open(f, &block)
	return splitter.firstStamp(0, len(block.Lines)), splitter.timeAt(len(block.Lines) - 1)
}

// firstOr returns the time of the file's first stamp, or if that has not been read, another.
func (f *logFile) firstOr(other timestamp.Time) timestamp.Time {
	if f.first == timestamp.None {
		return other
	}
	return f.first
}
