package search

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/simd"
	"bmgrep/internal/testing/sample"
	"bmgrep/shift"
)

func backends() []SIMD {
	all := []SIMD{Off}
	for _, backend := range simd.Supported() {
		all = append(all, SIMD(backend))
	}
	return all
}

// naiveEnd returns where pattern ends if it starts at text[at], or -1.
func naiveEnd(pattern, text []byte, at int, opts Options) int {
	end := at
	if (opts.IgnoreCase || len(pattern) == 0) && char.Splits(text, at) {
		return -1
	}
	for rest := pattern; len(rest) > 0; {
		want, have := rest[:1], text[end:min(end+1, len(text))]
		if opts.IgnoreCase {
			_, wantSize := utf8.DecodeRune(rest)
			_, haveSize := utf8.DecodeRune(text[end:])
			want, have = rest[:wantSize], text[end:end+haveSize]
		}
		if !bytes.Equal(want, have) && !(opts.IgnoreCase && utf8.Valid(want) && utf8.Valid(have) && bytes.EqualFold(want, have)) {
			return -1
		}
		rest, end = rest[len(want):], end+len(have)
	}
	after := text[end:]
	if opts.CRLF {
		after = bytes.TrimPrefix(after, []byte("\r"))
	}
	isLine := (at == 0 || text[at-1] == '\n') && (len(after) == 0 || after[0] == '\n') && !bytes.Contains(pattern, []byte("\n"))
	if opts.Boundary == WholeLines && !isLine || opts.Boundary == WholeWords && (new(char.Edges).WordBefore(text, at) || new(char.Edges).WordAt(text, end)) {
		return -1
	}
	return end
}

// naiveMatches returns the longest match at every position that has one.
func naiveMatches(patterns [][]byte, text []byte, opts Options) (matches []Match) {
	for at := 0; at <= len(text); at++ {
		end := -1
		for _, pattern := range patterns {
			end = max(end, naiveEnd(pattern, text, at, opts))
		}
		if end >= 0 {
			matches = append(matches, Match{at, end})
		}
	}
	return matches
}

func overlapping(c *Cursor, text []byte) (matches []Match) {
	c.Reset(text)
	for start, end := c.Find(0); start >= 0; start, end = c.Find(start + 1) {
		matches = append(matches, Match{start, end})
	}
	return matches
}

func withoutOverlaps(all []Match) (matches []Match) {
	for _, match := range all {
		if len(matches) == 0 || match.Start >= matches[len(matches)-1].End {
			matches = append(matches, match)
		}
	}
	return matches
}

// cascade returns e and every engine that it can fall back on, each able to do the whole search.
func cascade(e engine) []engine {
	engines := []engine{e}
	switch e := e.(type) {
	case *filtered:
		engines = append(engines, cascade(e.fallback)...)
	case *folding:
		for _, exact := range cascade(e.exact)[1:] {
			engines = append(engines, &folding{exact: exact, longest: e.longest})
		}
	}
	return engines
}

