// Package hint finds out why a search may miss what the user can see, and says so. It never changes a result.
//
// Start reading here: an Examiner looks at the blocks of a file, and returns causes. advice.go words
// those, and lists.go checks the files of patterns.
package hint

import (
	"bytes"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
	"bmgrep/internal/searcher/fasta"
	"bmgrep/internal/simd"
	"bmgrep/internal/source/ansi"

	"golang.org/x/text/unicode/norm"
)

// Causes is a set of reasons why a file may hide a match.
type Causes uint16

// The causes.
const (
	BareCR          Causes = 1 << iota // The file's lines end in a bare carriage return.
	NotUTF8                            // The file is not UTF-8, and the pattern is not ASCII.
	UTF16Match                         // The file has the pattern in UTF-16, among other bytes.
	ASCIIMatch                         // The file is UTF-16, and has the pattern in ASCII.
	Escapes                            // The file has a terminal's escape sequences.
	OtherForm                          // The file has the pattern in another Unicode normal form.
	WrappedFASTA                       // The file has sequences that are wrapped over several lines.
	InHeader                           // The file has records, and a header has the pattern.
	Apostrophe                         // The file has the pattern with a curly apostrophe for its straight one.
	UnknownLanguage                    // The file has a match, and its comments and strings cannot be told from its code.
	firstUnread                        // This and the causes after it stand for the kinds of source.Unread.
)

// A Query is the patterns of a search, as the user wrote them.
type Query struct {
	Patterns [][]byte
	// OtherTerms holds the patterns of --and and --not.
	OtherTerms                []string
	IsLiteral, IgnoresAccents bool
	// Readings holds the other ways to take the patterns that are worth trying.
	Readings []Reading
	// TriesAll tries them on all the text, however long that takes.
	TriesAll bool
	// Compile compiles other patterns with the options of the search.
	Compile func(patterns [][]byte) (*matcher.Pattern, error)
}

// A Search is what the examiners of one search share.
type Search struct {
	pattern *matcher.Pattern
	// otherForm returns the pattern in the other normal form, or nil.
	otherForm func() *matcher.Pattern
	// curly returns the pattern with curly apostrophes, or nil.
	curly func() *matcher.Pattern
	// needsUTF8 says that a pattern is not ASCII. inUTF16 then spells a few literal ones in UTF-16.
	needsUTF8 bool
	inUTF16   [][]byte
	// wanted holds the causes that could matter to these patterns.
	wanted   Causes
	hasMatch atomic.Bool
	trial    *trial // trial is nil if there is no other reading to try.
	// examine returns the causes that a block gives.
	examine func(*Examiner, *Block) Causes
}

// NewSearch returns the search for a query, which compiles to pattern.
func NewSearch(pattern *matcher.Pattern, q Query) *Search {
	s := &Search{pattern: pattern, otherForm: sync.OnceValue(q.inOtherForm), wanted: ^Causes(0), trial: newTrial(q)}
	s.examine, s.curly = (*Examiner).examineLines, sync.OnceValue(q.withCurlyApostrophes)
	s.needsUTF8 = slices.ContainsFunc(q.Patterns, isBeyondASCII) || isBeyondASCII([]byte(strings.Join(q.OtherTerms, "")))
	if s.needsUTF8 && q.IsLiteral {
		s.inUTF16 = spellInUTF16(q.Patterns)
	}
	if q.IgnoresAccents {
		s.wanted &^= OtherForm
	}
	if !slices.ContainsFunc(q.Patterns, fasta.LooksLikeBases) {
		s.wanted &^= WrappedFASTA
	}
	if slices.ContainsFunc(q.Patterns, isEmpty) {
		s.wanted &^= UTF16Match | ASCIIMatch
	}
	return s
}

// OtherPatterns returns the patterns whose matches the examiners look for, beside those of the search.
func (s *Search) OtherPatterns() []*matcher.Pattern {
	var all []*matcher.Pattern
	if s.trial != nil && s.trial.triesAll {
		all = append(all, s.trial.patterns()...)
	}
	if s.needsUTF8 {
		all = append(all, s.otherForm())
	}
	return slices.DeleteFunc(append(all, s.curly()), func(p *matcher.Pattern) bool { return p == nil })
}

