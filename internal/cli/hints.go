package cli

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"bmgrep/internal/hint"
	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/searcher/fasta"
	"bmgrep/search"
)

// hints tells the user the likely cause of a surprising result, once. It never changes the result.
type hints struct {
	options *options
	list    *patternList
	console *console
	told    hint.Set
	// otherFormIn is the first file that has the pattern in the other normal form.
	otherFormIn string
}

// advice is in the order of how much each cause explains.
var advice = []struct {
	cause      hint.Set
	onlyOnMiss bool
	message    string
}{
	{hint.Archive, true, "no match, but this is an archive; search its members with --archives"},
	{hint.MaybeWideLE, true, "no match, but this looks like UTF-16 without a byte-order mark; try --encoding=utf-16le"},
	{hint.MaybeWideBE, true, "no match, but this looks like UTF-16 without a byte-order mark; try --encoding=utf-16be"},
	{hint.WideMatch, false, `warning: part of this file is UTF-16 and has a match that was not counted; pipe it through tr -d '\0'`},
	{hint.NarrowMatch, false, `warning: this UTF-16 file goes on in ASCII, with a match that was not counted; pipe it through tr -d '\0\376\377'`},
	{hint.NotUTF8, true, "no match, but this text is not UTF-8; name its encoding, as in --encoding=windows-1252"},
	{hint.NotUTF8, false, "warning: this text is not UTF-8, so matches may be missed; name its encoding, as in --encoding=windows-1252"},
	{hint.BareCR, false, `warning: its lines end in a bare CR, so they count as one; pipe it through tr '\r' '\n'`},
	{hint.WrappedFASTA, false, "warning: this is wrapped FASTA, so sites that cross a line's end are missed; search it with --seq"},
	{hint.Escapes, true, "no match, but this text has a terminal's escape sequences; search it without them with --strip-ansi"},
}

func (h *hints) isWanted() bool {
	return h.console.givesHints() && !h.options.isRaw() && !h.options.readsSequences
}

func (h *hints) beforeSearch() {
	if !h.console.givesHints() {
		return
	}
	switch blank, boundary := h.list.blank, h.options.search.Boundary; {
	case blank != nil && boundary == search.Anywhere:
		h.console.sayAbout(blank.name, blank.message+", so every line matches; delete it")
	case blank != nil && boundary == search.WholeWords:
		h.console.sayAbout(blank.name, blank.message+", so any place with no word beside it matches; delete it")
	}
	if h.isWanted() {
		h.judgeLists()
	}
}

func (h *hints) judgeLists() {
	endsInBlank := func(p []byte) bool { return len(bytes.TrimRight(p, " \t")) < len(p) }
	isNotUTF8 := func(p []byte) bool { return !utf8.Valid(p) }
	hasNULs := func(p []byte) bool { return 3*bytes.Count(p, []byte{0}) > len(p) }
	isWide := h.warnOfLine(hasNULs, "has many NULs; if the list is UTF-16, name its byte order, as in --encoding=utf-16le")
	if !isWide {
		h.warnOfLine(isNotUTF8, "is not UTF-8, so it matches only the same bytes; convert the list, or name its encoding with --encoding")
	}
	h.warnOfLine(endsInBlank, "ends in spaces, which are part of the pattern")
}

// warnOfLine speaks of the first line of any list that fails a test, and reports whether there was one.
func (h *hints) warnOfLine(isAtFault func([]byte) bool, fault string) bool {
	for _, file := range h.list.files {
		i := slices.IndexFunc(h.list.patterns[file.first:file.end], isAtFault)
		if i >= 0 {
			h.console.sayAbout(file.name, fmt.Sprintf("warning: line %d %s", i+1, fault))
			return true
		}
	}
	return false
}

