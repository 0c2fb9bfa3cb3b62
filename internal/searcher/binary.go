package searcher

import (
	"bytes"
	"fmt"
	"slices"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher/framer"
)

// Binary says what makes a file binary, and what to do with such a file.
type Binary struct {
	Action    BinaryAction
	Detection BinaryDetection
	// HeadSize is how many bytes at the start of a file are checked for a NUL before anything is printed.
	HeadSize int
	// WithholdsInvalid also leaves out each line that is not UTF-8.
	WithholdsInvalid bool
	// ReportsLateNUL says that a file matches as a binary one even if all its matches came before the NUL.
	ReportsLateNUL bool
}

// DefaultHeadSize is the usual Binary.HeadSize.
const DefaultHeadSize = 32 << 10

// A BinaryAction is what to do with a binary file.
type BinaryAction int

// The actions.
const (
	ReportBinary BinaryAction = iota // Say that the file matches, and print no more of it.
	BinaryAsText                     // Print its lines as they are.
	SkipBinary                       // Take it to have no more matches.
	DropBinary                       // As SkipBinary, but the lines already printed still count, and a summary leaves the file out.
	MarkBinary                       // As BinaryAsText, but a NUL that is detected is noted in the totals.
)

func (a BinaryAction) passesOver() bool { return a == SkipBinary || a == DropBinary }

// A BinaryDetection says which NULs after the head make a file binary.
type BinaryDetection int

// The detections.
const (
	// InOutput counts only a NUL in a line that would be printed. The file is binary from that line on.
	InOutput BinaryDetection = iota
	// InInput counts any NUL. The file is binary from the last multiple of HeadSize before it, and a
	// skipped file has no matches at all. If the head has a NUL, every NUL ends a line.
	InInput
)

// A verdict is what the policy says of the rest of a file.
type verdict uint8

const (
	goOn      verdict = iota
	stop              // Nothing more is read.
	summarise         // Nothing more is read, and the user is told that the file matches.
)

// binaryState is the policy's part of a carry.
type binaryState struct {
	verdict verdict
	// offset is that of the NUL that made the file binary, or -1.
	offset int64
	// longLineNUL is the offset of the first NUL in the current long line, or -1.
	longLineNUL int64
	// hasLeftOutLine says that a line has been left out for not being UTF-8.
	hasLeftOutLine bool
}

func newBinaryState() binaryState { return binaryState{offset: -1, longLineNUL: -1} }

// binaryFindings is the policy's part of a selection.
type binaryFindings struct {
	// hasNUL says that the lines hold a NUL that makes the file binary.
	hasNUL bool
	// hasInvalid says that a line to print must be left out for not being UTF-8.
	hasInvalid bool
	// windowNUL is the position in the window's Data of the first NUL from From on, or -1.
	windowNUL int
}

// skips reports whether a block is of a file whose head has already shown that it is to be skipped.
func (b *Binary) skips(block *framer.Block) bool { return block.NULAt >= 0 && b.Action.passesOver() }

// binaryOutcome returns what became of a file that has ended.
func (r *rules) binaryOutcome(c *carry) report.Outcome {
	switch {
	case c.binary.verdict == summarise:
		return report.Withheld
	case c.binary.verdict == stop && r.Binary.Action == DropBinary:
		return report.Dropped
	}
	return report.Whole
}

// binaryNote returns what the user is told in place of the lines that were withheld, or "".
func (r *rules) binaryNote(c *carry) string {
	state, reports := &c.binary, r.Binary.Action == ReportBinary
	switch {
	case state.verdict == summarise || state.hasLeftOutLine && reports:
		return "binary file matches"
	case r.Binary.Action == MarkBinary:
	case r.Passthru && r.printsText && state.offset >= 0 && (reports || c.printedTo >= 0):
		return fmt.Sprintf("binary data at byte %d, so the rest was not passed through; use -a", state.offset)
	}
	return ""
}

// A binaryPolicy decides all that happens to binary data. Its inspect methods run in the select step,
// and only look. Its judge methods run in the join: they take out of a selection what must not be printed,
// and leave their verdict in the carry.
type binaryPolicy struct {
	*rules
	framing *framer.Options
	// checksOutput looks for a NUL in the lines to print, and checksInput in all lines.
	checksOutput, checksInput bool
	withholdsInvalid          bool
}

