package cli

import (
	"fmt"
	"slices"
	"strings"
)

const (
	expressions = "extended-regexp basic-regexp perl-regexp "
	contexts    = "context after-context before-context "
	summaries   = "count count-matches files-with-matches files-without-match "
)

// conflicts lists, for each flag, those that would mean nothing beside it.
var conflicts = []struct{ flag, others string }{
	{"hex", expressions + contexts + "multiline replace ignore-case smart-case word-regexp line-regexp invert-match null-data line-number " +
		"column vimgrep json max-columns encoding decompress archives strip-ansi ignore-accents I file and not passthru"},
	{"json", summaries + "files only-matching vimgrep heading max-columns replace"},
	{"overlap", expressions + "multiline replace invert-match and"},
	{"and", "multiline replace"},
	{"not", "multiline"},
	{"errors", expressions + "mismatches hex multiline overlap"},
	{"mismatches", expressions + "hex multiline overlap"},
	{"seq", expressions + contexts + "hex multiline replace word-regexp line-regexp smart-case no-ignore-case ignore-accents only-matching and not " +
		"json vimgrep line-number column byte-offset heading initial-tab max-columns null-data files passthru"},
	{"bed", summaries + "invert-match"},
	{"passthru", summaries + contexts + "only-matching quiet files"},
	{"count-matches", "count invert-match"},
	{"vimgrep", "heading"},
	{"binary", "encoding decompress archives"},
	{"files", summaries + "regexp file hex explain and not errors mismatches"},
}

// reasons explains the conflicts that the names of the flags do not.
var reasons = []struct{ flags, others, reason string }{
	{"errors mismatches", expressions, "errors are counted in literal text, not in a regular expression"},
	{"seq", "only-matching", "--bed lists the sites"},
}

// prerequisites lists the flags that would mean nothing without another.
var prerequisites = []struct{ flag, other string }{{"bed", "seq"}, {"strand", "seq"}}

func isAmong(name, names string) bool { return slices.Contains(strings.Fields(names), name) }

func areInConflict(a, b string) bool {
	for _, c := range conflicts {
		if c.flag == a && isAmong(b, c.others) || c.flag == b && isAmong(a, c.others) {
			return true
		}
	}
	return false
}

func checkConflicts(uses []use) error {
	places := map[string]string{}
	for _, u := range uses {
		places[u.flag.name()] = u.place
	}
	for _, p := range prerequisites {
		place, isUsed := places[p.flag]
		_, hasOther := places[p.other]
		if isUsed && !hasOther && place == "" {
			return fmt.Errorf("%s needs %s", dashed(p.flag), dashed(p.other))
		}
	}
	for _, c := range conflicts {
		_, isUsed := places[c.flag]
		if !isUsed {
			continue
		}
		for other := range strings.FieldsSeq(c.others) {
			place, hasOther := places[other]
			if hasOther {
				return fmt.Errorf("%s%s cannot be combined with %s%s", place, dashed(c.flag), dashed(other), reasonFor(c.flag, other))
			}
		}
	}
	return nil
}

func reasonFor(flag, other string) string {
	for _, r := range reasons {
		if isAmong(flag, r.flags) && isAmong(other, r.others) {
			return ": " + r.reason
		}
	}
	return ""
}
