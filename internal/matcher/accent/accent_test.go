package accent

import "testing"

func TestBase(t *testing.T) {
	for r, want := range map[rune]rune{'a': 'a', 'é': 'e', 'Ệ': 'E', 'й': 'и', 'ά': 'α', 'ø': 'ø', '\u0301': -1, '\u094d': '\u094d', '한': '한'} {
		if got := Base(r); got != want {
			t.Errorf("%q gives %q, want %q", r, got, want)
		}
	}
}

func TestPositionsMapBothWays(t *testing.T) {
	var text Text
	for _, c := range []struct {
		original, stripped string
		// pairs has some positions in the stripped text, with the same ones in the original.
		pairs map[int]int
	}{
		{"plain", "plain", map[int]int{0: 0, 5: 5}},
		{"café!", "cafe!", map[int]int{3: 3, 4: 5, 5: 6}},
		{"e\u0301\u0302x", "ex", map[int]int{0: 0, 1: 5, 2: 6}},
		{"\u1112\u1161\u11abx", "한x", map[int]int{3: 9}},
		{"\xffé", "\xffe", map[int]int{1: 1, 2: 3}},
	} {
		text.Load([]byte(c.original))
		if string(text.Stripped) != c.stripped {
			t.Errorf("%q gives %q, want %q", c.original, text.Stripped, c.stripped)
		}
		for stripped, original := range c.pairs {
			if text.InOriginal(stripped) != original || text.InStripped(original) != stripped {
				t.Errorf("%q: %d and %d do not correspond", c.original, stripped, original)
			}
		}
	}
}
