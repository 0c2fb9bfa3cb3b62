package prefilter

import (
	"cmp"
	"fmt"
	"slices"

	"bmgrep/internal/char"
)

// A Column is the set of bytes that a match can have at one offset from its alignment. The offset may
// be negative, or lie beyond the match. A position outside the text fits any column.
type Column struct {
	Offset int
	Bytes  char.ByteSet
}

// A Shape is the columns of a match, the most selective first. The shape of `"ms":[0-9]{4}` has nine.
type Shape struct {
	columns     []Column
	frequencies []float64
}

// NewShape returns the shape of some columns, without those that allow every byte.
func NewShape(columns []Column) *Shape {
	type ranked struct {
		Column
		frequency float64
	}
	var all []ranked
	for _, c := range columns {
		last := len(all) - 1
		if last >= 0 && all[last].Bytes == c.Bytes {
			all = append(all, ranked{c, all[last].frequency})
		} else if c.Bytes.Complement() != (char.ByteSet{}) {
			all = append(all, ranked{c, c.Bytes.Frequency()})
		}
	}
	slices.SortStableFunc(all, func(a, b ranked) int { return cmp.Compare(a.frequency, b.frequency) })
	s := new(Shape)
	for _, c := range all {
		s.columns, s.frequencies = append(s.columns, c.Column), append(s.frequencies, c.frequency)
	}
	return s
}

// HitRate estimates the share of a text's alignments that the best few columns pass.
func (s *Shape) HitRate() float64 {
	rate := 1.0
	for _, frequency := range s.frequencies[:min(len(s.frequencies), maxColumns)] {
		rate *= frequency
	}
	return rate
}

// firstWidth returns how many columns a filter starts with. Each column costs time, and the filter can
// add more later.
func (s *Shape) firstWidth() (width int) {
	// A filter starts with at most this many columns, or fewer if they pass less than this share of the
	// alignments. Benchmarks: server-errors, inner-literal.
	const most, rareEnough = 3, 0.002
	// A column that passes more than this share, as [^)] does, is not worth its look-up beside a better one.
	const tooCommon = 0.8
	for rate := 1.0; width < min(len(s.columns), most) && rate > rareEnough; width++ {
		if width > 0 && s.frequencies[width] > tooCommon && s.frequencies[0] <= tooCommon {
			break
		}
		rate *= s.frequencies[width]
	}
	return width
}

// Lookups counts the starting columns that allow more than one byte. Such a column costs three times as
// much as a single byte.
func (s *Shape) Lookups() (count int) {
	for _, c := range s.columns[:s.firstWidth()] {
		_, isSingle := c.Bytes.Single()
		if !isSingle {
			count++
		}
	}
	return count
}

// String lists the columns that a filter starts with.
func (s *Shape) String() string {
	var text []byte
	for _, c := range s.columns[:s.firstWidth()] {
		text = fmt.Appendf(text, "%s at %d, ", describe(c.Bytes), c.Offset)
	}
	return fmt.Sprintf("%sof %d columns", text, len(s.columns))
}

// describe writes a set as in a regular expression.
func describe(set char.ByteSet) string {
	spell := func(b int) string {
		if b <= ' ' || b > '~' {
			return fmt.Sprintf(`\x%02x`, b)
		}
		return string(rune(b))
	}
	text := "["
	for first := 0; first < 256; first++ {
		if !set.Has(byte(first)) {
			continue
		}
		last := first
		for last < 255 && set.Has(byte(last+1)) {
			last++
		}
		text += spell(first)
		if last > first {
			text += "-" + spell(last)
		}
		first = last
	}
	return text + "]"
}
