package syntax

import (
	"regexp"
	"testing"
	"unicode/utf8"

	"bmgrep/internal/testing/sample"
)

// checkRust checks that any expression gives a regular tree or an error with words, and that no match of it is
// shorter or longer than the tree says. Package regexp reads most of the same syntax, and finds the matches.
func checkRust(t *testing.T, expression, text string) {
	t.Helper()
	e, err := parse("R" + expression)
	if err != nil {
		if err.Error() == "" {
			t.Errorf("%q: an error with no words", expression)
		}
		return
	}
	if !e.Tree.IsRegular() {
		t.Errorf("%q is not regular", expression)
	}
	re, err := regexp.Compile(expression)
	if err != nil || !sharedSyntax.MatchString(expression) || !utf8.ValidString(text) {
		return
	}
	least, most := e.Tree.Length()
	for _, match := range re.FindAllString(text, -1) {
		length := utf8.RuneCountInString(match)
		if length < least || most >= 0 && length > most {
			t.Errorf("%q matches %q, but its lengths are %d to %d", expression, match, least, most)
		}
	}
}

var sharedSyntax = regexp.MustCompile(`^([a-zé.|()*+?^$]|\[\^?[a-z]+\]|\{[1-9](,[1-9]?)?\})*$`)

func FuzzRust(f *testing.F) {
	for _, seed := range []string{`(?i)a{2,3}|[^b]+`, `[\pL&&[^\p{Greek}]--x]`, `(?x) a # b`, `(?P<n>\x{e9})\b{start}`, `(?-u:\xff)`, `(?R)^$`, `a{`, `[[:^alpha:]~~z]`} {
		f.Add(seed, "aab é")
	}
	f.Fuzz(checkRust)
}

func TestSeededExpressionsHaveTheLengthsOfTheirMatches(t *testing.T) {
	for seed := range sample.Rounds(20_000) {
		r, expression := sample.Rand(seed), ""
		for range 1 + r.IntN(7) {
			expression += sample.Pick(r, "a", "b", "é", ".", "|", "(", ")", "(a|bb)", "*", "+", "?", "{2}", "{1,3}", "[ab]", "[^a]", "^", `\`, "[", "(?i)")
		}
		checkRust(t, expression, sample.Word(r, "aabé", 12))
	}
}

// Every dialect must give a tree that a derived one can stand in for, or an error.
func TestAnyTextParsesOrFailsInEveryDialect(t *testing.T) {
	for seed := range sample.Rounds(40_000) {
		r := sample.Rand(seed)
		expression := sample.Pick(r, "G", "E", "P") + sample.Word(r, `ab1\\()[]{}?*+|^$.,:<=!-KPkg`, 1+r.IntN(9))
		e, err := parse(expression)
		if err != nil {
			continue
		}
		approximation, _ := e.Tree.Approximation()
		if !approximation.IsRegular() {
			t.Errorf("%s: the approximation is not regular", expression)
		}
	}
}
