package char

import (
	"slices"
	"unicode"
)

// A Class is the characters that are in some tables and not in others.
type Class struct{ in, notIn tables }

type tables = []*unicode.RangeTable

func alphanumeric() tables {
	return tables{unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Nd}
}

// WordClass returns the characters for which IsWord is true.
func WordClass() *Class { return &Class{in: append(tables{only("_")}, alphanumeric()...)} }

func wordJoiners() tables { return tables{unicode.M, unicode.Pc, unicode.Join_Control} }

// StandardWordClass returns the characters that make up words under the rule StandardWords.
func StandardWordClass() *Class { return &Class{in: append(alphanumeric(), wordJoiners()...)} }

// NamedClass returns a POSIX class such as "alpha", or nil if there is none of that name. Beyond
// ASCII the classes follow the GNU C library's UTF-8 locales.
func NamedClass(name string) *Class {
	digits, noBreak := only("0123456789"), only("\u0085\u00a0\u2007\u202f")
	signs := tables{unicode.M, unicode.N, unicode.P, unicode.S, unicode.Cf, unicode.Co}
	switch name {
	case "alpha":
		return &Class{alphanumeric(), tables{digits}}
	case "digit":
		return &Class{in: tables{digits}}
	case "alnum":
		return &Class{in: alphanumeric()}
	case "upper":
		return &Class{in: tables{unicode.Lu, unicode.Lt, unicode.Other_Uppercase}}
	case "lower":
		return &Class{in: tables{unicode.Ll, unicode.Other_Lowercase}}
	case "space":
		return &Class{tables{unicode.White_Space}, tables{noBreak}}
	case "blank":
		return &Class{tables{unicode.Zs, only("\t")}, tables{noBreak}}
	case "cntrl":
		return &Class{in: tables{unicode.Cc, unicode.Zl, unicode.Zp}}
	case "print":
		return &Class{in: append(signs, unicode.L, unicode.Zs)}
	case "graph":
		return &Class{append(signs, unicode.L, noBreak), tables{unicode.Cc}}
	case "punct":
		return &Class{append(signs, noBreak), append(tables{unicode.Cc}, alphanumeric()...)}
	case "xdigit":
		return &Class{in: tables{unicode.ASCII_Hex_Digit}}
	}
	return nil
}

// only returns the table of some characters, which must ascend and be below U+10000.
func only(chars string) *unicode.RangeTable {
	table := new(unicode.RangeTable)
	for _, r := range chars {
		table.R16 = append(table.R16, unicode.Range16{Lo: uint16(r), Hi: uint16(r), Stride: 1})
	}
	return table
}

// Contains reports whether r is in the class.
func (c *Class) Contains(r rune) bool { return unicode.In(r, c.in...) && !unicode.In(r, c.notIn...) }

// Ranges returns the class as ascending pairs of a first and a last character.
func (c *Class) Ranges() (ranges []rune) {
	// Membership changes only where some table's does.
	var edges []rune
	add := func(low, high, stride rune) {
		for ; stride > 1 && low < high; low += stride {
			edges = append(edges, low, low+1)
		}
		edges = append(edges, low, high+1)
	}
	for _, table := range slices.Concat(c.in, c.notIn) {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	slices.Sort(edges)
	for _, edge := range edges {
		switch inside, wasInside := c.Contains(edge), len(ranges)%2 == 1; {
		case inside && !wasInside:
			ranges = append(ranges, edge)
		case wasInside && !inside:
			ranges = append(ranges, edge-1)
		}
	}
	return ranges
}
