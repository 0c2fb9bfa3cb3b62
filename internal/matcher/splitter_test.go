package matcher

import (
	"slices"
	"testing"

	"bmgrep/internal/testing/sample"
)

func TestASplitInTheMiddleOfATextChangesNoMatch(t *testing.T) {
	splits := 0
	for seed := range sample.Rounds(500) {
		r := sample.Rand(seed)
		pattern := "(?s)" + sample.Pick(r, "x", `\bx`, "é\n") + sample.Pick(r, ".{0,70}?", ".{0,70}", ".*?") + sample.Pick(r, "y", `y\b`, `\n$`)
		var text string
		for range 60 {
			text += sample.Word(r, "aé \n", r.IntN(60)) + sample.Pick(r, "x", "y", "y", "", "", "")
		}
		p, start := mustCompile(t, "PU", pattern), r.IntN(100)
		at := p.NewSplitter(false).Split([]byte(text[start:]), false)
		if at == 0 {
			continue
		}
		splits, at = splits+1, at+start
		want, _ := findAll(p, text)
		got, _ := findAll(p, text[:at])
		after, _ := findAll(p, text[at:])
		for _, span := range after {
			got = append(got, [2]int{at + span[0], at + span[1]})
		}
		if !slices.Equal(got, want) {
			t.Fatalf("seed %d: %q split at %d:\n got %v\nwant %v", seed, pattern, at, got, want)
		}
	}
	if splits < sample.Rounds(500)/4 {
		t.Errorf("only %d texts were split", splits)
	}
}
