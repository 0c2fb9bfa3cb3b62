package matcher

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/backtrack"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/testing/sample"
)

func optionsOf(flags string) Options {
	has := func(flag string) bool { return strings.Contains(flags, flag) }
	opts := syntax.Options{Dialect: syntax.Dialect(strings.Index("GEPF", flags[:1])), IgnoreCase: has("i")}
	opts.Edges = char.Edges{Encoding: char.EncodingOf(has("b")), LineEnding: char.LineEndingOf(has("z"), has("r")), Multiline: has("U")}
	switch {
	case has("w"):
		opts.Boundary = char.WholeWords
	case has("x"):
		opts.Boundary = char.WholeLines
	}
	return Options{Options: opts}
}

func mustCompile(t *testing.T, flags string, patterns ...string) *Pattern {
	t.Helper()
	var all [][]byte
	for _, p := range patterns {
		all = append(all, []byte(p))
	}
	p, err := Compile(all, optionsOf(flags))
	if err != nil {
		t.Fatalf("-%s %q: %v", flags, patterns, err)
	}
	return p
}

// spansOf returns every match, going on as a search does.
func spansOf(find func(from int) (start, end int, err error), text string) (spans [][2]int, err error) {
	for from := 0; from <= len(text); {
		start, end, err := find(from)
		if start < 0 || err != nil {
			return spans, err
		}
		spans, from = append(spans, [2]int{start, end}), max(end, start+1)
	}
	return spans, nil
}

func findAll(p *Pattern, text string) ([][2]int, error) {
	m := p.NewMatcher()
	if machine, backtracks := m.(*backtracking); backtracks && len(text)%4 == 0 {
		machine.sharpen()
	}
	m.Reset([]byte(text))
	return spansOf(m.Find, text)
}

// The Perl answers are those of pcre2grep 10.42, and the others those of GNU grep 3.8.
func TestMatches(t *testing.T) {
	for _, c := range []struct{ flags, pattern, text, want string }{
		{"G", `\(a*\)b\1`, "aabaa aaba", "aabaa|aba"}, {"E", `(a|ab)(c|bcd)\2?`, "abcdbcd", "abcdbcd"}, {"Ei", `(é)\1`, "éÉ", "éÉ"},
		{"E", `(a)?b\1`, "b aba", "aba"}, {"Ew", `(.)\1`, "aab cc", "cc"}, {"Eb", `(.)\1`, "éé\xa9", "\xa9\xa9"},
		{"Fbi", "é", "É é", "é"}, {"Fbw", "a", "éa", "a"}, {"Fw", "a", "éa", ""}, {"Ebi", `k\w`, "\u212aa Kb ké", "Kb"},

		{"P", `a|ab`, "ab", "a"}, {"P", `<.+?>`, "<a><b>", "<a>|<b>"}, {"P", `(?U)<.+>`, "<a><b>", "<a>|<b>"}, {"P", `a++a|a?+b`, "aaab", "ab"},
		{"P", `(?>a|ab)c`, "abc ac", "ac"}, {"P", `(|a)+b|(a|)*`, "aab", "aab"}, {"P", `a{,2}`, "a{,2}", "a{,2}"}, {"P", `a{2,3}?`, "aaaaa", "aa|aa"},
		{"P", `\w+(?=,)`, "a b, c,", "b|c"}, {"P", `(?<=a|bc)\d`, "a1 c2 bc3", "1|3"}, {"P", `(?<!é)\d(?!\d)`, "é1 23", "3"}, {"P", `(?<=aa)a`, "aaaa", "a|a"},
		{"P", `id=\K\d+`, "id=12 id=3", "12|3"}, {"P", `\Q.*\E+`, "a.** .", ".**"}, {"P", `[\Q]-\E\d]+`, "a]-1", "]-1"},
		{"P", `\h\H`, "a\u00a0b", "\u00a0b"}, {"P", `a\R`, "a\u2028 a\r", "a\u2028|a\r"}, {"P", `\x41\x{e9}\101\o{101}\cA\e`, "AéAA\x01\x1b", "AéAA\x01\x1b"},
		{"Pb", `\xe9`, "é\xe9", "\xe9"}, {"P", `\p{Lu}\p{Cyrillic}\PL\p{^N}`, "Éя1a", "Éя1a"}, {"P", `[[:^alpha:][:upper:]]+`, "aBé1", "Bé1"}, {"P", `\w+\b`, "café", "caf"},
		{"P", `a(?i)b|c`, "Ab aB C", "aB|C"}, {"Pi", `(?-i:a)b`, "Ab aB", "aB"}, {"P", "(?x) a [ ] b # c", "a b", "a b"}, {"P", `a(?#no)+`, "aa", "aa"},
		{"P", `(?<q>['"]).*?\k<q>`, `"a'b" 'c'`, `"a'b"|'c'`}, {"P", `(a)(b)\g{-2}\g2(?P<c>c)(?P=c)`, "ababcc", "ababcc"}, {"P", `(?|(a)|(b))\1`, "ab bb", "bb"},
		{"P", `(\()?a(?(1)\))`, "(a) (a", "(a)|a"}, {"P", `(?(?=a)ab|c)`, "ab c", "ab|c"}, {"P", `(?(DEFINE)(?<n>\d+))(?&n)\.(?&n)`, "1.23", "1.23"},
		{"P", `\((?:[^()]|(?R))*\)`, "((a)(b)) (c", "((a)(b))"}, {"Px", `((.)(?1)\2|.?)`, "abcba\nabca", "abcba"}, {"P", `(a|ab)(?1)c`, "aabc", "aabc"},
		{"P", `"[^"]*"(*SKIP)(*FAIL)|\w+`, `a "b c" d`, "a|d"}, {"Pw", `a|ab`, "ab éa", "ab|a"}, {"Pz", `(?m)^b$`, "a\nb\nc", "b"}, {"Pz", `a.b|(?s)c.d`, "a\nb c\nd", "c\nd"},

		{"FU", "a\nb", "a\nb", "a\nb"}, {"EU", `a\n+^b$`, "a\n\nb\n", "a\n\nb"}, {"EU", `a.b|c[^x]d`, "a\nb c\nd", "c\nd"}, {"PU", `\A.|.\Z`, "ab\ncd\n", "a|d"},
	} {
		spans, err := findAll(mustCompile(t, c.flags, c.pattern), c.text)
		var got []string
		for _, span := range spans {
			if span[0] < span[1] {
				got = append(got, c.text[span[0]:span[1]])
			}
		}
		if strings.Join(got, "|") != c.want || err != nil {
			t.Errorf("-%s %s in %q: got %q, %v; want %q", c.flags, c.pattern, c.text, got, err, c.want)
		}
	}
}

