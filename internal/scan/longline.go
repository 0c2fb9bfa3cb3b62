package scan

import (
	"bytes"

	"bmgrep/internal/input"
)

// longLine is what is known of a line that is arriving in pieces.
type longLine struct {
	matched bool
	hasNUL  bool
	nulAt   int64
	// resume is the offset from which the next match may start.
	resume int64
}

// followsLongLine reports whether the rest of a line that is already counted is still needed, for
// its other matches or for where it ends.
func (r *reporter) followsLongLine() bool {
	f, mode := &r.file, r.opts.Mode
	return f.longLine.matched && (mode == PrintLines || mode == CountMatches || mode == CountLines && !f.source.MayStall())
}

// takePiece takes in part of a long line. The line itself is never printed, only its matches.
func (r *reporter) takePiece(block *input.Block, hasMatch bool) {
	f, line := &r.file, &r.file.longLine
	if f.totals.Lines >= r.opts.limit() && !line.matched {
		return
	}
	selected := hasMatch && !line.matched
	line.matched = line.matched || hasMatch
	if r.opts.Invert {
		selected = block.Piece.EndsLine && !line.matched
	}
	count := int64(0)
	if selected {
		count = 1
	}
	f.totals.Lines += count
	line.noteNUL(block, r.opts)
	if isPrinted := selected || line.matched && !r.opts.Invert; isPrinted && line.hasNUL && f.totals.BinaryOffset < 0 {
		f.totals.BinaryOffset, count = line.nulAt, 1
	}
	switch {
	case r.opts.Mode == PrintLines && f.totals.BinaryOffset >= 0:
		r.withhold(count)
	case hasMatch && !r.opts.Invert:
		r.takeMatches(block)
	}
	if block.Piece.EndsLine {
		if line.matched != r.opts.Invert {
			f.selectedTo = block.Offset + int64(block.Size)
		}
		f.lines++
		*line = longLine{}
	}
}

func (l *longLine) noteNUL(block *input.Block, opts *Options) {
	if opts.Input.DetectBinary && opts.Mode == PrintLines && !l.hasNUL {
		i := bytes.IndexByte(block.Data, 0)
		l.hasNUL, l.nulAt = i >= 0, block.Offset+int64(i)
	}
}

func (r *reporter) takeMatches(block *input.Block) {
	f, matches := &r.file, &r.selector.matches
	from := int(max(int64(block.Piece.From), f.longLine.resume-block.Offset))
	if r.opts.TallyMatches {
		matches.start(block.Data, 0, from, block.Piece.To)
		f.totals.Matches += matches.count(Unlimited)
	}
	if r.opts.Mode == PrintLines {
		matches.start(block.Data, 0, from, block.Piece.To)
		line := &r.line
		line.Text, line.Offset, line.Number, line.IsContext = block.Data, block.Offset, f.lines+1, false
		line.NextMatch = r.selector.nextMatch
		r.printer.Line(line)
		r.unflushed = true
	}
	f.longLine.resume = block.Offset + int64(matches.from)
}
