package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

const (
	expressions = "extended-regexp basic-regexp perl-regexp "
	contexts    = "context after-context before-context "
	summaries   = "count count-matches files-with-matches files-without-match "
	byName      = "by-id by-header "
	aboutSites  = "bed strand alphabet no-degenerate circular "
)

// conflicts lists, for each flag, those that would mean nothing beside it.
var conflicts = []struct{ flag, others string }{
	{"hex", expressions + contexts + "multiline replace ignore-case smart-case word-regexp line-regexp invert-match null-data line-number " +
		"column vimgrep json max-columns encoding decompress archives documents strip-ansi ignore-accents I file and not passthru"},
	{"json", summaries + "files only-matching vimgrep heading max-columns"},
	{"overlap", expressions + "multiline replace invert-match and"},
	{scopeOfFile, "invert-match seq passthru"},
	{"errors", expressions + "mismatches hex multiline overlap"},
	{"mismatches", expressions + "hex multiline overlap"},
	{"seq", contexts + "hex multiline replace only-matching json vimgrep line-number column byte-offset heading initial-tab max-columns " +
		"null-data files passthru documents"},
	{sitesOfSeq, expressions + "word-regexp line-regexp smart-case no-ignore-case ignore-accents and not"},
	{"by-id", aboutSites + "by-header count-matches overlap"},
	{"by-header", aboutSites + "count-matches overlap"},
	{"bed", summaries + "invert-match"},
	{"passthru", summaries + contexts + "only-matching quiet files"},
	{"count-matches", "count invert-match"},
	{"vimgrep", "heading"},
	{"build-index", "remove-index index-status regexp file files files-from"},
	{"remove-index", "index-status regexp file files"},
	{"binary", "encoding decompress archives documents"},
	{"files", summaries + "regexp file hex explain and not errors mismatches"},
}

// sitesOfSeq stands for --seq in a search of the sequences themselves, which cannot take all the kinds of
// pattern that headers can.
const sitesOfSeq = "seq,sites"

// scopeOfFile stands for --scope with the value file.
const scopeOfFile = "scope,file"

// namesInUse returns the place of each flag that is used, by its name in the conflicts.
func namesInUse(uses []use) map[string]string {
	places, searchesHeaders := map[string]string{}, false
	for _, u := range uses {
		name := u.flag.name()
		searchesHeaders = searchesHeaders || isAmong(name, byName)
		if isAmong(name, "pcre2 auto-hybrid-regex") || name == "engine" && u.value != "default" {
			name = "perl-regexp"
		}
		if name == "no-pcre2" || name == "engine" {
			delete(places, "perl-regexp")
		}
		if name == "scope" {
			delete(places, scopeOfFile)
		}
		if name == "scope" && strings.HasPrefix(u.value, "f") {
			name = scopeOfFile
		}
		if !isOnlyAutomatic(u) {
			places[name] = u.place
		}
	}
	place, readsSequences := places["seq"]
	if readsSequences && !searchesHeaders {
		places[sitesOfSeq] = place
	}
	return places
}

// isOnlyAutomatic reports whether a use, such as --heading=auto, leaves it to the plan whether a flag applies.
func isOnlyAutomatic(u use) bool {
	when, _ := parseWhen(cmp.Or(u.value, "always"))
	return u.flag.value == "[WHEN]" && when != always
}

// reasons explains the conflicts that the names of the flags do not.
var reasons = []struct{ flags, others, reason string }{
	{"errors mismatches", expressions, "errors are counted in literal text, not in a regular expression"},
	{"seq", "only-matching", "--bed lists the sites"},
	{sitesOfSeq, expressions, "a regular expression can search only headers, with --by-header"},
}

// prerequisites lists the flags that would mean nothing without another.
var prerequisites = []struct{ flags, other string }{{aboutSites + byName, "seq"}}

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
	places := namesInUse(uses)
	for _, p := range prerequisites {
		_, hasOther := places[p.other]
		for flag := range strings.FieldsSeq(p.flags) {
			place, isUsed := places[flag]
			if isUsed && !hasOther && place == "" {
				return fmt.Errorf("%s needs %s", dashed(flag), dashed(p.other))
			}
		}
	}
	for _, c := range conflicts {
		_, isUsed := places[c.flag]
		if !isUsed || slices.ContainsFunc(uses, func(u use) bool { return u.flag.isLenient && u.flag.name() == c.flag }) {
			continue
		}
		for other := range strings.FieldsSeq(c.others) {
			place, hasOther := places[other]
			if hasOther {
				name, _, _ := strings.Cut(strings.Replace(c.flag, scopeOfFile, "scope=file", 1), ",")
				return fmt.Errorf("%s%s cannot be combined with %s%s", place, dashed(name), dashed(other), reasonFor(c.flag, other))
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