// newBinaryPolicy also tells the framer what to look for in the head of a file.
func newBinaryPolicy(r *rules, framing *framer.Options) binaryPolicy {
	p, b := binaryPolicy{rules: r, framing: framing}, &r.Binary
	if b.Action == MarkBinary {
		framing.Head, framing.NULEndsLines = b.HeadSize, b.Detection == InInput
		p.checksInput = b.Detection == InInput
	}
	if b.Action == BinaryAsText || b.Action == MarkBinary {
		return p
	}
	p.withholdsInvalid = b.WithholdsInvalid && r.printsText
	if r.Terminator == 0 {
		return p
	}
	changesResult := r.printsText || b.Action.passesOver()
	p.checksOutput = r.printsText
	p.checksInput = b.Detection == InInput && changesResult
	framing.NULEndsLines = b.Detection == InInput && !b.Action.passesOver()
	if changesResult || framing.NULEndsLines {
		framing.Head = b.HeadSize
	}
	return p
}

// needsWholeLines reports whether the policy has to see a line in one piece before it is printed.
func (p *binaryPolicy) needsWholeLines() bool { return p.withholdsInvalid }

func (p *binaryPolicy) inspectLines(sel *selection) {
	found := &sel.binary
	checksBlock := p.checksInput && sel.NULAt < 0
	// One scan of the block costs as much as one of a run in every denseGap bytes. Benchmark: frequent-print.
	const denseGap = 1 << 10
	isDense := p.checksOutput && len(sel.runs) > len(sel.Lines)/denseGap
	scansBlock := checksBlock || isDense && !p.withholdsInvalid
	blockHasNUL := scansBlock && bytes.IndexByte(sel.Lines, 0) >= 0
	found.hasNUL, found.hasInvalid = checksBlock && blockHasNUL, false
	if !scansBlock || blockHasNUL || p.withholdsInvalid {
		for _, run := range sel.runs {
			p.inspectContext(sel, sel.Lines[run.start:run.end])
		}
	}
	sel.needsText = sel.needsText || found.hasNUL
}

// inspectContext looks at more lines that are to be printed with a selection.
func (p *binaryPolicy) inspectContext(sel *selection, lines []byte) {
	found := &sel.binary
	found.hasNUL = found.hasNUL || p.checksOutput && bytes.IndexByte(lines, 0) >= 0
	found.hasInvalid = found.hasInvalid || p.isInvalid(lines)
}

func (p *binaryPolicy) isInvalid(lines []byte) bool { return p.withholdsInvalid && !utf8.Valid(lines) }

func (p *binaryPolicy) inspectWindow(sel *selection) {
	sel.binary.windowNUL = -1
	if p.checksOutput && sel.NULAt < 0 {
		sel.binary.windowNUL = indexNUL(sel.Window.Data, sel.Window.From)
	}
}

// indexNUL returns the position of the first NUL at or after from, or -1.
func indexNUL(text []byte, from int) int {
	i := bytes.IndexByte(text[from:], 0)
	if i < 0 {
		return -1
	}
	return from + i
}

// judgeHead takes note of a NUL that the framer has seen in the head of the file.
func (p *binaryPolicy) judgeHead(c *carry, sel *selection) {
	if c.binary.offset >= 0 || sel.NULAt < 0 {
		return
	}
	c.binary.offset = sel.NULAt
	if p.Binary.Action.passesOver() {
		c.binary.verdict = stop
	}
}

// judgeLines takes a selection that has all its context. owedBefore is how many lines of context were
// owed at the start of the block. It reports whether it has replaced the runs by others.
func (p *binaryPolicy) judgeLines(c *carry, sel *selection, owedBefore int) (isRearranged bool) {
	if p.checksOutput && c.binary.offset >= 0 {
		sel.runs, sel.earlierPrinted = sel.runs[:0], 0
		p.withhold(c, sel.count+sel.extraLines)
		return false
	}
	switch {
	case !sel.binary.hasNUL:
	case p.Binary.Action != MarkBinary:
		p.stopAtNUL(c, sel)
	case c.binary.offset < 0:
		c.binary.offset = c.offset + int64(indexNUL(sel.Lines, 0))
	}
	if sel.binary.hasInvalid {
		p.leaveOutInvalid(c, sel, owedBefore)
	}
	return sel.binary.hasInvalid
}

