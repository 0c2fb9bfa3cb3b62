package filetype

import (
	"slices"
	"strings"
	"testing"
)

func TestAdd(t *testing.T) {
	for definition, want := range map[string]string{
		"web:*.{html,css}": "*.html *.css", "go:go.work": "*.go go.work", "mine:include:go,go": "*.go *.go",
		"all:*": "", "a b:*": "", "x": "", "x:include:none": "",
	} {
		table := Table{"go": {"*.go"}}
		name, _, _ := strings.Cut(definition, ":")
		err := table.Add(definition)
		if got := strings.Join(table[name], " "); got != want || (err != nil) != (want == "") {
			t.Errorf("%s: %q, %v; want %q", definition, got, err, want)
		}
	}
}

func TestEveryKnownNameHasGlobs(t *testing.T) {
	table := Known()
	for _, name := range table.Names() {
		if len(table.Globs(name)) == 0 {
			t.Errorf("%s has no globs", name)
		}
	}
	if len(Common()) != 224 || !slices.Contains(table["fasta"], "*.fa") || slices.Contains(table["c"], "*.cats") {
		t.Errorf("%d common types; fasta is %q, and c is %q", len(Common()), table["fasta"], table["c"])
	}
}
