package scan

import "bmgrep/internal/input"

// block takes in one block. Its error says that the file shrank from under a mapping.
func (r *reporter) block(block *input.Block, sel *selection) error {
	f := &r.file
	f.totals.Bytes += int64(block.Size)
	addWork(&r.summary.Work, sel.work, 1)
	if block.Binary {
		f.totals.BinaryOffset = block.NULAt
		if f.stopped = r.opts.SkipBinary; f.stopped {
			return nil
		}
	}
	if !block.Mapped {
		r.take(block, sel)
		return nil
	}
	r.summary.MappedBytes += int64(block.Size)
	if r.opts.Mode == PrintLines && (sel.count > 0 || f.afterLeft > 0) {
		return r.takeChecked(block, sel)
	}
	return input.Guard(func() { r.take(block, sel) })
}

// takeChecked prints from a mapping. The page in which a truncated file ends reads as zeros without
// a fault, so the file's size is checked after the bytes are copied and before they are written.
func (r *reporter) takeChecked(block *input.Block, sel *selection) error {
	r.flush()
	end := block.Offset + int64(len(block.Data))
	r.gate.check = func() error { return r.file.source.Intact(end) }
	fault := input.Guard(func() { r.take(block, sel) })
	if fault != nil {
		r.printer.Discard()
	}
	r.flush()
	return r.gate.lift(fault)
}

// take searches again what the worker could not settle: where the limit falls, and what it left.
func (r *reporter) take(block *input.Block, sel *selection) {
	if block.Piece != nil {
		r.takePiece(block, sel.count > 0)
		return
	}
	remaining := func() int64 { return r.opts.limit() - r.file.totals.Lines }
	if sel.count > remaining() {
		r.selector.search(block, remaining(), sel)
	}
	rest := *block
	for sel.rest > 0 && !r.file.stopped {
		head := input.Block{Data: rest.Data[:sel.rest], Offset: rest.Offset}
		rest.Data, rest.Offset = rest.Data[sel.rest:], rest.Offset+int64(sel.rest)
		r.takeLines(&head, sel)
		r.selector.search(&rest, remaining(), sel)
	}
	r.takeLines(&rest, sel)
}

func (r *reporter) takeLines(block *input.Block, sel *selection) {
	f := &r.file
	if last := len(sel.runs) - 1; last >= 0 {
		f.selectedTo = block.Offset + int64(sel.runs[last].end)
	}
	f.totals.Lines += sel.count
	f.totals.Matches += sel.matches
	switch {
	case r.opts.Mode != PrintLines:
	case r.opts.Input.NoLines:
		r.printOccurrences(block, sel.count)
	default:
		r.printLines(block, sel)
	}
	f.lines += sel.lines
}