// NeedsUTF8 reports whether a text in another encoding could hide a match.
func (s *Search) NeedsUTF8() bool { return s.needsUTF8 }

func isEmpty(pattern []byte) bool { return len(pattern) == 0 }

func isBeyondASCII(pattern []byte) bool {
	return simd.ASCIIPrefix(pattern) < len(pattern) && utf8.Valid(pattern)
}

func (q Query) inOtherForm() *matcher.Pattern {
	var others [][]byte
	for _, pattern := range q.Patterns {
		for _, form := range [...]norm.Form{norm.NFC, norm.NFD} {
			if !form.IsNormal(pattern) {
				others = append(others, form.Bytes(pattern))
			}
		}
	}
	if len(others) == 0 {
		return nil
	}
	other, _ := q.Compile(others)
	return other
}

// withCurlyApostrophes changes only the apostrophes that follow a letter, so that a search for quoted code pays
// nothing for this hint.
func (q Query) withCurlyApostrophes() *matcher.Pattern {
	var others [][]byte
	for _, pattern := range q.Patterns {
		before, _, hasApostrophe := bytes.Cut(pattern, []byte("'"))
		last, _ := utf8.DecodeLastRune(before)
		if hasApostrophe && unicode.IsLetter(last) {
			others = append(others, bytes.ReplaceAll(pattern, []byte("'"), []byte("’")))
		}
	}
	if len(others) == 0 {
		return nil
	}
	other, _ := q.Compile(others)
	return other
}

// A Block is a part of a text that has been searched.
type Block struct {
	Text  []byte
	Index int
	// IsNamed says that the user named the file, and IsUTF16 that the text has been decoded from
	// UTF-16.
	IsNamed, IsUTF16, HasMatch bool

	ascii int // ascii is how many bytes at the start of Text are known to be ASCII.
}

const (
	// The first fullBlocks blocks of a named file are examined whole. Of any other block only
	// sampleSize bytes are, so that a search of sound text is no slower. Benchmarks: rare, tree-rare.
	fullBlocks = 16
	sampleSize = 2 << 10
)

// longBlock is the size in bytes from which a block is only sampled, wherever it is. A match that may span
// lines can make one block of a whole file.
const longBlock = 16 << 20

func (b *Block) isExaminedWhole() bool {
	return b.IsNamed && b.Index < fullBlocks && len(b.Text) < longBlock
}

func (b *Block) asciiSize() int {
	b.ascii += simd.ASCIIPrefix(b.Text[b.ascii:])
	return b.ascii
}

func (b *Block) sample() []byte {
	if b.isExaminedWhole() {
		return b.Text
	}
	return b.Text[:min(len(b.Text), sampleSize)]
}

// An Examiner examines blocks for one worker. It makes its tools when they are first needed.
type Examiner struct {
	*Search
	same, other, curled matcher.Matcher
	utf16Runs           *simd.Classes
	scratch             []byte
	// tried has a matcher for each pattern of the trial.
	tried []matcher.Matcher
}

// Examine returns the causes that a block gives.
func (e *Examiner) Examine(b *Block) Causes {
	if b.HasMatch && !e.hasMatch.Load() {
		e.hasMatch.Store(true)
	}
	return e.examine(e, b)
}

func (e *Examiner) examineLines(b *Block) (found Causes) {
	e.tryReadings(b.Text)
	isBinary := b.hasNUL()
	switch {
	case isBinary:
		found = UTF16Match.when(e.wanted&UTF16Match != 0 && e.hasUTF16Match(b.Text))
	case b.IsUTF16:
		found = ASCIIMatch.when(e.hasASCIIMatch(b)) | e.examineText(b)
	default:
		found = NotUTF8.when(e.needsUTF8 && !b.isUTF8()) | e.examineText(b)
	}
	return found & e.wanted
}

func (s Causes) when(holds bool) Causes {
	if holds {
		return s
	}
	return 0
}