// stopAtNUL makes the file binary at the first line whose NUL counts.
func (p *binaryPolicy) stopAtNUL(c *carry, sel *selection) {
	nul := indexNUL(sel.earlier, 0)
	if nul >= 0 {
		c.binary.offset = c.offset - int64(len(sel.earlier)-nul)
		sel.runs, sel.earlierPrinted = sel.runs[:0], char.LineStart(sel.earlier, nul, p.Terminator)
		p.withhold(c, sel.count+sel.extraLines)
		return
	}

	nul = p.firstNUL(sel)
	offset := c.offset + int64(nul)
	if p.checksInput {
		nul = max(nul-int(offset%int64(p.Binary.HeadSize)), 0)
	}
	lineStart := char.LineStart(sel.Lines, nul, p.Terminator)
	endedBefore := p.checksInput && !p.printsText && c.selected == p.limit && sel.selectedTo <= lineStart
	if endedBefore {
		return
	}
	c.binary.offset = offset

	kept, _ := slices.BinarySearchFunc(sel.runs, nul, func(r run, nul int) int { return r.start - nul - 1 })
	sel.runs = sel.runs[:kept]
	withheld := sel.count + sel.extraLines
	for _, run := range sel.runs {
		if !run.isContext {
			withheld -= p.countTerminators(sel.Lines[run.start:min(run.end, lineStart)])
		}
	}
	if kept > 0 && sel.runs[kept-1].end > nul {
		p.endLastRun(sel, lineStart, nul)
	}
	if p.Binary.Action == DropBinary && sel.hasSpans {
		c.matchCount -= p.countOf(sel.spansFrom(lineStart))
	}
	p.withhold(c, withheld)
}

// firstNUL returns the position of the first NUL that counts, in a block that has one.
func (p *binaryPolicy) firstNUL(sel *selection) int {
	if p.checksInput {
		return indexNUL(sel.Lines, 0)
	}
	nul := -1
	for i := 0; i < len(sel.runs) && nul < 0; i++ {
		nul = indexNUL(sel.Lines[:sel.runs[i].end], sel.runs[i].start)
	}
	return nul
}

// endLastRun ends the last run before the line that holds a NUL. A long line could also have come in
// windows, whose matches are printed up to the NUL, so the run of such a line ends at the NUL itself.
func (p *binaryPolicy) endLastRun(sel *selection, lineStart, nul int) {
	last := &sel.runs[len(sel.runs)-1]
	isLong := char.LineEnd(sel.Lines, nul, p.Terminator)-lineStart > p.framing.LongLine
	printsAsMatchesCome := p.framing.Cut == framer.AlwaysCut && !p.Invert
	switch {
	case isLong && printsAsMatchesCome && !p.checksInput:
		last.end, last.excludesLastByte = nul+1, true
	case last.start < lineStart:
		last.end = lineStart
	default:
		sel.runs = sel.runs[:len(sel.runs)-1]
	}
}

// judgeWindow takes a window whose printing has been planned. If its line is selected and holds a NUL,
// only the matches before the NUL are printed.
func (p *binaryPolicy) judgeWindow(c *carry, sel *selection, isSelected bool) {
	state, found, base := &c.binary, &sel.window, windowBase(c, &sel.Window)
	if c.long.start == c.offset {
		state.longLineNUL = -1
	}
	// A NUL in the overlap belongs to the next window, unless a match of this one includes it.
	nul := sel.binary.windowNUL
	ownsNUL := nul >= 0 && (nul < sel.Window.To || c.long.resume > base+int64(nul))
	if ownsNUL && state.longLineNUL < 0 {
		state.longLineNUL = base + int64(nul)
	}
	wasText := state.offset < 0
	if !isSelected || !p.checksOutput || wasText && state.longLineNUL < 0 {
		return
	}

	if wasText {
		state.offset = state.longLineNUL
	}
	found.printsLine = false
	found.printsSpans = found.printsSpans && wasText && !p.Invert
	found.spans = slices.DeleteFunc(found.spans, func(match span) bool { return base+int64(match.end) > state.offset })
	p.withhold(c, 1)
}

// withhold gives the verdict on a binary file, of which count selected lines are not printed.
func (p *binaryPolicy) withhold(c *carry, count int64) {
	c.contextOwed = 0
	switch {
	case p.Binary.Action == SkipBinary && p.Binary.Detection == InInput, p.Binary.Action == DropBinary && !p.printsText:
		c.selected, c.extraLines, c.binary.verdict = 0, 0, stop
	case p.Binary.Action.passesOver():
		c.selected -= count
		c.binary.verdict = stop
	case count > 0, p.Binary.ReportsLateNUL && c.selected > 0:
		c.binary.verdict = summarise
	}
}