func TestALiteralPrefixDoesNotReadPastALine(t *testing.T) {
	prefix := strings.Repeat("word ", 40)
	for flags, want := range map[string]int{"P": 0, "PU": 1} {
		spans, err := findAll(mustCompile(t, flags, prefix+`\nx+`), prefix+"\nxx")
		if len(spans) != want || err != nil {
			t.Errorf("-%s: %v, %v; want %d matches", flags, spans, err, want)
		}
	}
}

func TestEachPatternHasItsOwnGroups(t *testing.T) {
	for _, flags := range []string{"E", "P"} {
		if got, _ := findAll(mustCompile(t, flags, `(a)\1`, `(b)\1`), "ab bb"); !slices.Equal(got, [][2]int{{3, 5}}) {
			t.Errorf("-%s: %v", flags, got)
		}
	}
}

func TestRegularPartsAreHarmlessAndTheRestHasABudget(t *testing.T) {
	line := strings.Repeat("a", 3000) + "!"
	for _, pattern := range []string{`^(a+)+$`, `(?<=a)(a+)+$`, `((a+)*)+$`, `^(a+)+(?=b)`, `(?!(a|aa)+$)b`, `(a)\1(a+)+$`, `(a+)+(?<!a)!`} {
		if _, err := findAll(mustCompile(t, "P", pattern), line[2000:]); err != nil {
			t.Errorf("%s: %v", pattern, err)
		}
	}
	for pattern, want := range map[string]string{`^(a+)+\1(?<!a)!`: "steps", `a(?R)?(?<!a)|((?1))`: "stack"} {
		m := mustCompile(t, "P", pattern).NewMatcher()
		m.Reset([]byte("\n" + line))
		if at, _, err := m.Find(1); at != 1 || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %d, %v", pattern, at, err)
		}
	}
}

func TestCaptures(t *testing.T) {
	for _, c := range []struct{ flags, pattern, text, want string }{
		{"E", `(a|ab)(c|bcd)(d*)`, "abcd", "a,bcd,"}, {"P", `(\w+?)(\d*)$`, "x ab12", "ab,12"}, {"P", `(?:(a)|(b))+`, "ab", "a,b"},
		{"P", `(\w)=\K(\d)(?=(.))`, "x a=1;", "a,1,;"}, {"G", `\(x\)*\(b\)`, "ab", "unset,b"},
	} {
		p := mustCompile(t, c.flags, c.pattern)
		spans, _ := findAll(p, c.text)
		capturer := p.NewCapturer()
		err := capturer.Capture([]byte(c.text), 0, spans[0][0], spans[0][1])
		got := slices.Repeat([]string{"unset"}, p.Groups)
		for i := range got {
			if start, end := capturer.Group(i + 1); start >= 0 {
				got[i] = c.text[start:end]
			}
		}
		if strings.Join(got, ",") != c.want || err != nil {
			t.Errorf("%s in %s: %q, %v", c.pattern, c.text, got, err)
		}
	}
}

