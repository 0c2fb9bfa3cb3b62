package hint

import (
	"slices"
	"strings"
	"testing"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/source"
)

func compile(patterns [][]byte) (*matcher.Pattern, error) {
	return matcher.Compile(patterns, matcher.Options{Options: syntax.Options{Dialect: syntax.Verbatim}})
}

func TestCausesOfAMiss(t *testing.T) {
	wide := strings.Join(strings.Split("a needle in it", ""), "\x00") + "\x00"
	for _, c := range []struct {
		pattern, text string
		want          Causes
	}{
		{"needle", "plain text\n", 0},
		{"needle", "one\rtwo\rthree\r", BareCR},
		{"café", "caf\xe9 au lait\n", NotUTF8},
		{"cafe", "caf\xe9 au lait\n", 0},
		{"café", "cafe\u0301\n", OtherForm},
		{"a b", "\x1b[1ma\x1b[m b\n", Escapes},
		{"needle", "ELF header\x00\x01" + wide + "\x00\x00", UTF16Match},
		{"needle", "\x1b[1ma\x1b[m b\n", 0},
		{"GATTACA", ">x\nCCGAT\nTACA\n", WrappedFASTA},
		{"needle", ">x\nCCGAT\nTACA\n", 0},
	} {
		patterns := [][]byte{[]byte(c.pattern)}
		pattern, _ := compile(patterns)
		e := Examiner{Search: NewSearch(pattern, Query{Patterns: patterns, IsLiteral: true, Compile: compile})}
		if got := e.Examine(&Block{Text: []byte(c.text), IsNamed: true}); got != c.want {
			t.Errorf("%q in %q: causes %b, want %b", c.pattern, c.text, got, c.want)
		}
	}
}

func TestEachCauseIsToldOnceAndSomeOnlyAfterAMiss(t *testing.T) {
	var told []string
	a := NewAdviser(Advice{ExplainsMisses: true}, func(name, _ string) { told = append(told, name) })
	a.Advise("matched", Escapes, true)
	a.Advise("first", Escapes, false)
	a.Advise("second", Escapes, false)
	a.Advise("third", BareCR, true)
	if !slices.Equal(told, []string{"first", "third"}) {
		t.Errorf("told of %q", told)
	}
}

func TestFaultyLinesOfLists(t *testing.T) {
	for text, want := range map[string]string{
		"a|b": "", "a||b": "line 2 is blank", "a|b |c": "line 2 ends in spaces", "\xe9": "line 1 is not UTF-8", "a\x00b\x00": "line 1 has many NULs",
	} {
		list := List{Name: "list"}
		for line := range strings.SplitSeq(text, "|") {
			list.Patterns = append(list.Patterns, []byte(line))
		}
		notices := append(AboutBlankLines([]List{list}, char.Anywhere), AboutLists([]List{list})...)
		if len(notices) != min(len(want), 1) || want != "" && !strings.Contains(notices[0].Message, want) {
			t.Errorf("%q: %q, want %q", text, notices, want)
		}
	}
}

func TestWhoIsToldOfUnreadFiles(t *testing.T) {
	const summary = "2 compressed files and 1 PDF were not searched: add --decompress, --documents"
	for audience, want := range map[Audience][2]string{Nobody: {"", ""}, Program: {summary, ""}, Person: {summary, summary}} {
		for i, hasSelected := range []bool{false, true} {
			var told string
			a := NewAdviser(Advice{Audience: audience}, func(_, message string) { told += message })
			for _, kind := range []source.Unread{source.UnreadCompressed, source.UnreadPDF, source.UnreadCompressed} {
				a.Advise("name", OfUnread(kind), false)
			}
			a.TellUnread(hasSelected)
			if told != want[i] {
				t.Errorf("audience %d, with results %t: %q", audience, hasSelected, told)
			}
		}
	}
}

func TestTheLookOfAPatternSuggestsAReading(t *testing.T) {
	for pattern, want := range map[string]Reading{
		"cat|dog": {Dialect: syntax.Extended}, `\d+`: {Dialect: syntax.Perl}, `a\nb`: {Dialect: syntax.Extended, Multiline: true}, "^root": {Dialect: syntax.Extended},
	} {
		got := LikelyReadings([]byte(pattern))
		if len(got) == 0 || got[0].Dialect != want.Dialect || got[0].Multiline != want.Multiline {
			t.Errorf("%s: %+v", pattern, got)
		}
	}
	for _, pattern := range []string{"a || b", "i++", "main.go", "f(x)", "a[]"} {
		if got := LikelyReadings([]byte(pattern)); got != nil {
			t.Errorf("%s is taken for an expression: %+v", pattern, got)
		}
	}
}
