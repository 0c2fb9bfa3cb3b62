package document

import (
	"bytes"
	"errors"
	"sync/atomic"

	"bmgrep/internal/source/document/markup"
)

const (
	// A document can unpack to baseBudget bytes, and expansion times its own size. So can its text.
	baseBudget, expansion = 256 << 20, 200
	maxLine               = 64 << 20
	// batchSize is how many bytes of lines are handed on at once.
	batchSize = 64 << 10
)

var (
	errExpansion = errors.New("a document can expand to 256 MiB and 200 times its size at most")
	errLongLine  = errors.New("a paragraph or row can be 64 MiB long at most, with its notes")
	errNesting   = errors.New("tables, notes and shapes can be nested 1000 deep at most")
	errClosed    = errors.New("the rest of the document is not wanted")
)

// A writer makes lines of what a format's reader finds.
type writer struct {
	// frames has the main text first, and then the asides that are open. frame is the last of them.
	frames []*frame
	*frame

	// place is that of the lines being written, if hasPlaces is set. An embedded document does not change it.
	place     Place
	hasPlaces bool
	places    places
	// embedding counts the documents that the one being read lies in.
	embedding int
	// known, if not nil, has lines that are not to be written again.
	known map[string]bool

	batch []byte
	lines int64
	yield func([]byte) bool
	// textBudget and inputBudget are the bytes that can still be written and unpacked.
	textBudget, inputBudget int64
	// damage is the first thing that went wrong. After isStopped is set, nothing more is read or written.
	damage         error
	isStopped      bool
	hasAttachments atomic.Bool
}

// A frame is a line in the making.
type frame struct {
	line []byte
	// asides holds the finished lines of notes, shapes and the like. They follow the line, and so break no phrase.
	asides []byte
	// owedTabs and owesSpace are separators that are written only if more text follows.
	owedTabs  int
	owesSpace bool
	isRow     bool
	// isInnerRow says that the frame was opened for a row of a table inside a cell.
	isInnerRow bool
}

func newWriter(storedSize int64) *writer {
	budget := baseBudget + expansion*storedSize
	w := &writer{frame: new(frame), textBudget: budget, inputBudget: budget}
	w.frames = []*frame{w.frame}
	return w
}

// fail notes that something could not be read. The rest of the document still is.
func (w *writer) fail(err error) {
	if w.damage == nil && !w.isStopped {
		w.damage = err
	}
}

// halt gives up the rest of the document.
func (w *writer) halt(err error) {
	if !w.isStopped {
		w.damage, w.isStopped = err, true
	}
}

func (w *writer) at(place Place) {
	if w.embedding == 0 {
		w.place, w.hasPlaces = place, true
	}
}

func (w *writer) text(text []byte) {
	if len(text) > 0 && w.prepare(len(text)) {
		w.line = append(w.line, text...)
	}
}

func (w *writer) string(text string) {
	if text != "" && w.prepare(len(text)) {
		w.line = append(w.line, text...)
	}
}

// prepare writes the separators that are owed, and reports whether there is room for some more bytes.
func (w *writer) prepare(size int) bool {
	if len(w.line)+len(w.asides)+w.owedTabs+size > maxLine {
		w.halt(errLongLine)
	}
	if w.isStopped {
		return false
	}
	if w.owesSpace && w.owedTabs == 0 && len(w.line) > 0 && w.line[len(w.line)-1] > ' ' {
		w.line = append(w.line, ' ')
	}
	for w.owesSpace = false; w.owedTabs > 0; w.owedTabs-- {
		w.line = append(w.line, '\t')
	}
	return true
}

// words writes a text in which any run of white space stands for one space.
func (w *writer) words(text []byte) {
	start := 0
	for i, b := range text {
		if b <= ' ' {
			w.text(text[start:i])
			w.space()
			start = i + 1
		}
	}
	w.text(text[start:])
}

// space parts two words, unless they are parted already.
func (w *writer) space() { w.owesSpace = true }

// tab writes a tab, except in a row, where it would look like the end of a cell.
func (w *writer) tab() {
	if w.isRow {
		w.space()
	} else {
		w.owedTabs++
	}
}

func (w *writer) endParagraph() {
	if w.isRow {
		w.space()
	} else {
		w.endLine()
	}
}

func (w *writer) paragraph(text []byte) {
	w.text(text)
	w.endParagraph()
}

func (w *writer) startRow() {
	if w.isRow {
		w.startAside()
		w.isInnerRow = true
	}
	w.endLine()
	w.isRow = true
}

func (w *writer) endCells(n int) { w.owedTabs = min(w.owedTabs+n, maxLine) }

func (w *writer) endRow() {
	w.isRow = false
	if w.isInnerRow {
		w.endAside()
	} else {
		w.endLine()
	}
}

func (w *writer) startAside() {
	if len(w.frames) > markup.MaxDepth {
		w.halt(errNesting)
	}
	w.frame = new(frame)
	w.frames = append(w.frames, w.frame)
}

func (w *writer) endAside() {
	if len(w.frames) > 1 {
		w.endLine()
		w.frames = w.frames[:len(w.frames)-1]
		w.frame = w.frames[len(w.frames)-1]
	}
}

// aside has write give lines that follow the current one.
func (w *writer) aside(write func()) {
	if len(w.line) == 0 && !w.isRow && len(w.frames) == 1 { // There is no line to wait for, so none is held.
		write()
		w.endLine()
		return
	}
	w.startAside()
	write()
	w.endAside()
}

// capture returns the cell or row that write gives, in place of writing it. Its asides are written as usual.
func (w *writer) capture(write func()) []byte {
	w.startAside()
	w.isRow = true
	write()
	line := w.line
	w.line = nil
	w.endAside()
	return line
}

// once has write give only the lines that are not yet in a set, and adds those.
func (w *writer) once(known map[string]bool, write func()) {
	outer := w.known
	w.known = known
	write()
	w.known = outer
}

func (w *writer) endLine() {
	line := bytes.TrimRight(bytes.TrimLeft(normalise(w.line), " "), " \t")
	if len(line) > 0 && !w.known[string(line)] {
		if w.known != nil {
			w.known[string(line)] = true
		}
		w.emit(line)
	}
	for aside := range bytes.Lines(w.asides) {
		w.emit(aside[:len(aside)-1])
	}
	w.line, w.asides, w.owedTabs, w.owesSpace = w.line[:0], w.asides[:0], 0, false
}

func (w *writer) emit(line []byte) {
	w.textBudget -= int64(len(line) + 1)
	if w.textBudget < 0 {
		w.halt(errExpansion)
	}
	switch {
	case w.isStopped:
	case len(w.frames) > 1:
		outer := w.frames[len(w.frames)-2]
		outer.asides = append(append(outer.asides, line...), '\n')
		if len(outer.asides) > maxLine {
			w.halt(errLongLine)
		}
	default:
		w.lines++
		if w.hasPlaces {
			w.places.add(w.lines, w.place)
		}
		w.batch = append(append(w.batch, line...), '\n')
		if len(w.batch) >= batchSize {
			w.flush()
		}
	}
}

func (w *writer) flush() {
	if len(w.batch) > 0 && !w.yield(w.batch) {
		w.halt(errClosed)
	}
	w.batch = w.batch[:0]
}

// closeTo ends the current line, and all that a damaged part has left open above some number of frames.
func (w *writer) closeTo(frames int) {
	for len(w.frames) > frames {
		w.endAside()
	}
	w.isRow = false
	w.endLine()
}

func (w *writer) finish() {
	w.closeTo(1)
	w.flush()
}
