package glob

import (
	"strings"
	"testing"
)

func TestMatch(t *testing.T) {
	for _, c := range []struct {
		pattern, name string
		shell, git    bool
	}{
		{"*.c", ".c", true, true}, {"*.c", "a.cc", false, false}, {"a*b*c", "abxbc", true, true}, {"", "", true, true},
		{"?", "é", true, false}, {"??", "é", false, true}, {"?", "\xff", true, true},
		{"[a", "[a", true, false}, {"[]a]", "]", true, true}, {"[!a-c]", "b", false, false}, {"[^a-c]", "d", true, true},
		{"[a-]", "-", true, true}, {"[[:digit:]x]", "7", true, true}, {`\*`, "*", true, true}, {`\*`, "a", false, false},
		{`a\`, `a\`, false, false},
		{strings.Repeat("*a", 50) + "?b", strings.Repeat("a", 200), false, false},
	} {
		if shell, git := Shell.Match(c.pattern, c.name), Git.Match(c.pattern, c.name); shell != c.shell || git != c.git {
			t.Errorf("%q on %q: shell %v, git %v", c.pattern, c.name, shell, git)
		}
	}
}
