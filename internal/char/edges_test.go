package char

import (
	"slices"
	"testing"
)

// positions returns those of a text at which a test holds.
func positions(text string, holds func(text []byte, i int) bool) (all []int) {
	for i := range len(text) + 1 {
		if !Splits([]byte(text), i) && holds([]byte(text), i) {
			all = append(all, i)
		}
	}
	return all
}

func TestWhereLinesEnd(t *testing.T) {
	for _, c := range []struct {
		ending       LineEnding
		text         string
		starts, ends []int
	}{
		{LF, "a\r\nb", []int{0, 3}, []int{2, 4}},
		{CRLF, "a\r\nb", []int{0, 3}, []int{1, 2, 4}},
		{CRLF, "a\rb\r", []int{0}, []int{3, 4}},
		{NUL, "a\n\x00", []int{0, 3}, []int{2, 3}},
	} {
		starts, ends := positions(c.text, c.ending.AtLineStart), positions(c.text, c.ending.AtLineEnd)
		if !slices.Equal(starts, c.starts) || !slices.Equal(ends, c.ends) {
			t.Errorf("ending %d in %q: starts %v, ends %v", c.ending, c.text, starts, ends)
		}
	}
}

func TestTrimTakesOffOneWholeEnding(t *testing.T) {
	for line, want := range map[string]string{"a\r\n": "a", "a\r\r\n": "a\r", "a\n": "a", "a\r": "a\r", "\n": ""} {
		if got := string(CRLF.Trim([]byte(line))); got != want {
			t.Errorf("%q gives %q, want %q", line, got, want)
		}
	}
}

func TestWhereWordsEnd(t *testing.T) {
	const text = "aé \xe9b"
	for _, c := range []struct {
		edges Edges
		want  []int
	}{
		{Edges{}, []int{0, 3, 5, 6}},
		{Edges{Words: ASCIIWords}, []int{0, 1, 5, 6}},
		{Edges{Encoding: Bytes, Words: Latin1Edges}, []int{0, 1, 5, 6}},
		{Edges{Words: Latin1Edges}, []int{0, 3, 4, 6}},
	} {
		got := positions(text, func(text []byte, i int) bool {
			before, after := c.edges.WordSides(text, i)
			return before != after
		})
		if !slices.Equal(got, c.want) {
			t.Errorf("%+v: edges at %v, want %v", c.edges, got, c.want)
		}
	}
}

func TestBareCarriageReturnsAreRecognised(t *testing.T) {
	for text, want := range map[string]bool{"a\rb\r": true, "a\r": true, "a\r\nb\r\n": false, "a\rb\nc\nd\n": false, "\r\r": false} {
		if EndsLinesInCR([]byte(text)) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}
