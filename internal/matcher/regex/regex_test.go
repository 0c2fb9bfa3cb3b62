package regex

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/simd"
	"bmgrep/internal/testing/sample"
	"bmgrep/search"
)

func parse(expression string, isExtended bool, opts search.Options) (*Pattern, error) {
	reading := syntax.Options{IgnoreCase: opts.IgnoreCase, Edges: char.Edges{
		Encoding: char.EncodingOf(opts.Bytes), LineEnding: char.LineEndingOf(opts.NULLines, opts.CRLF), Boundary: char.Boundary(opts.Boundary),
	}}
	if isExtended {
		reading.Dialect = syntax.Extended
	}
	e, err := syntax.Parse([][]byte{[]byte(expression)}, reading)
	if err != nil {
		return nil, err
	}
	tree := e.Tree
	if !tree.IsRegular() {
		tree, _ = tree.Approximation()
	}
	return New(tree.WithoutGroups(), Options{Options: reading, SIMD: opts.SIMD}), nil
}

func build(expression string, isExtended bool, opts search.Options) (*Pattern, *Regexp, error) {
	pattern, err := parse(expression, isExtended, opts)
	if err != nil {
		return nil, nil, err
	}
	re, err := pattern.Compile()
	return pattern, re, err
}

func mustBuild(t *testing.T, expression string) *Regexp {
	t.Helper()
	_, re, err := build(expression, true, search.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return re
}

// matches returns the matches that are not empty.
func matches(re *Regexp, text string) (found []string) {
	c := re.NewCursor()
	c.Reset([]byte(text))
	for start, end := c.Find(0); start >= 0; start, end = c.Find(max(end, start+1)) {
		if start < end {
			found = append(found, text[start:end])
		}
	}
	return found
}

func matchingLines(c *Cursor, text string) (numbers []int) {
	c.Reset([]byte(text))
	for from, number := 0, 0; ; number++ {
		at := c.FindLine(from)
		if at < 0 {
			return numbers
		}
		number += strings.Count(text[from:at], "\n")
		line, _, isEnded := strings.Cut(text[at:], "\n")
		numbers, from = append(numbers, number), at+len(line)+1
		if !isEnded {
			return numbers
		}
	}
}

func TestSyntax(t *testing.T) {
	for _, c := range []struct{ flags, expression, text, want string }{
		{"G", `a+b?(c|d){2}`, "a+b?(c|d){2} abcd", "a+b?(c|d){2}"},
		{"G", `a\+b\?\(c\|d\)\{2\}`, "aabcd acc", "aabcd acc"},
		{"G", `*a`, "*a a", "*a"}, {"G", `^*a`, "*a", "*a"}, {"G", `\(*a\|*b\)`, "*a *b", "*a *b"},
		{"G", `a^b$c`, "a^b$c", "a^b$c"}, {"G", `\(^a\|b$\)`, "abab", "a b"}, {"G", `\{1\}a`, "{1}a", "{1}a"},
		{"G", `\(\)*a`, "*a", "a"},
		{"E", `*a`, "*a", "a"}, {"E", `a|+b`, "+b", "b"}, {"E", `a**`, "aa", "aa"}, {"E", `a)`, "a)", "a)"},
		{"E", `a{`, "a{", "a{"}, {"E", `a{1,x}`, "a{1,x}", "a{1,x}"}, {"E", `ba{,2}`, "baaa", "baa"}, {"E", `{`, "{", "{"},
		{"E", `a|ab|abc`, "abc", "abc"}, {"E", `.{1500}`, strings.Repeat("é", 1501), strings.Repeat("é", 1500)},
		{"E", `[\w]+`, `a\wb`, `\w`}, {"E", `[]a-]+`, "x]a-x", "]a-"}, {"E", `[^]a]`, "]ab", "b"}, {"E", `[[.-.][=a=]]+`, "b-a", "-a"},
		{"E", `[[:alpha:]]+`, "éя日1_", "éя日"}, {"E", `[[:upper:]]`, "aÉя", "É"}, {"E", `[[:punct:]]`, "a,é€", ", €"},
		{"E", `[[:digit:]]+`, "12٣", "12"}, {"E", `\S+`, "a\u00a0b\u2003c", "a\u00a0b c"}, {"E", `\W`, "я-_", "-"},
		{"E", `\<я.`, "ля1 я2", "я2"}, {"E", `.я\>`, "1ял 2я", "2я"}, {"E", `\Bя\B.`, "я1 ля2", "я2"}, {"E", `\b.\b`, "я", "я"},
		{"E", `a.b`, "a\xffb", "a\xffb"}, {"E", "a\xff+b", "a\xff\xffb", "a\xff\xffb"},
		{"Ei", `[k]σ+`, "\u212aΣς", "\u212aΣς"}, {"Ei", `[^a]`, "Ab", "b"}, {"Ei", `[[:upper:]]`, "a", "a"},
		{"Ew", `a.?`, "ab abc a-b", "ab a"}, {"Ex", `a|ab`, "ab\nabc\na", "ab a"},
		{"E", `b$`, "ab\r\nb\rc", ""}, {"Er", `.b$`, "1b\r\n2b\rc\n3b\r", "1b 3b"}, {"Exr", `a+`, "aa\r\n", "aa"},
		{"Ez", `^a.b$`, "a\nb\x00c\na b", "a\nb"},
	} {
		has := func(flag string) bool { return strings.Contains(c.flags, flag) }
		opts := search.Options{IgnoreCase: has("i"), CRLF: has("r"), NULLines: has("z")}
		if has("w") {
			opts.Boundary = search.WholeWords
		} else if has("x") {
			opts.Boundary = search.WholeLines
		}
		if _, re, err := build(c.expression, has("E"), opts); err != nil {
			t.Errorf("-%s %s: %v", c.flags, c.expression, err)
		} else {
			forEachPlan(re, func(plan string) {
				if got := strings.Join(matches(re, c.text), " "); got != c.want {
					t.Errorf("-%s %s by %s in %q: got %q, want %q", c.flags, c.expression, plan, c.text, got, c.want)
				}
			})
		}
	}
}

func TestPlans(t *testing.T) {
	for expression, want := range map[string]string{
		`a\.b`: "only [a.b]", `gr[ae]y|teal`: "only [gray grey teal]", `colou?r`: "only [color colour]",
		`^abc`: "[abc]", `[A-Z]+_RESUME`: "[_RESUME]", `e.*QUIZ\w+`: "[QUIZ]", `(foo|bar)\w*\s`: "[bar foo]", `[a-z]+`: "[]",
	} {
		pattern, re, _ := build(expression, true, search.Options{})
		got := fmt.Sprint(re.literals.Rarest)
		if literals, ok := pattern.Literals(); ok {
			got = fmt.Sprintf("only %s", literals)
		}
		if got != want {
			t.Errorf("%s: %s, want %s", expression, got, want)
		}
	}
}

// forEachPlan runs a check with all the plans to choose from, and then with each alone.
func forEachPlan(re *Regexp, check func(plan string)) {
	all := re.plans
	check("choice")
	for i := range all {
		re.plans = all[i : i+1]
		check(all[i].describe())
	}
	re.plans = all
}

func randomBackend(r *rand.Rand) search.SIMD {
	backends := append([]simd.Backend{"off"}, simd.Supported()...)
	return search.SIMD(backends[r.IntN(len(backends))])
}

// checkAgainstStandard takes text that is UTF-8, and the same expression in the package's syntax.
func checkAgainstStandard(t *testing.T, pattern *Pattern, re *Regexp, expression, text string) {
	t.Helper()
	standard, err := regexp.Compile(expression)
	if err != nil {
		return // it has lower limits
	}
	standard.Longest()
	var wantLines []int
	var want []string
	for number, line := range slices.Collect(strings.Lines(text)) {
		found := standard.FindAllString(strings.TrimSuffix(line, "\n"), -1)
		if found != nil {
			wantLines = append(wantLines, number)
		}
		want = append(want, slices.DeleteFunc(found, func(s string) bool { return s == "" })...)
	}
	forEachPlan(re, func(plan string) {
		if got := matchingLines(re.NewCursor(), text); !slices.Equal(got, wantLines) {
			t.Fatalf("%q by %s in %.200q: lines %v, want %v", expression, plan, text, got, wantLines)
		}
		if got := matches(re, text); !slices.Equal(got, want) {
			t.Fatalf("%q by %s in %.200q: got %.300q, want %.300q", expression, plan, text, got, want)
		}
	})
	literals, _ := pattern.Literals()
	for _, literal := range literals {
		if utf8.Valid(literal) && string(standard.Find(literal)) != string(literal) {
			t.Fatalf("%q does not match its literal %q", expression, literal)
		}
	}
}

func randomExpression(r *rand.Rand, depth int) string {
	var expression string
	for range 1 + r.IntN(4) {
		atom := sample.Pick(r, "a", "b", "é", "ab", "Я", ".", "[ab]", "[^a]", "[a-я]", " ")
		if depth < 2 && r.IntN(4) == 0 {
			atom = "(" + randomExpression(r, depth+1) + "|" + randomExpression(r, depth+1) + ")"
		}
		expression += atom + sample.Pick(r, "", "", "", "", "*", "+", "?", "{2}", "{1,3}", "{2,}")
	}
	return sample.Pick(r, "", "", "", "", "", "^") + expression + sample.Pick(r, "", "", "", "", "", "$")
}

func TestAgreesWithStandardPackage(t *testing.T) {
	r := sample.Rand(1)
	for range sample.Rounds(2500) {
		expression, opts := randomExpression(r, 0), search.Options{IgnoreCase: r.IntN(4) == 0, SIMD: randomBackend(r)}
		pattern, re, err := build(expression, true, opts)
		if err != nil {
			t.Fatal(err)
		}
		if opts.IgnoreCase {
			expression = "(?i)" + expression
		}
		checkAgainstStandard(t, pattern, re, expression, sample.Word(r, "aaabbéÉЯя \n", r.IntN(200)))
	}
}

// FuzzTranslate checks that any pattern either compiles or gets an error.
func FuzzTranslate(f *testing.F) {
	for _, seed := range []string{`\(a\|*\)\{2,\}[[:alpha:]-]$`, `(^*|[]^[.a.]-z]{,3})+\<\W`, "[\xff-"} {
		f.Add(seed, true)
		f.Add(seed, false)
	}
	f.Fuzz(func(t *testing.T, expression string, isExtended bool) {
		pattern, err := parse(expression, isExtended, search.Options{})
		if err != nil {
			if !strings.Contains(err.Error(), ", at character ") {
				t.Fatalf("error without a place: %v", err)
			}
			return
		}
		if pattern.tree.Size() > 5000 {
			return
		}
		re, err := pattern.Compile()
		if err != nil {
			t.Fatal(err)
		}
		if len(matches(re, expression)) > 0 && matchingLines(re.NewCursor(), expression) == nil {
			t.Fatal("a match, but no matching line")
		}
	})
}

func FuzzEngine(f *testing.F) {
	f.Add(`(ab|a)+[^b]{1,2}$`, "abab\naéé\n", false)
	f.Add(`^k?(σ|x.)*`, "\u212aΣς\n\nxy", true)
	f.Fuzz(func(t *testing.T, expression, text string, ignoreCase bool) {
		pattern, err := parse(expression, true, search.Options{IgnoreCase: ignoreCase})
		if err != nil || pattern.tree.Size() > 500 || !utf8.ValidString(text) || !utf8.ValidString(expression) {
			return
		}
		// The two read these signs alike, if a repeat follows no other, and no group starts with one.
		isShared := !strings.ContainsAny(expression, "\\{\n\r") && !regexp.MustCompile(`[*+?(|^$][*+?]|^[*+?]|\[.*\[`).MatchString(expression)
		if ignoreCase {
			expression = "(?i)" + expression
		}
		if re, err := pattern.Compile(); err == nil && isShared {
			checkAgainstStandard(t, pattern, re, expression, text)
		}
	})
}
