package hint

import (
	"slices"
	"strings"
)

// wordings has a message for each cause, starting with the causes that explain most.
var wordings = []struct {
	cause      Causes
	onlyOnMiss bool
	message    string
}{
	{Archive, true, "no match, but this is an archive; search its members with --archives"},
	{MaybeUTF16LE, true, "no match, but this looks like UTF-16 without a byte-order mark; try --encoding=utf-16le"},
	{MaybeUTF16BE, true, "no match, but this looks like UTF-16 without a byte-order mark; try --encoding=utf-16be"},
	{UTF16Match, false, `warning: part of this file is UTF-16 and has a match that was not counted; pipe it through tr -d '\0'`},
	{ASCIIMatch, false, `warning: this UTF-16 file goes on in ASCII, with a match that was not counted; pipe it through tr -d '\0\376\377'`},
	{NotUTF8, true, "no match, but this text is not UTF-8; name its encoding, as in --encoding=windows-1252"},
	{NotUTF8, false, "warning: this text is not UTF-8, so matches may be missed; name its encoding, as in --encoding=windows-1252"},
	{BareCR, false, `warning: its lines end in a bare CR, so they count as one; pipe it through tr '\r' '\n'`},
	{WrappedFASTA, false, "warning: this is wrapped FASTA, so sites that cross a line's end are missed; search it with --seq"},
	{Escapes, true, "no match, but this text has a terminal's escape sequences; search it without them with --strip-ansi"},
}

// Advice says what an Adviser may speak of.
type Advice struct {
	// ExplainsMisses says that finding nothing may surprise the user.
	ExplainsMisses bool
	// Literals holds the patterns that were taken literally only because that is the default.
	Literals [][]byte
}

// An Adviser tells the user the likely cause of a surprising result, once for each cause.
type Adviser struct {
	advice Advice
	say    func(name, message string)
	told   Causes
	// otherFormIn names the first file that has the pattern in the other normal form.
	otherFormIn string
}

// NewAdviser returns an adviser that speaks through say. An empty name stands for the whole search.
func NewAdviser(advice Advice, say func(name, message string)) *Adviser {
	return &Adviser{advice: advice, say: say}
}

// Advise gives the first message that applies to a file, unless that has been given for another file.
func (a *Adviser) Advise(name string, causes Causes, hasMatch bool) {
	if causes&OtherForm != 0 && a.otherFormIn == "" {
		a.otherFormIn = name
	}
	isMiss := a.advice.ExplainsMisses && !hasMatch
	for _, w := range wordings {
		if causes&w.cause == 0 || w.onlyOnMiss && !isMiss {
			continue
		}
		if a.told&w.cause == 0 {
			a.say(name, w.message)
		}
		a.told |= w.cause
		return
	}
}

// AfterNoMatch is called if the whole search has found nothing.
func (a *Adviser) AfterNoMatch() {
	if !a.advice.ExplainsMisses {
		return
	}
	if a.otherFormIn != "" {
		a.say(a.otherFormIn, "no match, but it has the pattern in another Unicode normal form; use --ignore-accents")
	}
	if slices.ContainsFunc(a.advice.Literals, looksLikeRegex) {
		a.say("", "no match; the pattern was taken literally, and if it is a regular expression it needs -E")
	}
}

func looksLikeRegex(pattern []byte) bool {
	text := string(pattern)
	signs := []string{".*", ".+", "]+", "]*", "]{", ")+", ")*", ")?", "[^", "[[:", "a-z", "A-Z", "0-9", `\b`, `\<`, `\w`, `\s`, `\d`, `\.`}
	return len(text) > 1 && (text[0] == '^' || text[len(text)-1] == '$' || strings.Count(text, "|") > 2*strings.Count(text, "||")) ||
		slices.ContainsFunc(signs, func(sign string) bool { return strings.Contains(text, sign) })
}
