package matcher

import (
	"slices"
	"strings"
	"testing"

	"bmgrep/internal/testing/sample"
)

func allMatches(t *testing.T, pattern, text string, opts Options) (places []int) {
	t.Helper()
	p, err := Compile([][]byte{[]byte(pattern)}, opts)
	if err != nil {
		t.Fatal(err)
	}
	m := p.NewMatcher()
	m.Reset([]byte(text))
	for start, end, _ := m.Find(0); start >= 0; start, end, _ = m.Find(max(end, start+1)) {
		places = append(places, start, end)
	}
	return places
}

func TestIgnoringAccentsFindsTheMatchesOfTheBareText(t *testing.T) {
	letters := [][]string{{"e", "é", "e\u0301", "ệ", "e\u0323\u0302"}, {"a"}, {"и", "й", "и\u0306"}, {"한", "\u1112\u1161\u11ab"}, {" "}, {"\n"}, {"\xff"}}
	for seed := range sample.Rounds(400) {
		r := sample.Rand(seed)
		var text, bare strings.Builder
		inText := map[int]int{0: 0}
		for range sample.Pick(r, 9, 60, 60, 20000) {
			forms := letters[r.IntN(len(letters))]
			bare.WriteString(forms[0])
			text.WriteString(sample.Pick(r, forms...))
			inText[bare.Len()] = text.Len()
		}
		opts := optionsOf("E")
		pattern := sample.Pick(r, "E", "aE", "E+и", "[^E]한", "^E*", "E$", `\<E.`, `(E)\1`)
		want := allMatches(t, strings.ReplaceAll(pattern, "E", "e"), bare.String(), opts)
		for i, place := range want {
			want[i] = inText[place]
		}
		opts.IgnoresAccents = true
		got := allMatches(t, strings.ReplaceAll(pattern, "E", sample.Pick(r, letters[0]...)), text.String(), opts)
		if !slices.Equal(got, want) {
			t.Fatalf("seed %d, %s in %.99q:\n got %.20v\nwant %.20v", seed, pattern, text.String(), got, want)
		}
	}
}
