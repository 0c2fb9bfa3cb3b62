package matcher

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"bmgrep/internal/char"
	"bmgrep/internal/testing/sample"
)

func TestAllOfSelectsAsAPipelineDoesAndMatchesAsAnAlternation(t *testing.T) {
	r := sample.Rand(17)
	for range 300 {
		var terms []*Pattern
		var sources []string
		for range 2 + r.IntN(3) {
			source := sample.Pick(r, "a", "ab", "ccc", "b+c", "a.b", "[bc]a", "cc|aa", "bab")
			term, err := Compile([][]byte{[]byte(source)}, optionsOf("E"))
			if err != nil {
				t.Fatal(err)
			}
			terms, sources = append(terms, term), append(sources, source)
		}
		wanted, text := 1+r.IntN(len(terms)), sample.Word(r, "aaabbc \n", r.IntN(6000))
		var expressions []*regexp.Regexp
		for _, source := range append(sources, strings.Join(sources[:wanted], "|")) {
			expressions = append(expressions, regexp.MustCompilePOSIX(source))
		}
		var wantLines, wantSpans []int
		at := 0
		for line := range strings.Lines(text) {
			isIn := func(e *regexp.Regexp) bool { return e.MatchString(line) }
			lacks := slices.ContainsFunc(expressions[:wanted], func(e *regexp.Regexp) bool { return !isIn(e) })
			if !lacks && !slices.ContainsFunc(expressions[wanted:len(terms)], isIn) {
				wantLines = append(wantLines, at)
				for _, span := range expressions[len(terms)].FindAllStringIndex(line, -1) {
					wantSpans = append(wantSpans, at+span[0], at+span[1])
				}
			}
			at += len(line)
		}
		lines, spans := linesAndSpans(AllOf(terms[:wanted], terms[wanted:]).NewMatcher(), []byte(text))
		if !slices.Equal(lines, wantLines) || !slices.Equal(spans, wantSpans) {
			t.Fatalf("%q but not %q in %q:\n got %v, %v\nwant %v, %v", sources[:wanted], sources[wanted:], text, lines, spans, wantLines, wantSpans)
		}
	}
}

func linesAndSpans(m Matcher, text []byte) (lines, spans []int) {

	m.Reset(text)
	for at, _ := m.FindLine(0); at >= 0; at, _ = m.FindLine(char.LineEnd(text, at, '\n') + 1) {
		lines = append(lines, char.LineStart(text, at, '\n'))
	}
	m.Reset(text)
	for start, end, _ := m.Find(0); start >= 0; start, end, _ = m.Find(end) {
		spans = append(spans, start, end)
	}
	return lines, spans
}
