package document

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A PDF has neither paragraphs nor rows, so they are inferred here. Where the layout leaves doubt, lines are
// joined: that can make --and match too much, but it breaks no phrase.

// A pdfRow is what becomes one line of the text. A paragraph is a row with one cell.
type pdfRow struct{ cells []*pdfCell }

type pdfCell struct {
	row   *pdfRow
	lines []*pdfLine
}

func (w *writer) writePage(lines []*pdfLine) {
	findBands(lines)
	var rows []*pdfRow
	for i, line := range lines {
		var previous *pdfLine
		if i > 0 {
			previous = lines[i-1]
		}
		switch {
		case line.cell != nil:
		case line.band != nil && continuesRow(line.band):
			for _, member := range line.band {
				member.above.cell.add(member)
			}
		case line.band != nil:
			rows = append(rows, newRow(line.band))
		case previous != nil && line.continues(previous):
			previous.cell.add(line)
		default:
			rows = append(rows, newRow(lines[i:i+1]))
		}
	}
	for _, row := range rows {
		w.startRow()
		for _, cell := range row.cells {
			w.writeCell(cell.lines, lines)
			w.endCells(1)
		}
		w.endRow()
	}
}

func newRow(band []*pdfLine) *pdfRow {
	row := new(pdfRow)
	for _, line := range band {
		cell := &pdfCell{row: row}
		cell.add(line)
		row.cells = append(row.cells, cell)
	}
	return row
}

func (c *pdfCell) add(line *pdfLine) { c.lines, line.cell = append(c.lines, line), c }

// isLong reports whether a line has as much text as one of a narrow column of prose.
func (l *pdfLine) isLong() bool {
	const leastBytes = 30
	return len(l.text) >= leastBytes
}

// looksLikeProse reports whether most lines of a block are long, and reach nearly across it.
func (b *pdfBlock) looksLikeProse() bool {
	const nearlyAll = 0.8
	full := 0
	for _, line := range b.lines[:len(b.lines)-1] {
		if line.isLong() && line.right-line.left > nearlyAll*(b.right-b.left) {
			full++
		}
	}
	return full > 0 && 2*full >= len(b.lines)-1
}

// findBands finds the lines that stand at the same height, and are not those of neighbouring columns of prose.
func findBands(lines []*pdfLine) {
	for _, line := range lines {
		if line.above == nil {
			line.block.isProse = line.block.looksLikeProse()
		}
	}
	middle := func(l *pdfLine) float64 { return (l.top + l.bottom) / 2 }
	sorted := slices.SortedStableFunc(slices.Values(lines), func(a, b *pdfLine) int { return cmp.Compare(middle(a), middle(b)) })
	for len(sorted) > 0 {
		first, size := sorted[0], 1
		for size < len(sorted) && middle(sorted[size])-middle(first) < min(first.height(), sorted[size].height())/2 {
			size++
		}
		band := cellsAmong(sorted[:size])
		for _, line := range band {
			line.band = band
		}
		sorted = sorted[size:]
	}
}

// cellsAmong returns the lines at one height that make a row, or nil.
func cellsAmong(level []*pdfLine) (band []*pdfLine) {
	hasFigure := slices.ContainsFunc(level, func(l *pdfLine) bool { return !l.block.isProse && strings.ContainsFunc(l.text, unicode.IsDigit) })
	prose := 0
	for _, line := range level {
		// Long descriptions look like prose, but each starts with a capital and has its figures beside it.
		mayStartCell := line.above == nil || hasFigure && !unicode.IsLower(line.firstRune())
		if line.block.isProse && !mayStartCell {
			continue
		}
		if line.block.isProse {
			prose++
		}
		band = append(band, line)
	}
	if len(band) < 2 || prose == len(band) {
		return nil
	}
	slices.SortStableFunc(band, func(a, b *pdfLine) int { return cmp.Compare(a.left, b.left) })
	return band
}

