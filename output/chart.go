package output

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
)

// Chart prints the rows of a tally or a timeline as text.
type Chart struct {
	buffer
	palette    Palette
	terminator byte
	drawsBars  bool
}

// NewChart returns a printer that writes to w. Of the options it uses the palette and NULLines.
func NewChart(w io.Writer, opts Options, drawsBars bool) *Chart {
	c := &Chart{buffer: buffer{w: w}, palette: opts.Palette, terminator: '\n', drawsBars: drawsBars}
	if opts.NULLines {
		c.terminator = 0
	}
	return c
}

// Tally prints a count and its text, as "uniq -c" does. most is the highest count of any row.
func (c *Chart) Tally(text []byte, count, most int64) {
	const barWidth = 20
	c.styled(c.palette.lineNumber, fmt.Sprintf("%7d", count))
	c.byte(' ')
	if c.drawsBars {
		bar, cells := barOf(count, most, barWidth)
		c.styled(c.palette.separator, bar)
		c.string(strings.Repeat(" ", barWidth-cells+1))
	}
	c.text(text)
	c.endLine(c.terminator)
}

// Step prints the start of a step of time, a tab and a count. most is the highest count of any row.
func (c *Chart) Step(start time.Time, count, most int64) {
	const barWidth = 44
	c.pending = start.AppendFormat(c.pending, time.DateTime)
	c.byte('\t')
	digits := strconv.FormatInt(count, 10)
	c.styled(c.palette.lineNumber, digits)
	if c.drawsBars && count > 0 {
		bar, _ := barOf(count, most, barWidth)
		c.string(strings.Repeat(" ", len(strconv.FormatInt(most, 10))-len(digits)+1))
		c.styled(c.palette.separator, bar)
	}
	c.endLine('\n')
}

// barOf draws a count to an eighth of a cell, and at least that long. It also returns how many cells that takes.
func barOf(count, most int64, width int) (bar string, cells int) {
	eighths := max(int(8*float64(width)*float64(count)/float64(most)), 1)
	bar = strings.Repeat("█", eighths/8)
	if eighths%8 > 0 {
		bar += string('█' + rune(8-eighths%8)) // The narrower blocks follow the full one in Unicode.
	}
	return bar, (eighths + 7) / 8
}
