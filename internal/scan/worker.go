package scan

import (
	"bmgrep/internal/input"
	"bmgrep/internal/walk"
)

// A worker is what one goroutine keeps from block to block. Its methods run without the lock.
type worker struct {
	opts     *Options
	selector *selector
	entries  []walk.Entry
	parts    []*part
}

func (w *worker) walk(walker *walk.Walker) []job {
	w.entries = walker.Next(w.entries[:0])
	jobs := make([]job, len(w.entries))
	for i := range jobs {
		jobs[i].entry = w.entries[i]
	}
	return jobs
}

// read fills the part with its block, opening the file for the first.
func (w *worker) read(p *part) {
	j := p.job
	if p.index == 0 {
		if p.err = w.open(j); p.err != nil {
			return
		}
	}
	p.block, p.err = j.file.Block(p.index)
	if p.block.Binary && w.opts.SkipBinary && p.index == 0 {
		p.block.Last = true
	}
	// The scheduler would close it too, but under the lock.
	if p.isLast() && p.index == 0 && !j.outlivesItsBlocks() {
		j.file.Close()
	}
}

func (w *worker) open(j *job) (err error) {
	entry := &j.entry
	if entry.Err != nil {
		return entry.Err
	}
	source := input.Source{Path: entry.Path, Stdin: entry.Stdin, MayBlock: entry.Special, Inode: entry.Inode, Decompress: w.opts.DecompressFound}
	if entry.Named {
		source.Decompress = w.opts.DecompressNamed
	}
	j.file, err = input.Open(source, &w.opts.Input)
	return err
}

func (w *worker) search(p *part) {
	if err := input.Guard(func() {
		w.selector.search(&p.block, w.opts.limit(), &p.selection)
		if p.index == 0 && p.count == 0 && p.job.entry.Named && !p.job.entry.Stdin && w.opts.Diagnose != nil {
			p.hint = w.opts.Diagnose(p.block.Data)
		}
	}); err != nil {
		p.err, p.selection = err, selection{}
		p.block.Release()
	}
	// Memory that is free again at once is still in the cache when it is next used.
	if reportNeedsText := p.block.Piece != nil || w.opts.hasContext() || p.count > 0 && w.opts.needsRuns(); !reportNeedsText {
		p.block.Release()
	}
}
