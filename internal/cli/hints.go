package cli

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"bmgrep/internal/archive"
	"bmgrep/internal/char"
	"bmgrep/search"
)

// hints tells the user the likely cause of a surprising result. It never changes the result.
type hints struct {
	options *options
	list    *patternList
	console *console
}

func (h hints) beforeSearch() {
	if !h.console.givesHints() {
		return
	}
	switch blank, boundary := h.list.blank, h.options.search.Boundary; {
	case blank != nil && boundary == search.Anywhere:
		h.console.sayAbout(blank.name, blank.message+", so every line matches; delete it")
	case blank != nil && boundary == search.WholeWords:
		h.console.sayAbout(blank.name, blank.message+", so any place with no word beside it matches; delete it")
	}
}

func (h hints) afterNoMatch() {
	o := h.options
	if !h.console.givesHints() || h.console.failed || o.output.Inverted || o.raw {
		return
	}
	for _, doubt := range h.list.doubts {
		h.console.sayAbout(doubt.name, doubt.message)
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

// diagnosis returns what looks at the start of a file that has no match for the reason, or nil.
func (h hints) diagnosis() func(head []byte) string {
	o := h.options
	if !h.console.givesHints() || o.output.Inverted || o.raw || o.search.NULLines || o.maxCount == 0 {
		return nil
	}
	needsUTF8 := h.list.some(func(p []byte) bool {
		return slices.ContainsFunc(p, func(b byte) bool { return b >= utf8.RuneSelf }) && utf8.Valid(p)
	})
	return func(head []byte) string {
		switch wide := guessUTF16(head); {
		case !o.walk.Archives && archive.KindOf(head) != archive.None:
			return "no match, but this is an archive; search its members with --archives"
		case wide != "":
			return "no match, but this looks like UTF-16 without a byte-order mark; try --encoding=" + wide
		case needsUTF8 && !isUTF8(head) && bytes.IndexByte(head, 0) < 0:
			return "no match, but this text is not UTF-8; name its encoding, as in --encoding=windows-1252"
		case o.search.Boundary == search.WholeLines && endsLinesInCR(head):
			return `no match, but its lines end in a bare CR, which -x does not know; pipe it through tr '\r' '\n'`
		}
		return ""
	}
}

func diagnosePatternFile(text []byte) string {
	switch wide := guessUTF16(text); {
	case wide != "":
		return "no match, but these patterns look like UTF-16 without a byte-order mark; try --encoding=" + wide
	case endsLinesInCR(text):
		return `no match, but its lines end in a bare CR, so they are one pattern; pipe it through tr '\r' '\n'`
	case 2*(bytes.Count(text, []byte(" \n"))+bytes.Count(text, []byte(" \r\n"))) > bytes.Count(text, []byte("\n")):
		return "no match, but its lines end in spaces, which are part of the patterns"
	case !utf8.Valid(text):
		return "no match, but these patterns are not UTF-8; convert them, or name the encoding with --encoding"
	}
	return ""
}

func endsLinesInCR(text []byte) bool {
	return bytes.Count(text, []byte("\r")) > 2*bytes.Count(text, []byte("\n"))
}

// guessUTF16 returns the encoding in which a text's start is printable and has some ASCII, as any
// text with spaces or line ends has, or "".
func guessUTF16(text []byte) string {
	const sampleSize = 1024
	text = text[:min(len(text), sampleSize)&^1]
	if bytes.IndexByte(text, 0) < 0 {
		return ""
	}
	best, most := "", max(len(text)/2/32, 1)
	for high, name := range []string{"utf-16be", "utf-16le"} {
		ascii := 0
		for unit := range slices.Chunk(text, 2) {
			if low := unit[1-high]; unit[high] == 0 && low < ' ' && !strings.ContainsRune("\t\n\f\r\x1b", rune(low)) {
				ascii = 0
				break
			} else if unit[high] == 0 {
				ascii++
			}
		}
		if ascii > most {
			best, most = name, ascii
		}
	}
	return best
}

// isUTF8 allows the last character of a long text to be cut short, as it may be in a piece of a line.
func isUTF8(text []byte) bool {
	const long = 64 << 10
	if len(text) > long {
		text = text[:char.Start(text, len(text)-utf8.UTFMax)]
	}
	return utf8.Valid(text)
}