func compile(t *testing.T, patterns [][]byte, opts Options) *Matcher {
	t.Helper()
	m, err := CompileSet(patterns, opts)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func checkAgainstNaive(t *testing.T, patterns [][]byte, text []byte, opts Options) {
	t.Helper()
	want := naiveMatches(patterns, text, opts)
	for _, opts.SIMD = range backends() {
		for _, e := range cascade(compile(t, patterns, opts).engine) {
			m := &Matcher{engine: e}
			if got := overlapping(m.NewCursor(), text); !slices.Equal(got, want) {
				t.Fatalf("%s, %+v, %q in %.300q:\n got %v\nwant %v", e.name(), opts, patterns, text, got, want)
			}
			if got := slices.Collect(m.All(text)); !slices.Equal(got, withoutOverlaps(want)) {
				t.Fatalf("%s, %+v, %q in %.300q: All gives %v", e.name(), opts, patterns, text, got)
			}
		}
	}
}

func randomCase(r *rand.Rand, count, words int) (patterns [][]byte, text []byte, opts Options) {
	alphabet := sample.Pick(r, "ab", "ab \n", "ACGT", "aA_ -\r\n", "kK\u212asSſ ", "σςΣоОᲂя日 \n", "aÉé\xc3\xa9\xa9\x89\xe2 ")
	for range count {
		length := sample.Pick(r, 1, 2, 3, 4, 5, 7, 9, 17, 40, 70)
		if r.IntN(60) == 0 {
			length = 0
		}
		patterns = append(patterns, []byte(sample.Word(r, alphabet, length)))
	}
	for range r.IntN(words) {
		word := string(patterns[r.IntN(count)])
		text = append(text, sample.Pick(r, word, word, strings.ToUpper(word), "\n", "\r\n", sample.Word(r, alphabet, r.IntN(30)))...)
	}
	tables := shift.Strategies()
	return patterns, text, Options{
		IgnoreCase: r.IntN(2) == 0, Boundary: Boundary(r.IntN(5) % 3), CRLF: r.IntN(2) == 0, Table: tables[r.IntN(len(tables))],
	}
}

func TestEnginesAgreeWithNaive(t *testing.T) {
	r := sample.Rand(1)
	for _, size := range []struct{ rounds, patterns, words int }{
		{500, 1, 40}, {200, 2, 40}, {100, 9, 40}, {8, 400, 20}, {12, 1, 6000}, {8, 3, 6000},
	} {
		for range size.rounds {
			patterns, text, opts := randomCase(r, size.patterns, size.words)
			checkAgainstNaive(t, patterns, text, opts)
		}
	}
}

// The hashed filter tests more alignments at once the longer the shortest pattern is.
func TestSetsOfEveryShortestLength(t *testing.T) {
	r := sample.Rand(3)
	text := make([]byte, 700)
	for i := range text {
		text[i] = "abcdefgh"[r.IntN(8)]
	}
	for shortest := 1; shortest <= 13; shortest++ {
		patterns := [][]byte{text[:shortest], text[len(text)-shortest:]}
		for range 40 {
			patterns = append(patterns, text[r.IntN(len(text)-20):][:shortest+r.IntN(5)])
		}
		checkAgainstNaive(t, patterns, text, Options{})
	}
}

func fuzzOptions(flags uint8) Options {
	return Options{IgnoreCase: flags&1 != 0, CRLF: flags&2 != 0, Boundary: Boundary(flags >> 2 % 3)}
}

func FuzzLiteral(f *testing.F) {
	f.Add([]byte("abab"), []byte(strings.Repeat("abab abababa\n", 9)), uint8(4))
	f.Add([]byte("kiss"), []byte(strings.Repeat("\u212aIſs\r\n", 12)), uint8(11))
	f.Fuzz(func(t *testing.T, pattern, text []byte, flags uint8) {
		checkAgainstNaive(t, [][]byte{pattern}, text, fuzzOptions(flags))
	})
}

func FuzzSet(f *testing.F) {
	f.Add([]byte("a,ab,a b,,bab"), []byte(strings.Repeat("a bab ab\n", 12)), uint8(4))
	f.Add([]byte("σ,оок,\xa9"), []byte(strings.Repeat("Σ ᲂОк é\xa9\n", 9)), uint8(1))
	f.Fuzz(func(t *testing.T, patterns, text []byte, flags uint8) {
		checkAgainstNaive(t, bytes.Split(patterns, []byte(",")), text, fuzzOptions(flags))
	})
}

func TestCursorGoesBack(t *testing.T) {
	r := sample.Rand(2)
	for range 100 {
		patterns, text, opts := randomCase(r, 1+r.IntN(3), 40)
		all := append(naiveMatches(patterns, text, opts), Match{-1, -1})
		c := compile(t, patterns, opts).NewCursor()
		c.Reset(text)
		for range 30 {
			from := r.IntN(len(text) + 2)
			want := all[slices.IndexFunc(all, func(m Match) bool { return m.Start >= from || m.Start < 0 })]
			if start, end := c.Find(from); (Match{start, end}) != want {
				t.Fatalf("%+v, %q in %q from %d: got %d, %d; want %v", opts, patterns, text, from, start, end, want)
			}
		}
	}
}

func TestMatcherIsSafeForConcurrentUse(t *testing.T) {
	m := compile(t, [][]byte{[]byte("ab"), []byte("abc")}, Options{IgnoreCase: true})
	text := bytes.Repeat([]byte("ABC ab "), 1000)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			if count := m.Count(text); count != 2000 {
				t.Errorf("count = %d", count)
			}
		})
	}
	group.Wait()
}

func TestBadOptionsAreNamed(t *testing.T) {
	missing := NEON
	if simd.Best() == simd.NEON {
		missing = AVX2
	}
	for opts, want := range map[Options]string{
		{Table: "x"}: "unknown table", {SIMD: "mmx"}: "unknown SIMD", {SIMD: missing}: "this CPU has no " + string(missing),
	} {
		if _, err := Compile([]byte("a"), opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: error %v, want %q", opts, err, want)
		}
	}
}