// aboutFile says the first thing that applies, unless that has been said of another file.
func (h *hints) aboutFile(name string, causes hint.Set, hasMatch bool) {
	if causes&hint.OtherForm != 0 && h.otherFormIn == "" {
		h.otherFormIn = name
	}
	for _, a := range advice {
		if causes&a.cause == 0 || a.onlyOnMiss && (hasMatch || h.options.output.Inverted) {
			continue
		}
		if h.told&a.cause == 0 {
			h.console.sayAbout(name, a.message)
		}
		h.told |= a.cause
		return
	}
}

func (h *hints) afterNoMatch() {
	o := h.options
	if !h.isWanted() || h.console.failed || o.output.Inverted {
		return
	}
	if h.otherFormIn != "" {
		h.console.sayAbout(h.otherFormIn, "no match, but it has the pattern in another Unicode normal form; use --ignore-accents")
	}
	if h.console.outIsTerminal && !o.statesDialect && len(o.patternFiles) == 0 && h.list.some(looksLikeRegex) {
		h.console.say("no match; the pattern was taken literally, and if it is a regular expression it needs -E")
	}
}

func looksLikeRegex(pattern []byte) bool {
	text := string(pattern)
	signs := []string{".*", ".+", "]+", "]*", "]{", ")+", ")*", ")?", "[^", "[[:", "a-z", "A-Z", "0-9", `\b`, `\<`, `\w`, `\s`, `\d`, `\.`}
	return len(text) > 1 && (text[0] == '^' || text[len(text)-1] == '$' || strings.Count(text, "|") > 2*strings.Count(text, "||")) ||
		slices.ContainsFunc(signs, func(sign string) bool { return strings.Contains(text, sign) })
}

// doubts returns what the files are to be examined for, or nil.
func (h *hints) doubts(pattern *matcher.Pattern) *hint.Search {
	o := h.options
	if !h.isWanted() || o.search.NULLines || o.maxCount == 0 {
		return nil
	}
	s := &hint.Search{Pattern: pattern, OtherForm: sync.OnceValue(h.otherForm), Heeds: ^hint.Set(0)}
	s.NeedsUTF8 = h.list.some(isBeyondASCII) || isBeyondASCII([]byte(strings.Join(slices.Concat(o.required, o.forbidden), "")))
	if s.NeedsUTF8 && o.dialect == syntax.Verbatim {
		s.Wide = inUTF16(h.list.patterns)
	}
	if o.ignoresAccents {
		s.Heeds &^= hint.OtherForm
	}
	if !h.list.some(fasta.LooksLikeBases) {
		s.Heeds &^= hint.WrappedFASTA
	}
	if h.list.some(isEmpty) {
		s.Heeds &^= hint.WideMatch | hint.NarrowMatch
	}
	return s
}

func isBeyondASCII(pattern []byte) bool {
	return slices.ContainsFunc(pattern, func(b byte) bool { return b >= utf8.RuneSelf }) && utf8.Valid(pattern)
}

func (h *hints) otherForm() *matcher.Pattern {
	var others patternList
	for _, pattern := range h.list.patterns {
		for _, form := range [...]norm.Form{norm.NFC, norm.NFD} {
			if !form.IsNormal(pattern) {
				others.patterns = append(others.patterns, form.Bytes(pattern))
			}
		}
	}
	if len(others.patterns) == 0 {
		return nil
	}
	other, _ := h.options.compile(&others)
	return other
}

// inUTF16 spells the first few patterns that are too long to turn up by chance, in both byte orders.
func inUTF16(patterns [][]byte) (wide [][]byte) {
	const most, shortest = 4, 3
	for _, pattern := range patterns[:min(len(patterns), most)] {
		units := utf16.Encode(bytes.Runes(pattern))
		var little, big []byte
		for _, unit := range units {
			little, big = binary.LittleEndian.AppendUint16(little, unit), binary.BigEndian.AppendUint16(big, unit)
		}
		if len(units) >= shortest {
			wide = append(wide, little, big)
		}
	}
	return wide
}
