package searcher

import (
	"math"

	"bmgrep/internal/hint"
	"bmgrep/internal/memory"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/source"
	"bmgrep/internal/source/archive"
	"bmgrep/output"
	"bmgrep/search"
)

// A Target is a compiled pattern and the kind of thing that it selects. Lines, Bytes, Sequences,
// Code and Log return one.
type Target interface {
	Info() search.Info
	Explain() []search.Fact
	newSelector(r *rules) selector
}

// A selector is one worker's means of taking blocks through the three steps. None of the steps starts a
// goroutine, takes a lock or does I/O.
type selector interface {
	// newFramer returns the framer of a file. Any worker may use it. An error says that the file cannot be searched.
	newFramer(text origin) (framer.Framer, error)
	// cutChecker returns what this worker passes to a framer.
	cutChecker() *framer.CutChecker
	// findsNothingIn reports whether a whole text certainly has no match. It may always report false.
	findsNothingIn(text []byte) bool
	// selectIn selects up to limit things in a block, in place of any that were selected before.
	selectIn(sel *selection, limit int64)
	// extent returns the parts of the last block given to selectIn in which a term counts, or nil for all of it.
	extent() extent
	// join settles what in a selection depends on the blocks before it, and moves the carry past it.
	// An error ends the file.
	join(c *carry, sel *selection) error
	// hasEnough reports whether the rest of the file can make no difference. mayStall says that reading
	// on could mean waiting for a writer.
	hasEnough(c *carry, last *selection, mayStall bool) bool
	// print hands a batch a selection that has been joined.
	print(sel *selection, out report.Batch) error
	// stats returns the work done so far.
	stats() search.Stats
}

// An origin is an open text, and where it comes from.
type origin struct {
	source.Source
	file *output.File
	// member is nil outside an archive.
	member archive.Member
}

// A selection is a block and what has been found in it.
type selection struct {
	framer.Block
	// framer has cut the block. It is also where a selector can keep what it knows of the whole file.
	framer framer.Framer
	isLast bool

	// count is how many things are selected in Lines, and matchCount how many matches those have.
	count, matchCount int64
	failures          []failure
	// needsText says that the join or the print will read the block's bytes.
	needsText bool
	// hasOutput is set by the join, and says that there is something to print.
	hasOutput bool

	lineSelection
	// own is nil unless the selector keeps its findings in a type of its own.
	own findings
}

// findings is what a selector has found in a block, beyond what the fields of a selection can hold.
type findings interface {
	HasMatch() bool
	// Size returns the bytes of memory that are held until Release.
	Size() int
	Release()
}

func (sel *selection) hasMatch() bool {
	return sel.count > 0 || len(sel.window.spans) > 0 || sel.own != nil && sel.own.HasMatch()
}

// A failure is a line on which the matcher gave up. at is a position in that line.
type failure struct {
	at  int
	err error
}

// size returns the memory that the selection holds, in bytes.
func (sel *selection) size() int {
	lists := memory.Size(sel.runs) + memory.Size(sel.spans) + memory.Size(sel.window.spans)
	if sel.own != nil {
		lists += sel.own.Size()
	}
	return sel.Loan.Size() + lists
}

func (sel *selection) release() {
	sel.Loan.Release()
	memory.Free(sel.runs)
	memory.Free(sel.spans)
	memory.Free(sel.window.spans)
	if sel.own != nil {
		sel.own.Release()
	}
}

// A carry is all that crosses from one block of a file to the next.
type carry struct {
	// offset is how many bytes came before the block.
	offset int64
	// selected is how many things have been selected, and matchCount how many matches those have.
	selected, matchCount int64
	// selectedTo is the offset after the last selected line, or -1 if the selector does not know it.
	selectedTo int64
	binary     binaryState
	// warning, remark and hints go to the file's report.Ending.
	warning, remark string
	hints           hint.Causes

	lineCarry
	log *logCarry // log is nil unless a logSelector has joined a block.
}

func (r *rules) newCarry() carry {
	c := carry{binary: newBinaryState()}
	c.printedTo = -1
	if r.Passthru {
		c.contextOwed = math.MaxInt
	}
	return c
}

// release drops the text that the carry holds, once the file has ended.
func (c *carry) release() { c.history = history{} }
