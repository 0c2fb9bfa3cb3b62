package char

import (
	"slices"
	"testing"
	"unicode"
	"unicode/utf8"
)

func TestFoldPicksOneShortestCase(t *testing.T) {
	for r := range rune(unicode.MaxRune + 1) {
		folded, other := Fold(r), unicode.SimpleFold(r)
		if folded != Fold(other) || utf8.RuneLen(folded) > utf8.RuneLen(r) || folded != r && !slices.Contains(Cases(r), folded) {
			t.Fatalf("Fold(%U) = %U, and Fold(%U) = %U", r, folded, other, Fold(other))
		}
		// Word boundaries are tested on folded text.
		if folded != r && IsWord(folded) != IsWord(r) {
			t.Fatalf("folding %U changes whether it is a word character", r)
		}
	}
}

func TestFoldTwoByteRunAgreesWithFoldOnEveryPairOfBytes(t *testing.T) {
	out := make([]byte, 5)
	for pair := range 1 << 16 {
		text := append([]byte("я"), byte(pair>>8), byte(pair), 0xd1, 0x8f)
		want := "Я"
		if r, size := utf8.DecodeRune(text[2:]); size == 2 && utf8.RuneLen(Fold(r)) == 2 {
			want += string(Fold(r))
		}
		if got := out[:FoldTwoByteRun(out, text)]; string(got) != want {
			t.Fatalf("%q folds to %q, want %q", text, got, want)
		}
	}
}

func TestIsWord(t *testing.T) {
	for chars, want := range map[string]bool{"azAZ09_éЯ日٣ा": true, "- @[`{/:’€\uFFFD": false} {
		for _, r := range chars {
			if IsWord(r) != want {
				t.Errorf("IsWord(%q) = %v", r, !want)
			}
		}
	}
}

func TestStart(t *testing.T) {
	text := []byte("aé日\x80\xe6\x97z")
	for i, want := range []int{0, 1, 1, 3, 3, 3, 6, 7, 8, 9, 10} {
		if got := Start(text, i); got != want {
			t.Errorf("Start(%d) = %d, want %d", i, got, want)
		}
	}
}
