package ignore

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

func manyRules() *ruleFile {
	var text strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&text, "name%d\n*.ext%[1]d\n/build%[1]d/**/*.o\n*cache%[1]d*\n!keep[a-z]%[1]d?\n", i)
	}
	f, _ := parseRuleFile(strings.Split(text.String(), "\n"), 0, ruleSyntax{})
	return f
}

func TestAPathMeetsFewOfManyRules(t *testing.T) {
	f := manyRules()
	for key, rules := range f.byKey {
		if len(rules) > 20 || len(f.unkeyed) > 0 {
			t.Fatalf("%d rules under %q, and %d under none", len(rules), key, len(f.unkeyed))
		}
	}
	for path, want := range map[string]bool{"a/name1999": true, "x.ext7": true, "build12/a/b.o": true, "a/build12/b.o": false, "name2000": false} {
		dir, name := filepath.Split(path)
		if got := f.judge(dir, name, false) != Unmatched; got != want {
			t.Errorf("%s: matched = %v", path, got)
		}
	}
}

func BenchmarkTenThousandRules(b *testing.B) {
	f := manyRules()
	for b.Loop() {
		f.judge("drivers/net/ethernet/", "cache_name.c", false)
	}
}

func TestTheLastGlobDecides(t *testing.T) {
	globs, err := NewGlobs([]Glob{{Pattern: "*.{c,h{,pp}}"}, {Pattern: "!test/**"}, {Pattern: "/READ*", IgnoresCase: true}, {Pattern: "!tmp/"}}, GitWithBraces)
	for path, want := range map[string]Verdict{"a/b.hpp": Kept, "test/a/b.c": Ignored, "Readme": Kept, "a/README": Unmatched, "tmp": Unmatched} {
		dir, name := filepath.Split(path)
		if got := globs.Judge(dir, name, false); got != want || err != nil {
			t.Errorf("%s: %d, %v; want %d", path, got, err, want)
		}
	}
	for _, malformed := range []string{"[a", "{a,b", "a}", `a\`, strings.Repeat("{a,b}", 13)} {
		if _, err := NewGlobs([]Glob{{Pattern: malformed}}, GitWithBraces); err == nil {
			t.Errorf("%s is accepted", malformed)
		}
	}
}
