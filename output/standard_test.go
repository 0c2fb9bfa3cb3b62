package output

import (
	"strings"
	"testing"
)

func TestStandardLines(t *testing.T) {
	var highlighted Colors
	if err := highlighted.Change("highlight:bg:0x10"); err != nil {
		t.Fatal(err)
	}
	const text, around, match = "  e\u0301ab cab\n", "\x1b[0m\x1b[48;5;16m", "\x1b[0m\x1b[1m\x1b[31m"
	for want, opts := range map[string]StandardOptions{
		"d\\f|7|6|e\u0301ab cab\n":                       {Options: Options{LineNumber: true, Column: true, Trim: true}, MatchMark: "|", PathSeparator: `\`},
		"d/f\r\n105ab\r\n109ab\r\n":                      {Options: Options{Heading: true, OnlyMatching: true, ByteOffset: true}, CRLF: true},
		"d/f[Omitted long line with 2 matches]\n":        {Options: Options{MaxColumns: 4}, CountsOmitted: true},
		"d/f  e\u0301a [... omitted end of long line]\n": {Options: Options{MaxColumns: 4}, Preview: true},
		"\x1b[0m\x1b[35md/f\x1b[0m" + around + "  e\u0301" + match + "ab" + around + " c" + match + "ab" + around + "\x1b[0m\n": {Options: Options{Palette: highlighted.Palette()}},
	} {
		var out strings.Builder
		p, matches := NewStandard(&out, opts), [][2]int{{5, 7}, {9, 11}, {-1, -1}}
		p.Begin(File{Name: "d/f", ShowName: true})
		p.Line(&Line{Text: []byte(text), Number: 7, Offset: 100, NextMatch: func() (start, end int) {
			next := matches[0]
			matches = matches[1:]
			return next[0], next[1]
		}})
		if err := p.Flush(); err != nil || out.String() != want {
			t.Errorf("got %q, %v; want %q", out.String(), err, want)
		}
	}
}
