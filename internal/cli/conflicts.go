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
	{"errors", "mismatches hex multiline overlap"},
	{"mismatches", "hex multiline overlap"},
	{"seq", "extended-regexp basic-regexp perl-regexp hex multiline replace word-regexp line-regexp smart-case no-ignore-case ignore-accents only-matching " +
		"json vimgrep line-number column byte-offset heading initial-tab max-columns context after-context before-context null-data files"},
	{"bed", "invert-match count count-matches files-with-matches files-without-match"},
	{"count-matches", "count invert-match"},
	{"vimgrep", "heading"},
	{"binary", "encoding decompress archives"},
	{"files", "regexp file hex explain count count-matches files-with-matches files-without-match"},
}

// prerequisites lists the flags that would mean nothing without another.
var prerequisites = []struct{ flag, other string }{{"bed", "seq"}, {"strand", "seq"}}

func checkConflicts(used []*flag) error {
	isUsed := func(name string) bool {
		return slices.ContainsFunc(used, func(f *flag) bool { return f.name() == name })
	}
	for _, p := range prerequisites {
		if isUsed(p.flag) && !isUsed(p.other) {
			return fmt.Errorf("%s needs %s", dashed(p.flag), dashed(p.other))
		}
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
