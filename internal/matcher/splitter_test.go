package matcher

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bmgrep/internal/testing/sample"
)

func spanningPattern(r *rand.Rand) string {
	middle := sample.Pick(r, ".{0,70}?", ".{0,70}", ".{0,90}?", ".{0,20}", ".*?", "[^y]*", "[^y]*?")
	return "(?s)" + sample.Pick(r, "x", `\bx`, "é\n", `(?<=a\n)x?a`) + middle + sample.Pick(r, "y", `y\b`, `\n$`, `\n\B`, `\n(?![ax])`, `(?=\na)`, `y(?=\n\n)`, `(?=\na+x?)`, `\n(?!\s)`, `(?=\na|\z)`, `\n(?=x|\z)`)
}

func spanningText(r *rand.Rand, parts int) string {
	var text strings.Builder
	for range parts {
		text.WriteString(sample.Word(r, "aé \n", r.IntN(60)) + sample.Pick(r, "x", "y", "y", "", "", ""))
	}
	return text.String()
}

func checkSplit(t *testing.T, seed int, p *Pattern, text string, at int) {
	t.Helper()
	want, _ := findAll(p, text)
	got, _ := findAll(p, text[:at])
	after, _ := findAll(p, text[at:])
	for _, span := range after {
		got = append(got, [2]int{at + span[0], at + span[1]})
	}
	if !slices.Equal(got, want) {
		t.Errorf("seed %d: a split at %d changes the matches", seed, at)
	}
}

func TestASplitInTheMiddleOfATextChangesNoMatch(t *testing.T) {
	splits := 0
	for seed := range sample.Rounds(500) {
		r := sample.Rand(seed)
		p, text, start := mustCompile(t, "PU", spanningPattern(r)), spanningText(r, 60), r.IntN(100)
		at := p.NewSplitter(false).Split([]byte(text[start:]), false)
		if at > 0 {
			splits++
			checkSplit(t, seed, p, text, start+at)
		}
	}
	if splits < sample.Rounds(500)/4 {
		t.Errorf("only %d texts were split", splits)
	}
}

func TestASplitInWhatHasArrivedChangesNoMatch(t *testing.T) {
	late := 0
	for seed := range sample.Rounds(500) {
		r := sample.Rand(seed)
		parts := 60
		if seed%10 == 0 {
			parts = 1200
		}
		p, text := mustCompile(t, "PU", spanningPattern(r)), spanningText(r, parts)
		arrived := len(text) - r.IntN(500)
		at := p.NewSplitter(false).Split([]byte(text[:arrived]), true)
		checkSplit(t, seed, p, text, at)
		if at > arrived/2 {
			late++
		}
	}
	if late < sample.Rounds(500)/2 {
		t.Errorf("only %d texts were split late", late)
	}
}

func TestTheEndOfABlockDoesNotLengthenAGreedyMatch(t *testing.T) {
	for _, pattern := range []string{`x[^y]*\n$`, `(?s)x.{0,9}\n$`} {
		for padding := range 40 {
			p, text := mustCompile(t, "PU", pattern), strings.Repeat("x\n\na\nay", 30)+strings.Repeat("a", padding)+"\n"
			checkSplit(t, padding, p, text, p.NewSplitter(false).Split([]byte(text[:len(text)-1]), true))
		}
	}
}

func TestALongTextIsSplitOnlyBeforeAnOpenAttempt(t *testing.T) {
	filler := strings.Repeat("some line\n", 20_000)
	splitter := mustCompile(t, "PU", "(?s)begin.*?end").NewSplitter(false)
	for _, c := range []struct {
		name, text string
		want       int
	}{
		{"no attempt", filler, len(filler)},
		{"an open attempt", "begin\n" + filler, 0},
		{"an attempt that opens later", filler + "begin\n" + filler, len(filler)},
		{"a match and an open attempt", "begin end\nbegin\n" + filler, len("begin end\n")},
	} {
		got := splitter.Split([]byte(c.text), true)
		if got != c.want {
			t.Errorf("%s: split at %d, want %d", c.name, got, c.want)
		}
	}
}