func (e *Examiner) examineText(b *Block) Causes {
	found := BareCR.when(b.Index == 0 && char.EndsLinesInCR(b.sample()) && char.MayBeText(b.Text[:min(len(b.Text), sampleSize)]))
	found |= WrappedFASTA.when(b.Index == 0 && e.wanted&WrappedFASTA != 0 && fasta.IsWrapped(b.sample()))
	if b.HasMatch {
		return found
	}
	return found | Escapes.when(e.hasEscapes(b)) | OtherForm.when(e.hasOtherForm(b)) | Apostrophe.when(e.hasCurlyApostrophe(b))
}

// hasNUL samples the block for a NUL. It finds any stretch of UTF-16 that is longer than its stride in
// bytes, or that ends the block.
func (b *Block) hasNUL() bool {
	stride := 512
	if b.Index >= fullBlocks || len(b.Text) >= longBlock {
		stride = 8<<10 + 64 // A power of two would crowd one set of the cache.
	}
	if bytes.IndexByte(b.sample(), 0) >= 0 {
		return true
	}
	for at := len(b.Text) - 1; at > sampleSize && !b.isExaminedWhole(); at -= stride {
		if b.Text[at] == 0 || b.Text[at-1] == 0 {
			return true
		}
	}
	return false
}

func pastASCII(text []byte) []byte { return text[simd.ASCIIPrefix(text):] }

// isUTF8 judges the block by its first characters that are not ASCII. In another encoding, nearly any
// of those is invalid.
func (b *Block) isUTF8() bool {
	const enough, long = 128, 64 << 10
	var start int
	if b.Index == 0 || b.isExaminedWhole() {
		start = b.asciiSize()
	} else {
		start = simd.ASCIIPrefix(b.sample())
	}
	end := min(start+enough, len(b.Text))
	if b.Index > 0 { // A window may start inside a character.
		start = max(start, char.Start(b.Text, utf8.UTFMax))
	}
	if len(b.Text) > long { // A window may also end inside a character.
		end = min(end, len(b.Text)-utf8.UTFMax)
	}
	return start >= end || utf8.Valid(b.Text[char.Start(b.Text, start):char.Start(b.Text, end)])
}

// hasEscapes reports whether the block has escape sequences that hide a match. Far into a named file they count
// unchecked, since checking would double the time of the search.
func (e *Examiner) hasEscapes(b *Block) bool {
	if e.wanted&Escapes == 0 || !ansi.IsIn(b.sample()) {
		return false
	}
	if b.IsNamed && !b.isExaminedWhole() {
		return true
	}
	e.scratch = ansi.Strip(e.scratch[:0], b.Text)
	return matches(&e.same, e.pattern, e.scratch)
}

func (e *Examiner) hasOtherForm(b *Block) bool {
	if !e.needsUTF8 || e.wanted&OtherForm == 0 || e.hasMatch.Load() {
		return false
	}
	other := e.otherForm()
	return other != nil && matches(&e.other, other, b.fromFirstNonASCII())
}

func (e *Examiner) hasCurlyApostrophe(b *Block) bool {
	curly := e.curly()
	return curly != nil && !e.hasMatch.Load() && matches(&e.curled, curly, b.fromFirstNonASCII())
}

// fromFirstNonASCII returns the block's lines from the first that is not ASCII.
func (b *Block) fromFirstNonASCII() []byte {
	if b.asciiSize() == len(b.Text) {
		return nil
	}
	return b.Text[char.LineStart(b.Text, b.asciiSize(), '\n'):]
}

func matches(m *matcher.Matcher, pattern *matcher.Pattern, text []byte) bool {
	if len(text) == 0 {
		return false
	}
	if *m == nil {
		*m = pattern.NewMatcher()
	}
	(*m).Reset(text)
	at, err := (*m).FindLine(0)
	return at >= 0 && at < len(text) && err == nil
}

func containsAny(text []byte, parts [][]byte) bool {
	return slices.ContainsFunc(parts, func(part []byte) bool { return bytes.Contains(text, part) })
}