func randomPerl(r *rand.Rand, depth int) (pattern string) {
	for range 1 + r.IntN(3) {
		atom := sample.Pick(r, "a", "b", "é", "ab", ".", `\w`, "[^a]", `\s`, " ")
		switch n := r.IntN(30); {
		case n < 3:
			pattern += sample.Pick(r, `\b`, "^", "$", "(?<=a)", "(?<!b|é )", `(?<=\s.)`, "(?i)", `(?<=\ba)`, "(?<!a)", `(?<!\w)`, "(?<![^b])", "(?![aé])", `(?!\s)`, "(?<=^|b)")
			continue
		case n == 3 && depth == 0:
			pattern += sample.Pick(r, `\K`, "(*SKIP)", "(*SKIP)(*F)|")
			continue
		case n == 4:
			atom = sample.Pick(r, `\1`, `\1`, "(?1)", "(?(1)a|b)")
		case n < 12 && depth < 2:
			atom = sample.Pick(r, "(", "(", "(?:", "(?>", "(?=", "(?!") + randomPerl(r, depth+1) + sample.Pick(r, "", "|", "|"+randomPerl(r, depth+1)) + ")"
		}
		pattern += atom + sample.Pick(r, "", "", "", "", "*", "+", "?", "*?", "+?", "??", "++", "{2}", "{1,3}?")
	}
	return pattern
}

// plainly tries every place in turn, with no outline and no automaton.
func plainly(e *syntax.Expression, text string) ([][2]int, error) {
	m := backtrack.Compile(e.Tree, e.Groups, backtrack.Options{Options: e.Options}).NewMachine()
	m.Reset([]byte(text))
	return spansOf(func(from int) (start, end int, err error) {
		for ; from <= len(text); from++ {
			if e.Encoding.Splits([]byte(text), from) {
				continue
			}
			outcome, err := m.Attempt(from, backtrack.Goal{})
			if outcome.Start >= 0 || err != nil {
				return outcome.Start, outcome.End, err
			}
			from = outcome.Next - 1
		}
		return -1, -1, nil
	}, text)
}

func checkAgainstPlain(t *testing.T, flags, pattern, text string) {
	t.Helper()
	opts := optionsOf(flags)
	e, err := syntax.Parse([][]byte{[]byte(pattern)}, opts.Options)
	if err != nil && !strings.Contains(err.Error(), ", at character ") {
		t.Fatalf("%q: an error without a place: %v", pattern, err)
	}
	if err != nil || e.Tree.Size() > 2000 {
		return
	}
	want, err := plainly(e, text)
	if err != nil {
		return
	}
	got, err := findAll(mustCompile(t, flags, pattern), text)
	if !slices.Equal(got, want) || err != nil {
		t.Fatalf("-%s %q in %q:\n got %v, %v\nwant %v", flags, pattern, text, got, err, want)
	}
}

func TestDelegatingAgreesWithPlainBacktracking(t *testing.T) {
	for seed := range sample.Rounds(12_000) {
		r := sample.Rand(seed)
		flags, pattern := "P"+sample.Pick(r, "", "", "", "i", "b", "U"), randomPerl(r, 0)
		if r.IntN(8) == 0 {
			flags, pattern = "E", fmt.Sprintf(`(%s)%s\1%s`, sample.Pick(r, "a|ab", ".+", "b?", ".", `\w{1,2}b?`, "[^a]+"), sample.Pick(r, "", ".*", " "), sample.Pick(r, "", "(a|ab)*b?", ".*a$"))
			flags += sample.Pick(r, "", "i", "b")
		}
		text := strings.ReplaceAll(sample.Word(r, "aaabbAé  \nx", r.IntN(60)), "x", sample.Pick(r, "", "\xff", "\r"))
		checkAgainstPlain(t, flags, pattern, text)
	}
}

func TestAReferenceToADelimiterNeedsNoBacktracking(t *testing.T) {
	for _, flags := range []string{"P", "Pi", "E", "PU"} {
		if mustCompile(t, flags, `=(["'])([^=]*)\1`).CanFail {
			t.Errorf("-%s backtracks", flags)
		}
	}
	for seed := range sample.Rounds(2000) {
		r := sample.Rand(seed)
		before, middle := sample.Pick(r, "", "a*?", ".*", `\b`, `(?:\1|a)`), sample.Pick(r, ".*?", ".*", `(?:\\.|a)*`, `(a|\1)+`, `(?:(?!\1).)*`, `(?1)`, "(a|)*")
		pattern := before + `(["'/])` + middle + sample.Pick(r, `\1`, `\1+`, `\1$`, `(?:\1|a)`)
		checkAgainstPlain(t, "P"+sample.Pick(r, "", "i", "U"), pattern, sample.Word(r, "aaé\"\"''/\\\n", r.IntN(40)))
	}
}

// FuzzPerl checks that any pattern gets an error or is found as plain backtracking finds it.
func FuzzPerl(f *testing.F) {
	for _, seed := range []string{`(?<a>\d+?)(?(a)\k<a>|[^\Q]\E\p{L}])`, `(?x) (?>a|b)*+ \K (?<=\x{e9}|b) (*SKIP)`, `\((?:[^()]|(?R))*\)(?i:\g{-1}(.))`} {
		f.Add(seed, "1 (aé)\n11b", false)
	}
	f.Fuzz(func(t *testing.T, pattern, text string, isMultiline bool) {
		if !utf8.ValidString(pattern) {
			t.Skip("a literal with an invalid byte also matches part of a character, as in grep")
		}
		flags := "P"
		if isMultiline {
			flags = "PU"
		}
		checkAgainstPlain(t, flags, pattern, text[:min(len(text), 200)])
	})
}
