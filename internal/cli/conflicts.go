package cli

import (
	"fmt"
	"slices"
	"strings"
)

// conflicts lists, for each flag, those that would mean nothing beside it.
var conflicts = []struct{ flag, others string }{
	{"hex", "extended-regexp basic-regexp perl-regexp multiline replace ignore-case smart-case word-regexp line-regexp invert-match null-data line-number " +
		"column vimgrep json max-columns context after-context before-context encoding decompress archives strip-ansi ignore-accents I file"},
	{"json", "count count-matches files-with-matches files-without-match files only-matching vimgrep heading max-columns replace"},
	{"overlap", "extended-regexp basic-regexp perl-regexp multiline replace invert-match"},
	{"count-matches", "count invert-match"},
	{"vimgrep", "heading"},
	{"binary", "encoding decompress archives"},
	{"files", "regexp file hex explain count count-matches files-with-matches files-without-match"},
}

func checkConflicts(used []*flag) error {
	isUsed := func(name string) bool {
		return slices.ContainsFunc(used, func(f *flag) bool { return f.name() == name })
	}
	for _, c := range conflicts {
		if !isUsed(c.flag) {
			continue
		}
		for other := range strings.FieldsSeq(c.others) {
			if isUsed(other) {
				return fmt.Errorf("%s cannot be combined with %s", dashed(c.flag), dashed(other))
			}
		}
	}
	return nil
}
