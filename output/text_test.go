package output

import (
	"strings"
	"testing"
)

// lineWith returns line 7 of a file, at offset 40, with matches between pairs of positions.
func lineWith(text string, edges ...int) *Line {
	return &Line{Text: []byte(text), Number: 7, Offset: 40, NextMatch: func() (start, end int) {
		if len(edges) == 0 {
			return -1, -1
		}
		start, end, edges = edges[0], edges[1], edges[2:]
		return start, end
	}}
}

func TestHowALineLooks(t *testing.T) {
	const on, off = "\x1b[1m", "\x1b[m"
	for want, opts := range map[string]Options{
		"f:ab cab\r\n":             {},
		"f:7:1:40:ab cab\r\n":      {LineNumber: true, Column: true, ByteOffset: true},
		"f:40:ab\nf:44:ab\n":       {OnlyMatching: true, ByteOffset: true},
		"f:1:ab cab\nf:5:ab cab\n": {LinePerMatch: true, Column: true, OmitFinalCR: true},
		"f\n7:ab cab\r\n":          {Heading: true, LineNumber: true},
		"f\x00 7:\tab cab\r\n":     {NULAfterName: true, InitialTab: true, LineNumber: true},
		"f:ab [...]\n":             {MaxColumns: 3},
		"f:" + on + "ab" + off + " c" + on + "ab" + off + "\r\n": {Palette: NewPalette("mt=1:fn=:se=:ne")},
	} {
		var out strings.Builder
		p := NewText(&out, opts)
		p.Begin(File{Name: "f", ShowName: true, Size: 50})
		p.Line(lineWith("ab cab\r\n", 0, 2, 4, 6))
		if err := p.Flush(); out.String() != want || err != nil {
			t.Errorf("got %q, %v; want %q", out.String(), err, want)
		}
	}
}

func TestJSONKeepsAnyBytes(t *testing.T) {
	for text, want := range map[string]string{"a\"\t\x01é\n": `{"text":"a\"\t\u0001é\n"}`, "a\xff\n": `{"bytes":"Yf8K"}`} {
		var out strings.Builder
		p := NewJSON(&out)
		p.Begin(File{Name: "f"})
		p.Line(lineWith(text, 0, 1))
		want += `,"line_number":7,"absolute_offset":40,"submatches":[{"match":{"text":"a"},"start":0,"end":1}]}}` + "\n"
		if err := p.Flush(); !strings.HasSuffix(out.String(), want) || err != nil {
			t.Errorf("got %s, %v; want %s", out.String(), err, want)
		}
	}
}

func TestEscapeName(t *testing.T) {
	for name, want := range map[string]string{"café": "café", "a\x1b[2J\n": `a\x1b[2J\n`, "\xff": `\xff`, "\u202eexe": `\u202eexe`} {
		if got := EscapeName(name); got != want {
			t.Errorf("%q gives %s, want %s", name, got, want)
		}
	}
}
