// Package filetype names kinds of file by the globs that their names match. The table is in known.go.
package filetype

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"bmgrep/internal/walk/glob"
)

// All stands for every type.
const All = "all"

// A Table has the globs of each type.
type Table map[string][]string

// Common returns a new table of the types as other tools define them.
func Common() Table { return parse(common) }

// Known returns a new table of the common types with bmgrep's refinements.
func Known() Table { return parse(common + refinements) }

func parse(lines string) Table {
	t := Table{}
	for line := range strings.Lines(lines) {
		names, globs, _ := strings.Cut(line, ":")
		for name := range strings.FieldsSeq(names) {
			t[name] = strings.Fields(globs)
		}
	}
	return t
}

// Names returns the names of the types, sorted.
func (t Table) Names() []string { return slices.Sorted(maps.Keys(t)) }

// Add adds to a type. The definition is NAME:GLOB, or NAME:include:TYPE,TYPE for the globs of other
// types.
func (t Table) Add(definition string) error {
	name, pattern, _ := strings.Cut(definition, ":")
	isOdd := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_+", r)
	}
	if name == "" || name == All || pattern == "" || strings.ContainsFunc(name, isOdd) {
		return fmt.Errorf("%q is not a name and a glob, such as 'web:*.{html,css}'", definition)
	}
	others, includesOthers := strings.CutPrefix(pattern, "include:")
	if !includesOthers {
		t[name] = append(t[name], glob.ExpandBraces(pattern)...)
		return nil
	}
	for other := range strings.SplitSeq(others, ",") {
		if t[other] == nil {
			return fmt.Errorf("%q includes %q, which is no type", definition, other)
		}
		t[name] = append(t[name], t[other]...)
	}
	return nil
}

// Globs returns the globs of a type, or nil if there is no such type.
func (t Table) Globs(name string) []string {
	if name == All {
		return slices.Concat(slices.Collect(maps.Values(t))...)
	}
	return t[name]
}

// String lists the types, a line each.
func (t Table) String() string {
	var text strings.Builder
	for _, name := range t.Names() {
		fmt.Fprintf(&text, "%s: %s\n", name, strings.Join(t[name], ", "))
	}
	return text.String()
}
