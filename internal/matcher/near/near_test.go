package near

import (
	"bytes"
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bmgrep/internal/char"
	"bmgrep/internal/simd"
	"bmgrep/search"
)

// decode returns the characters of a text, and where each starts, and the text's end.
func decode(text []byte, opts *Options) (runes []rune, places []int) {
	for at := 0; at < len(text); {
		r, size := opts.Encoding.Decode(text[at:])
		if opts.IgnoreCase {
			r = char.Fold(r)
		}
		runes, places, at = append(runes, r), append(places, at), at+size
	}
	return runes, append(places, len(text))
}

// candidates fills in the textbook table from every start.
func candidates(patterns [][]byte, text []byte, opts *Options) (all []Match) {
	runes, places := decode(text, opts)
	gap := 1
	if opts.OnlySubstitutions {
		gap = 1000
	}
	for index, pattern := range patterns {
		want, _ := decode(pattern, opts)
		column := make([]int, len(want)+1)
		for start := range runes {
			for i := range column {
				column[i] = i * gap
			}
			for end := start; end < len(runes) && runes[end] != '\n' && slices.Min(column) <= opts.Errors; end++ {
				advanceTable(column, want, runes[end], gap)
				match := Match{places[start], places[end+1], column[len(want)], index}
				if match.Distance <= opts.Errors && isInBounds(text, match, opts) {
					all = append(all, match)
				}
			}
		}
	}
	return all
}

func advanceTable(column []int, pattern []rune, r rune, gap int) {
	diagonal := column[0]
	column[0] += gap
	for i := range pattern {
		if pattern[i] != r {
			diagonal++
		}
		diagonal, column[i+1] = column[i+1], min(diagonal, column[i]+gap, column[i+1]+gap)
	}
}

func isInBounds(text []byte, m Match, opts *Options) bool {
	lineEnd := char.LineEnd(text, m.Start, '\n')
	if opts.LineEnding == char.CRLF && text[lineEnd-1] == '\r' {
		lineEnd--
	}
	switch {
	case m.End > lineEnd:
		return false
	case opts.Boundary == char.WholeLines:
		return m.Start == char.LineStart(text, m.Start, '\n') && m.End == lineEnd
	}
	return opts.Boundary == char.Anywhere || !opts.WordBefore(text, m.Start) && !opts.WordAt(text, m.End)
}

func byRank(a, b Match) int { return cmp.Or(a.Distance-b.Distance, a.Start-b.Start, b.End-a.End) }

func chosen(all []Match, size int) (taken []Match) {
	isTaken := make([]bool, size)
	for _, m := range slices.SortedFunc(slices.Values(all), byRank) {
		if !slices.Contains(isTaken[m.Start:m.End], true) {
			copy(isTaken[m.Start:m.End], slices.Repeat([]bool{true}, m.End-m.Start))
			taken = append(taken, Match{m.Start, m.End, m.Distance, 0})
		}
	}
	return slices.SortedFunc(slices.Values(taken), func(a, b Match) int { return a.Start - b.Start })
}

func sitesAmong(all []Match) (sites []Match) {
	type edge struct{ pattern, start, end int }
	isClaimed := map[edge]bool{}
	for _, m := range slices.SortedFunc(slices.Values(all), byRank) {
		start, end := edge{m.Pattern, m.Start, -1}, edge{m.Pattern, -1, m.End}
		if !isClaimed[start] && !isClaimed[end] {
			sites = append(sites, m)
		}
		isClaimed[start], isClaimed[end] = true, true
	}
	return slices.SortedFunc(slices.Values(sites), func(a, b Match) int { return cmp.Or(a.End-b.End, a.Pattern-b.Pattern) })
}

type trial struct {
	patterns [][]byte
	text     []byte
	opts     Options
}

