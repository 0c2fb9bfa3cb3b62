// Package doubt finds why a search may miss what the user can see. It takes the blocks of a text, and
// gives causes. It may not know files, nor how causes are worded, and it never changes a result.
package hint

import (
	"bytes"
	"slices"
	"sync/atomic"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/searcher/fasta"
	"bmgrep/internal/simd"
	"bmgrep/internal/source/ansi"
	"bmgrep/internal/source/archive"
)

// A Set is some causes.
type Set uint16

// The causes.
const (
	BareCR      Set = 1 << iota // its lines end so
	NotUTF8                     // though the pattern needs that
	WideMatch                   // it has the pattern in UTF-16, among other bytes
	NarrowMatch                 // it is UTF-16, and has the pattern in ASCII
	MaybeWideLE                 // it may be UTF-16 with no mark
	MaybeWideBE
	Archive
	Escapes   // a terminal's
	OtherForm // it has the pattern in the other normal form
	WrappedFASTA
)

// A Search is what is being looked for. It is shared by the examiners.
type Search struct {
	Pattern *matcher.Pattern
	// OtherForm returns the pattern in the other normal form, or nil.
	OtherForm func() *matcher.Pattern
	// NeedsUTF8 says that a pattern is not ASCII, and Wide is some of those that are literal in UTF-16.
	NeedsUTF8 bool
	Wide      [][]byte
	// Heeds says which causes are looked for.
	Heeds Set

	hasMatch atomic.Bool
}

// A Block is a part of a text that has been searched.
type Block struct {
	Text  []byte
	Index int
	// IsNamed says that the user named the file, and IsWide that it has been decoded from UTF-16.
	IsNamed, IsWide, HasMatch bool

	ascii int // how much of the text is known to be
}

const (
	// So many blocks of a named file are looked at in full. Of any other, only a part is, so that a
	// search of sound text is no slower.
	fullBlocks = 16
	glance     = 2 << 10
)

func (b *Block) isSeenInFull() bool { return b.IsNamed && b.Index < fullBlocks }

func (b *Block) asciiSize() int {
	b.ascii += simd.ASCIIPrefix(b.Text[b.ascii:])
	return b.ascii
}

func (b *Block) seen() []byte {
	if b.isSeenInFull() {
		return b.Text
	}
	return b.Text[:min(len(b.Text), glance)]
}

// An Examiner is one worker's means of looking. It makes its tools when they are first needed.
type Examiner struct {
	*Search
	same, other matcher.Matcher
	wideRuns    *simd.Classes
	scratch     []byte
}

// Examine returns the causes that a block gives.
func (e *Examiner) Examine(b *Block) (found Set) {
	if b.HasMatch && !e.hasMatch.Load() {
		e.hasMatch.Store(true)
	}
	isBinary := b.hasNUL()
	switch {
	case isBinary:
		found = e.examineBinary(b)
	case b.IsWide:
		found = NarrowMatch.when(e.hasNarrowMatch(b)) | e.examineText(b)
	default:
		found = NotUTF8.when(e.NeedsUTF8 && !b.isUTF8()) | e.examineText(b)
	}
	return found & e.Heeds
}

func (s Set) when(holds bool) Set {
	if holds {
		return s
	}
	return 0
}

func (e *Examiner) examineText(b *Block) Set {
	found := BareCR.when(b.Index == 0 && EndsLinesInCR(b.seen()))
	found |= WrappedFASTA.when(b.Index == 0 && e.Heeds&WrappedFASTA != 0 && fasta.IsWrapped(b.seen()))
	if b.HasMatch {
		return found
	}
	return found | Escapes.when(e.hasEscapes(b)) | OtherForm.when(e.hasOtherForm(b))
}

func (e *Examiner) examineBinary(b *Block) (found Set) {
	if b.Index == 0 && b.IsNamed {
		found = Archive.when(archive.KindOf(b.Text) != archive.None) | likelyUTF16(b.Text)
	}
	return found | WideMatch.when(e.Heeds&WideMatch != 0 && e.hasWideMatch(b.Text))
}

// hasNUL finds any stretch of UTF-16 that is over a stride long, or ends the block.
func (b *Block) hasNUL() bool {
	stride := 512
	if b.Index >= fullBlocks {
		stride = 8<<10 + 64 // not a power of two, which would crowd one set of the cache
	}
	if bytes.IndexByte(b.seen(), 0) >= 0 {
		return true
	}
	for at := len(b.Text) - 1; at > glance && !b.isSeenInFull(); at -= stride {
		if b.Text[at] == 0 || b.Text[at-1] == 0 {
			return true
		}
	}
	return false
}

// EndsLinesInCR judges the start of a text.
func EndsLinesInCR(text []byte) bool {
	firstLine := text[:char.LineEnd(text, 0, '\n')]
	hasBareCR := bytes.IndexByte(bytes.TrimRight(firstLine, "\r"), '\r') >= 0 || len(firstLine) == len(text)
	return hasBareCR && bytes.Count(text, []byte("\r")) > 2*bytes.Count(text, []byte("\n")) && len(bytes.Trim(text, "\r\n")) > 0
}

func pastASCII(text []byte) []byte { return text[simd.ASCIIPrefix(text):] }

// isUTF8 judges the first characters that are not ASCII. In another encoding, nearly any fails.
func (b *Block) isUTF8() bool {
	const enough, long = 128, 64 << 10
	var start int
	if b.Index == 0 || b.isSeenInFull() {
		start = b.asciiSize()
	} else {
		start = simd.ASCIIPrefix(b.seen())
	}
	end := min(start+enough, len(b.Text))
	if b.Index > 0 { // a window may start in a character
		start = max(start, char.Start(b.Text, utf8.UTFMax))
	}
	if len(b.Text) > long { // and end in one
		end = min(end, len(b.Text)-utf8.UTFMax)
	}
	return start >= end || utf8.Valid(b.Text[char.Start(b.Text, start):char.Start(b.Text, end)])
}

// hasEscapes wants proof that they hide a match, if the user did not name the file.
func (e *Examiner) hasEscapes(b *Block) bool {
	if e.Heeds&Escapes == 0 || !ansi.IsIn(b.seen()) {
		return false
	}
	if b.IsNamed {
		return true
	}
	e.scratch = ansi.Strip(e.scratch[:0], b.Text)
	return matches(&e.same, e.Pattern, e.scratch)
}

func (e *Examiner) hasOtherForm(b *Block) bool {
	if !e.NeedsUTF8 || e.Heeds&OtherForm == 0 || e.hasMatch.Load() {
		return false
	}
	other := e.OtherForm()
	if other == nil {
		return false
	}
	firstLine := char.LineStart(b.Text, b.asciiSize(), '\n')
	return b.asciiSize() < len(b.Text) && matches(&e.other, other, b.Text[firstLine:])
}

func matches(m *matcher.Matcher, pattern *matcher.Pattern, text []byte) bool {
	if len(text) == 0 {
		return false
	}
	if *m == nil {
		*m = pattern.NewMatcher()
	}
	(*m).Reset(text)
	at, err := matcher.AsLineFinder(*m).FindLine(0)
	return at >= 0 && at < len(text) && err == nil
}

func containsAny(text []byte, parts [][]byte) bool {
	return slices.ContainsFunc(parts, func(part []byte) bool { return bytes.Contains(text, part) })
}
