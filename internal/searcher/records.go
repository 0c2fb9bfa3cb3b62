package searcher

import (
	"cmp"
	"sync"

	"bmgrep/internal/pipeline"
	"bmgrep/internal/searcher/fasta"
	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/sink"
	"bmgrep/internal/source"
)

// records is the unit of a search of sequences. Package seq has its three steps.
type records struct {
	*session
	workers []*recordWorker // made when first needed
}

type recordWorker struct {
	*fasta.Searcher
	*pipeline.Output
	sink recordSink
}

type recordSink interface {
	sink.Sink
	fasta.Sink
}

func (u *records) worker(number int) *recordWorker {
	if u.workers[number] == nil {
		needs := u.rules.needs
		u.workers[number] = &recordWorker{Searcher: u.Sequences.NewSearcher(fasta.Rules{
			Invert: u.Invert, Limit: u.rules.limit, MaxHeld: u.Source.MaxHeld,
			PrintsRecords: needs.Lines, PrintsSites: needs.Sites, CountsSites: u.rules.Tally,
		})}
	}
	return u.workers[number]
}

func (u *records) newFramer(src source.Source) framer.Framer {
	return u.Sequences.NewFramer(src, u.LongLine)
}

func (u *records) read(f *file, i, _ int, err error) (_ pipeline.Step, following int) {
	b := spareRecordBlocks.Get().(*recordBlock)
	b.unit, b.file, b.err = u, f, err
	if err == nil {
		following, b.err = f.framer.Frame(i, &b.Block, nil)
	}
	b.isLast = following == 0
	return b, following
}

// A recordBlock is a step of the pipeline.
type recordBlock struct {
	fasta.Selection
	unit   *records
	file   *file
	isLast bool
	err    error
}

var spareRecordBlocks = sync.Pool{New: func() any { return new(recordBlock) }}

func (b *recordBlock) Search(worker int) { b.unit.worker(worker).Select(&b.Selection) }

func (b *recordBlock) Join(worker int) (prints, ends bool) {
	f, w := b.file, b.unit.worker(worker)
	c := &f.carry.records
	err := cmp.Or(w.Join(c, &b.Selection), b.err)
	f.advance(int64(b.Stored))
	ends = err != nil || b.isLast || w.HasEnough(c)
	if ends {
		f.carry = carry{offset: c.Offset, selected: c.Selected, tally: c.Sites, selectedTo: -1, nulAt: -1} // and nothing is held
		f.end(err, b.isLast)
	}
	return w.Prints(&b.Selection), ends
}

func (b *recordBlock) Print(worker int, out *pipeline.Output) {
	w := b.unit.worker(worker)
	w.Output = out
	if w.sink == nil {
		w.sink = b.file.report.Format.NewSink(w, nil).(recordSink)
	}
	w.sink.Continue(b.file.ending.File)
	w.Print(&b.Selection, w.sink)
	_ = w.sink.Flush()
}

func (b *recordBlock) Release() {
	b.Clear()
	spareRecordBlocks.Put(b)
}
