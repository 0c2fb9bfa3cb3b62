package char

import (
	_ "embed" // The table is a file.
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// ucd has the Unicode properties that package unicode lacks. It is text that is read only when a pattern
// names a property, so it costs nothing at start-up. Each line is one of these:
//
//	NAME:GAP COUNT GAP COUNT...   the runs of characters that have a property, in base 36
//	property:SHORT LONG OTHER...  the names of a property
//	script:SHORT LONG OTHER...    the names of a script
//
// NAME is a binary property, "gcb=" and a grapheme break class, or "extends=" and the short name of a script.
//
//go:generate go run ./ucdgen /usr/share/unicode
//go:embed ucd.txt
var ucd string

// ucdTable returns the characters on the line with a name, or nil if there is no such line.
func ucdTable(name string) *unicode.RangeTable {
	_, rest, isListed := strings.Cut(ucd, "\n"+name+":")
	if !isListed {
		return nil
	}
	line, _, _ := strings.Cut(rest, "\n")
	table, end := new(unicode.RangeTable), uint32(0)
	for run := range slices.Chunk(strings.Fields(line), 2) {
		gap, _ := strconv.ParseUint(run[0], 36, 32)
		count, _ := strconv.ParseUint(run[1], 36, 32)
		first := end + uint32(gap)
		end = first + uint32(count)
		table.R32 = append(table.R32, unicode.Range32{Lo: first, Hi: end - 1, Stride: 1})
	}
	return table
}

// ucdNames returns the short and the long name of a property or a script, given any of its names in loose
// form. Both are empty if there is none.
func ucdNames(kind, key string) (short, long string) {
	for line := range strings.Lines(ucd) {
		rest, isOfKind := strings.CutPrefix(line, kind+":")
		if !isOfKind {
			continue
		}
		names := strings.Fields(rest)
		if slices.ContainsFunc(names, func(name string) bool { return looseName(name) == key }) {
			return names[0], names[1]
		}
	}
	return "", ""
}
