package scan

import (
	"unsafe"

	"bmgrep/internal/input"
	"bmgrep/internal/walk"
)

// A worker is what one goroutine keeps from block to block. Its methods run without the lock.
type worker struct {
	opts     *Options
	selector *selector
	entries  []walk.Entry
}

// read fills the part with its block, opening the file for the first.
func (w *worker) read(j *job, p *part) {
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

func (w *worker) search(j *job, p *part) {
	if err := input.Guard(func() {
		w.selector.search(&p.block, w.opts.limit(), &p.selection)
		if p.index == 0 && p.count == 0 && j.entry.Named && !j.entry.Stdin && w.opts.Diagnose != nil {
			p.hint = w.opts.Diagnose(p.block.Data)
		}
	}); err != nil {
		p.err, p.selection = err, selection{}
		p.block.Release()
	}
	if p.count == 0 && p.block.Piece == nil && !w.opts.hasContext() {
		p.block.Release()
	}
}

// outlivesItsBlocks reports whether the reporter uses the open file: to check a mapping, to read a
// long line, or to leave standard input in the right place.
func (j *job) outlivesItsBlocks() bool { return j.entry.Stdin || j.file.Chunks() > 0 }

func (p *part) isLast() bool { return p.block.Last || p.err != nil }

func (p *part) footprint() int {
	return p.block.Footprint() + cap(p.runs)*int(unsafe.Sizeof(run{}))
}