func draw(r *rand.Rand, size int) (t trial) {
	alphabets := []string{"A C G T", "a b", "a b c d e f g h _ - A B", "к К о т ё 語 a \xff", "k K \u212a s ſ e r t y u i o . é"}
	letters := strings.Fields(alphabets[r.IntN(len(alphabets))])
	letter := func() string { return letters[r.IntN(len(letters))] }
	var spelt [][]string
	shortest := 1000
	for range 1 + r.IntN(2)*r.IntN(10) {
		pattern := make([]string, 1+r.IntN([]int{6, 14, 40, 150}[r.IntN(4)]))
		for i := range pattern {
			pattern[i] = letter()
		}
		spelt, t.patterns, shortest = append(spelt, pattern), append(t.patterns, []byte(strings.Join(pattern, ""))), min(shortest, len(pattern))
	}
	t.opts.Tolerance = Tolerance{r.IntN(min(shortest, 1+r.IntN(12))), r.IntN(3) == 0}
	t.opts.IgnoreCase = r.IntN(3) == 0
	t.opts.Edges = char.Edges{
		Encoding: char.EncodingOf(r.IntN(8) == 0), LineEnding: char.LineEndingOf(false, r.IntN(2) == 0), Boundary: char.Boundary(r.IntN(2) * r.IntN(3)),
	}
	for len(t.text) < size {
		copied := slices.Clone(spelt[r.IntN(len(spelt))])
		for range r.IntN(t.opts.Errors + 3) {
			copied[r.IntN(len(copied))] = []string{"", letter(), letter(), letter() + letter()}[r.IntN(4)]
		}
		t.text = append(t.text, strings.Join(copied, "")...)
		for range r.IntN(2) * r.IntN(size/4+1) {
			t.text = append(t.text, letter()...)
		}
		t.text = append(t.text, []string{"", "", " ", "\n", "\r\n"}[r.IntN(5)]...)
	}
	return t
}

func (tr *trial) check(t *testing.T, all []Match) {
	t.Helper()
	set, err := Compile(tr.patterns, tr.opts)
	if err != nil {
		t.Fatal(err)
	}
	c, measure := set.NewCursor(), set.NewDistance()
	about := fmt.Sprintf("%q in %.500q, %+v", tr.patterns, tr.text, tr.opts)
	var got []Match
	c.Reset(tr.text)
	for m, found := c.Find(0); found; m, found = c.Find(m.End) {
		got = append(got, Match{m.Start, m.End, m.Distance, 0})
		if measured := measure(tr.text[m.Start:m.End]); measured != m.Distance {
			t.Fatalf("%s: %v is measured as %d", about, m, measured)
		}
	}
	want := chosen(all, len(tr.text))
	if !slices.Equal(got, want) {
		t.Fatalf("%s:\n got %v\nwant %v", about, got, want)
	}
	c.Reset(tr.text)
	from := 0
	for _, m := range want {
		if m.Start < from {
			continue
		}
		at := c.FindLine(from)
		from = char.LineEnd(tr.text, m.Start, '\n') + 1
		if at < char.LineStart(tr.text, m.Start, '\n') || at >= from {
			t.Fatalf("%s: the line of %v is found at %d", about, m, at)
		}
	}
	if tr.opts.Boundary != char.Anywhere || tr.opts.LineEnding == char.CRLF {
		return
	}
	if got, want := slices.Collect(c.Sites(tr.text)), sitesAmong(all); !slices.Equal(got, want) {
		t.Fatalf("%s:\n got sites %v\nwant sites %v", about, got, want)
	}
}

func TestMatchesAgreeWithTheDynamicProgramme(t *testing.T) {
	r := rand.New(rand.NewPCG(16, 2))
	sizes := slices.Concat(slices.Repeat([]int{10, 100, 600}, 400), []int{110_000, 110_000, 110_000, 110_000})
	if testing.Short() {
		sizes = sizes[:150]
	}
	for _, size := range sizes {
		tr := draw(r, size)
		all := candidates(tr.patterns, tr.text, &tr.opts)
		for _, backend := range append(simd.Supported(), simd.Backend(search.Off)) {
			tr.opts.SIMD = search.SIMD(backend)
			tr.check(t, all)
		}
	}
}

func TestAPatternOfThousandsOfCharactersIsFound(t *testing.T) {
	r := rand.New(rand.NewPCG(16, 3))
	text := make([]byte, 200_000)
	for i := range text {
		text[i] = "ACGT"[r.IntN(4)]
	}
	pattern := bytes.Clone(text[90_000:95_000])
	for i := 50; i < len(pattern); i += 100 {
		pattern[i] = 'N'
	}
	set, err := Compile([][]byte{pattern}, Options{Tolerance: Tolerance{Errors: 60}})
	if err != nil {
		t.Fatal(err)
	}
	c := set.NewCursor()
	c.Reset(text)
	if got, _ := c.Find(0); got != (Match{90_000, 95_000, 50, 0}) {
		t.Errorf("got %v", got)
	}
}
