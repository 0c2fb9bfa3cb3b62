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
	// notOfText has the flags with which no lines of text are searched.
	notOfText = "hex seq files stop-on-nonmatch "
	byTime    = "records since until merge timeline "
	// prefixes has the flags that say where a line is.
	prefixes = "line-number column byte-offset vimgrep heading initial-tab "
)

// conflicts lists, for each flag, those that would mean nothing beside it.
var conflicts = []struct{ flag, others string }{
	{"hex", expressions + contexts + "multiline replace ignore-case smart-case word-regexp line-regexp invert-match null-data line-number " +
		"column vimgrep json max-columns encoding decompress archives documents strip-ansi ignore-accents I file and not passthru"},
	{"json", summaries + "files vimgrep heading max-columns"},
	{jsonOfLines, "only-matching"},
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
	{"show-function", notOfText + byTime + "null-data tally"},
	{"function-context", notOfText + byTime + "null-data tally passthru"},
	{scopeOfFunction, notOfText + byTime + "null-data invert-match"},
	{"in", notOfText + byTime},
	{"changed", byTime + "hex seq stop-on-nonmatch null-data pre build-index remove-index index-status"},
	{"diff", notOfText + byTime + summaries + "json only-matching invert-match vimgrep null-data passthru tally max-columns trim"},
	{"limit", "passthru tally timeline"},
	{limitOfRecords, "seq"},
	{"records", notOfText},
	{"since", notOfText},
	{"until", notOfText},
	{"merge", notOfText + summaries + "tally timeline"},
	{"tally", notOfText + summaries + contexts + prefixes + "timeline passthru"},
	{"timeline", notOfText + summaries + contexts + prefixes + "replace passthru"},
	{"files", summaries + "regexp file hex explain and not errors mismatches"},
}

// Each of these stands for a flag in only some of its uses.
const (
	// sitesOfSeq is --seq in a search of the sequences themselves, which cannot take all the kinds of pattern that
	// headers can.
	sitesOfSeq = "seq,sites"
	// jsonOfLines is --json without a chart, and limitOfRecords is --limit without a summary.
	jsonOfLines, limitOfRecords  = "json,lines", "limit,records"
	scopeOfFile, scopeOfFunction = "scope=file", "scope=function"
)

// namesInUse returns the place of each flag that is used, by its name in the conflicts.
func namesInUse(uses []use) map[string]string {
	places := map[string]string{}
	for _, u := range uses {
		name := u.flag.name()
		if isAmong(name, "pcre2 auto-hybrid-regex") || name == "engine" && u.value != "default" {
			name = "perl-regexp"
		}
		if name == "no-pcre2" || name == "engine" {
			delete(places, "perl-regexp")
		}
		if name == "scope" {
			delete(places, scopeOfFile)
			delete(places, scopeOfFunction)
			name += "=" + fullScope(u.value)
		}
		if !isOnlyAutomatic(u) {
			places[name] = u.place
		}
	}
	for variant, without := range map[string]string{sitesOfSeq: byName, jsonOfLines: "tally timeline", limitOfRecords: summaries} {
		name, _, _ := strings.Cut(variant, ",")
		place, isUsed := places[name]
		if isUsed && !hasAny(places, without) {
			places[variant] = place
		}
	}
	return places
}

func hasAny(places map[string]string, names string) bool {
	for name := range strings.FieldsSeq(names) {
		_, isUsed := places[name]
		if isUsed {
			return true
		}
	}
	return false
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

// prerequisites lists the flags that would mean nothing without one of some others.
var prerequisites = []struct{ flags, others string }{
	{aboutSites + byName, "seq"},
	{"diff", "replace"},
	{"sorted", byTime},
	{"time-format", byTime + "explain"},
}

func isAmong(name, names string) bool { return slices.Contains(strings.Fields(names), name) }

// areInConflict takes a typed flag by its name in the conflicts, and a configured one by its own name.
func areInConflict(typed, configured string) bool {
	for _, c := range conflicts {
		isConfigured := c.flag == configured || c.flag == jsonOfLines && configured == "json" || c.flag == limitOfRecords && configured == "limit"
		if c.flag == typed && isAmong(configured, c.others) || isConfigured && isAmong(typed, c.others) {
			return true
		}
	}
	return false
}

func checkConflicts(uses []use) error {
	places := namesInUse(uses)
	for _, p := range prerequisites {
		for flag := range strings.FieldsSeq(p.flags) {
			place, isUsed := places[flag]
			if isUsed && place == "" && !hasAny(places, p.others) {
				return fmt.Errorf("%s needs --%s", dashed(flag), strings.Join(strings.Fields(p.others), " or --"))
			}
		}
	}
	for _, c := range conflicts {
		_, isUsed := places[c.flag]
		name, _, _ := strings.Cut(c.flag, ",")
		if !isUsed || slices.ContainsFunc(uses, func(u use) bool { return u.flag.isLenient && u.flag.name() == name }) {
			continue
		}
		for other := range strings.FieldsSeq(c.others) {
			place, hasOther := places[other]
			if hasOther {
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
