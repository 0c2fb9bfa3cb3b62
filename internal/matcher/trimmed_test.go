package matcher

import (
	"slices"
	"testing"

	"bmgrep/internal/testing/sample"
)

func TestTrimmingAgreesWithBacktracking(t *testing.T) {
	kept := 0
	for seed := range sample.Rounds(4000) {
		r := sample.Rand(seed)
		flags := "P" + sample.Pick(r, "", "", "i", "b", "w", "x", "z", "U", "rU")
		before := sample.Pick(r, "", "a", "é", ".", `\b\w `, "(a|é)", "[^a]{2}", "^.", "a+", "(a|ab)", `\s`, `b\s*`)
		before = sample.Pick(r, before+`\K`, "(?<="+before+")", `\b(?<=`+before+")", "")
		after := sample.Pick(r, "", "", "(?=a)", "(?=é|b)", `(?=.\b)\b`, `(?=\s)`)
		pattern := before + sample.Pick(r, "", ".*?", randomPerl(r, 1), randomPerl(r, 2), randomPerl(r, 2)) + after
		text := sample.Word(r, "aaabbAé  \n", r.IntN(40)) + sample.Pick(r, "", "\xa9", "\xc3") + sample.Word(r, "abÉ ", r.IntN(5))
		p, err := Compile([][]byte{[]byte(pattern)}, optionsOf(flags))
		if err != nil {
			continue
		}
		if _, isTrimmed := p.NewMatcher().(*trimmed); !isTrimmed {
			continue
		}
		kept++
		want, err := findAll(mustCompile(t, flags, pattern+"(?>)"), text) // An atomic group needs backtracking.
		got, _ := findAll(p, text)
		if !slices.Equal(got, want) || err != nil {
			t.Fatalf("-%s %q in %q:\n got %v\nwant %v, %v", flags, pattern, text, got, want, err)
		}
	}
	if kept == 0 {
		t.Error("every pattern backtracked")
	}
}
