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
	table, names := Known(), strings.Fields(KnownNames())
	for _, name := range names {
		if len(table.Globs(name)) == 0 {
			t.Errorf("%s has no globs", name)
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(names)))) != len(names) {
		t.Error("a name is defined twice")
	}
}