// continuesRow reports whether a band has the further lines of cells that are wrapped.
func continuesRow(band []*pdfLine) bool {
	for _, line := range band {
		if line.above == nil || line.above.cell == nil || line.above.cell.row != band[0].above.cell.row {
			return false
		}
	}
	return !slices.ContainsFunc(band, func(l *pdfLine) bool {
		return !unicode.IsLower(l.firstRune()) && l.above.lastRune() != '-' || l.above.hasRoomFor(l)
	})
}

// hasRoomFor reports whether the first word of the next line would have fitted on this one.
func (l *pdfLine) hasRoomFor(next *pdfLine) bool {
	width := next.firstWordWidth
	if isUnspaced(next.firstRune()) {
		width = next.height()
	}
	return l.right+l.height()+width < l.block.right
}

// continues reports whether a line that stands alone goes on with the paragraph of the one that is read before it.
func (l *pdfLine) continues(previous *pdfLine) bool {
	endsSentence := strings.ContainsRune(".:!?。", previous.lastRune())
	readsOn := unicode.IsLower(l.firstRune()) && !endsSentence
	if previous == l.above {
		return readsOn || !previous.hasRoomFor(l)
	}
	// With wide spacing, each line is a block of its own.
	height := previous.height()
	isNextBelow := l.top > previous.top && l.top-previous.bottom < 1.5*height && math.Abs(l.height()-height) < height/10
	isAsWide := previous.right+l.firstWordWidth+height > l.block.right && previous.right-previous.left > 20*height
	return previous.band == nil && previous.isLong() && (readsOn || isNextBelow && isAsWide && !endsSentence)
}

// isUnspaced reports whether a character is of a script that has no spaces between its words.
func isUnspaced(r rune) bool {
	const firstThai, lastLao, firstCJK, lastCJK, firstFullWidth, lastFullWidth = 0xe00, 0xeff, 0x2e80, 0x9fff, 0xff00, 0xff9f
	return r >= firstThai && r <= lastLao || r >= firstCJK && r <= lastCJK || r >= firstFullWidth && r <= lastFullWidth || unicode.Is(unicode.Han, r)
}

// writeCell joins wrapped lines. The other lines of the page may show how a broken word is spelt.
func (w *writer) writeCell(lines, page []*pdfLine) {
	for i, line := range lines {
		if i == len(lines)-1 {
			w.string(line.text)
			return
		}
		next, last := lines[i+1], line.lastRune()
		stem, isHyphenated := strings.CutSuffix(strings.ReplaceAll(line.text, "\u2010", "-"), "-")
		switch {
		case isHyphenated && stem != "" && !strings.HasSuffix(stem, " "):
			w.string(stem)
			w.writeHyphen(stem, next.text, page)
		case last == '\u00ad' || isUnspaced(last) || isUnspaced(next.firstRune()):
			w.string(line.text)
		default:
			w.string(line.text)
			w.space()
		}
	}
}

// writeHyphen writes the hyphen between two lines, unless it only breaks a word. If the page does not tell, the
// word is joined, and its spelling with the hyphen follows on a line of its own.
func (w *writer) writeHyphen(before, after string, page []*pdfLine) {
	const mostLines = 1000 // No real page has more, and looking through them takes quadratic time.
	head := before[len(strings.TrimRightFunc(before, unicode.IsLetter)):]
	tail := after[:len(after)-len(strings.TrimLeftFunc(after, unicode.IsLetter))]
	first, _ := utf8.DecodeRuneInString(tail)
	isOnPage := func(word string) bool {
		return slices.ContainsFunc(page[:min(len(page), mostLines)], func(l *pdfLine) bool { return strings.Contains(l.text, word) })
	}
	isCompound := strings.HasSuffix(before, "-"+head) || strings.HasPrefix(after, tail+"-")
	switch {
	case utf8.RuneCountInString(head) < 2 || !unicode.IsLower(first) || head == strings.ToUpper(head):
		w.string("-")
	case isOnPage(head + tail):
	case isCompound || isOnPage(head+"-"+tail):
		w.string("-")
	default:
		w.aside(func() { w.string(head + "-" + tail) })
	}
}
