package backtrack

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/testing/sample"
)

func machineFor(t *testing.T, dialect syntax.Dialect, pattern, text string) *Machine {
	t.Helper()
	e, err := syntax.Parse([][]byte{[]byte(pattern)}, syntax.Options{Dialect: dialect})
	if err != nil {
		t.Fatal(pattern, err)
	}
	m := Compile(e.Tree, e.Groups, Options{Options: e.Options, Captures: true}).NewMachine()
	m.Reset([]byte(text))
	return m
}

func TestAnAttemptAtTheStart(t *testing.T) {
	const none = "no match"
	for _, c := range []struct {
		dialect             syntax.Dialect
		pattern, text, want string
	}{
		{syntax.Perl, `a|ab`, "ab", "a"},
		{syntax.Extended, `a|ab`, "ab", "ab"},
		{syntax.Perl, `.*?é`, "aébé", "aé"},
		{syntax.Perl, `.*é`, "aébéc", "aébé"},
		{syntax.Perl, `a*+a`, "aaa", none},
		{syntax.Perl, `(?>a|ab)c`, "abc", none},
		{syntax.Perl, `(\w+) \1`, "ab abc", "ab ab"},
		{syntax.Perl, `(?i)(é)\1`, "éÉ", "éÉ"},
		{syntax.Perl, `(["'])(.*?)\1`, `'a"é'b'`, `'a"é'`},
		{syntax.Perl, `(["']).*\1`, `'a'b'c"`, `'a'b'`},
		{syntax.Perl, `(').{1,3}?\1`, `'abcd'`, none},
		{syntax.Perl, `(?i)(a).*?\1`, "abAa", "abA"},
		{syntax.Perl, `(x?).+?\1c`, "abc", "abc"},
		{syntax.Perl, `(?:(.+?)\1;)+`, "aa;bcbc;", "aa;bcbc;"},
		{syntax.Perl, `a(?=b)\w(?<!c)`, "ab", "ab"},
		{syntax.Perl, `id=\K\d+`, "id=42", "42"},
		{syntax.Perl, `(<)?a(?(1)>|!)`, "a!", "a!"},
		{syntax.Perl, `\((?:[^()]|(?R))*\)`, "(a(b))c)", "(a(b))"},
		{syntax.Perl, `(a|)+b`, "aab", "aab"},
		{syntax.Perl, `a.*b`, "a\nb", none},
	} {
		outcome, err := machineFor(t, c.dialect, c.pattern, c.text).Attempt(0, Goal{})
		got := none
		if outcome.Start >= 0 {
			got = c.text[outcome.Start:outcome.End]
		}
		if got != c.want || err != nil {
			t.Errorf("%s in %q: %q, %v; want %q", c.pattern, c.text, got, err, c.want)
		}
	}
}

func TestAGoalChoosesTheGroups(t *testing.T) {
	for end, want := range map[int]int{1: 1, 3: 3} {
		m := machineFor(t, syntax.Perl, `(a+?)(x)?`, "aaa")
		_, err := m.Attempt(0, Goal{End: end + 1})
		_, got := m.Group(1)
		unset, _ := m.Group(2)
		if got != want || unset != -1 || err != nil {
			t.Errorf("ending at %d: group 1 ends at %d, group 2 starts at %d, %v", end, got, unset, err)
		}
	}
}

func TestLimits(t *testing.T) {
	for pattern, want := range map[string]error{`(a+)+b`: nil, `(a+)+\1b`: errSteps, `(?R)`: errStack} {
		outcome, err := machineFor(t, syntax.Perl, pattern, strings.Repeat("a", 200)).Attempt(0, Goal{})
		if outcome.Start >= 0 || !errors.Is(err, want) {
			t.Errorf("%s: %+v, %v; want %v", pattern, outcome, err, want)
		}
	}
}

// Package regexp prefers the same match as Perl, unless a loop can match nothing.
func TestSeededAttemptsAgreeWithPackageRegexp(t *testing.T) {
	for seed := range sample.Rounds(10_000) {
		r, pattern := sample.Rand(seed), ""
		for range 1 + r.IntN(4) {
			pattern += sample.Pick(r, "a", "b", "é", ".", "[^a]", "(a|ab)", "(b+é?)", "(?:a|(b))", "(?i:A)") + sample.Pick(r, "", "", "*", "+", "?", "*?", "+?", "{2}", "{1,2}?")
		}
		text := sample.Word(r, "aabé", r.IntN(9))
		want := regexp.MustCompile("^" + pattern).FindStringIndex(text)
		got, err := machineFor(t, syntax.Perl, pattern, text).Attempt(0, Goal{})
		if err != nil || (got.Start >= 0) != (want != nil) || want != nil && got.End != want[1] {
			t.Fatalf("%s in %q: %+v, %v; want %v", pattern, text, got, err, want)
		}
	}
}
