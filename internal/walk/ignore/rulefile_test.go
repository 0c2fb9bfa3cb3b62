package ignore

import (
	"fmt"
	"strings"
	"testing"
)

func manyRules() *ruleFile {
	var text strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&text, "name%d\n*.ext%[1]d\n/build%[1]d/**/*.o\n*cache%[1]d*\n!keep[a-z]%[1]d?\n", i)
	}
	return parseRuleFile(text.String(), 0)
}

func TestAPathMeetsFewOfManyRules(t *testing.T) {
	f := manyRules()
	for key, rules := range f.byKey {
		if len(rules) > 20 || len(f.unkeyed) > 0 {
			t.Fatalf("%d rules under %q, and %d under none", len(rules), key, len(f.unkeyed))
		}
	}
	for path, want := range map[string]bool{"a/name1999": true, "x.ext7": true, "build12/a/b.o": true, "a/build12/b.o": false, "name2000": false} {
		if got := f.decide(path, false) != nil; got != want {
			t.Errorf("%s: matched = %v", path, got)
		}
	}
}

func BenchmarkTenThousandRules(b *testing.B) {
	f := manyRules()
	for b.Loop() {
		f.decide("drivers/net/ethernet/cache_name.c", false)
	}
}
