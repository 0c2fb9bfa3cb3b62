// Package numfmt shows the value of a spreadsheet's cell as its number format says. The formats are those of
// ECMA-376, part 1, section 18.8.30 and 18.8.31. Separators and names are those of English.
//
// Start reading at Format. parse.go reads a format's code, and number.go and date.go show a value.
package numfmt

import (
	"bytes"
	"math"
	"strconv"
)

// A Format has up to four sections: for positive numbers, negative numbers, zero and text. The zero Format is
// the one called General.
type Format struct {
	numbers []section
	text    *section
}

// Builtin returns the format that a workbook refers to by its number alone. The dates that a reader's locale
// would decide are shown as in ISO 8601.
func Builtin(id int) Format {
	const accounting = 37
	switch {
	case id >= 27 && id <= 31, id >= 34 && id <= 36, id >= 50 && id <= 58:
		return Parse("yyyy-mm-dd")
	case id >= accounting && id <= 44:
		return Parse([...]string{"#,##0;(#,##0)", "#,##0;(#,##0)", "#,##0.00;(#,##0.00)", "#,##0.00;(#,##0.00)",
			`#,##0;(#,##0);-`, `$#,##0;$(#,##0);$-`, `#,##0.00;(#,##0.00);-`, `$#,##0.00;$(#,##0.00);$-`}[id-accounting])
	}
	codes := [...]string{
		1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 5: "$#,##0;($#,##0)", 6: "$#,##0;($#,##0)",
		7: "$#,##0.00;($#,##0.00)", 8: "$#,##0.00;($#,##0.00)", 9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?",
		13: "# ??/??", 14: "yyyy-mm-dd", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy", 18: "h:mm AM/PM",
		19: "h:mm:ss AM/PM", 20: "h:mm", 21: "h:mm:ss", 22: "yyyy-mm-dd h:mm", 32: "h:mm", 33: "h:mm:ss",
		45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0", 48: "##0.0E+0",
	}
	if id < 0 || id >= len(codes) {
		return Format{}
	}
	return Parse(codes[id])
}

// Append shows a number that is stored as decimal text.
func (f Format) Append(shown, stored []byte, epoch Epoch) []byte {
	if f.numbers == nil && isShortDecimal(stored) {
		return append(shown, stored...)
	}
	value, err := strconv.ParseFloat(string(stored), 64)
	if err != nil {
		return append(shown, stored...)
	}
	return f.AppendFloat(shown, value, epoch)
}

// isShortDecimal reports whether General shows a number as it is stored.
func isShortDecimal(stored []byte) bool {
	const most = 11
	hasFraction := false
	for _, b := range stored {
		hasFraction = hasFraction || b == '.'
		if b > '9' {
			return false
		}
	}
	return len(stored) <= most && !(hasFraction && bytes.HasSuffix(stored, []byte("0")))
}

// AppendFloat shows a number. One that its format would hide, or cannot show, is shown as General does.
func (f Format) AppendFloat(shown []byte, value float64, epoch Epoch) []byte {
	s, isSigned := f.sectionFor(value)
	switch {
	case s == nil || len(s.tokens) == 0 || math.IsInf(value, 0) || math.IsNaN(value):
		return appendGeneral(shown, value)
	case s.isDate && (value < 0 || value > lastDay):
		return appendGeneral(shown, value)
	case s.isDate:
		return s.appendDate(shown, value, epoch)
	}
	return s.appendNumber(shown, math.Abs(value), isSigned && value < 0)
}

// sectionFor returns the section that shows a value, or nil, and whether it must be given a minus sign.
func (f Format) sectionFor(value float64) (_ *section, isSigned bool) {
	sections := f.numbers
	switch {
	case len(sections) == 0:
		return nil, true
	case sections[0].comparison != "":
		for i := range sections {
			if sections[i].accepts(value) {
				return &sections[i], !(sections[i].comparison == "<" && sections[i].bound <= 0)
			}
		}
		return nil, true
	case value < 0 && len(sections) > 1:
		return &sections[1], false
	case value == 0 && len(sections) > 2:
		return &sections[2], false
	}
	return &sections[0], true
}

// AppendText shows the text of a cell.
func (f Format) AppendText(shown, text []byte) []byte {
	if f.text == nil {
		return append(shown, text...)
	}
	for _, t := range f.text.tokens {
		if t.kind == cellText {
			shown = append(shown, text...)
		} else {
			shown = append(shown, t.text...)
		}
	}
	return shown
}

// significantDigits is the precision of a spreadsheet. The digits beyond it are noise from binary fractions.
const significantDigits = 15

func appendGeneral(shown []byte, value float64) []byte {
	var scratch [32]byte
	rounded, _ := strconv.ParseFloat(string(strconv.AppendFloat(scratch[:0], value, 'e', significantDigits-1, 64)), 64)
	size := math.Abs(rounded)
	if size != 0 && (size < 1e-9 || size >= 1e20) {
		return strconv.AppendFloat(shown, rounded, 'E', -1, 64)
	}
	return strconv.AppendFloat(shown, rounded, 'f', -1, 64)
}
