// Package code reads just enough of a program to tell its comments and strings from its code, and to find its
// functions. It knows nothing of searching. It accepts any bytes, and takes linear time.
//
// Start reading at File. A language is a row in languages.go. lexer.go finds the comments and strings by that row,
// with the help of hooks.go. tokens.go cuts up the code that remains, and braces.go or indentation.go finds the
// definitions in it. prose.go is for the texts that are not programs.
package code

import (
	"bytes"
	"math"
	"sort"

	"bmgrep/internal/char"
)

// MaxSize is the size of the largest text that can be read.
const MaxSize = math.MaxInt32

// Kinds is a set of the kinds of text.
type Kinds uint8

// The kinds. Each byte is of one of the first three. The name in a definition is also code.
const (
	Code Kinds = 1 << iota
	Comments
	Strings
	Definitions
)

// A span is a stretch of the text.
type span struct {
	start, end int32
	kind       Kinds
}

// A Scope is a function, a class or other type, or a section.
type Scope struct {
	// The scope is text[Start:End], with its decorators. It takes in the rest of its first and last lines if
	// they hold no other code.
	Start, End int
	// The name is text[NameStart:NameEnd].
	NameStart, NameEnd int
	IsFunction         bool
}

// A File answers questions about one text, and reads no more of it than those need. It keeps its memory from one
// text to the next.
type File struct {
	lexer      lexer
	parser     parser
	isOutlined bool
	// owners divides the text by the scope that each part belongs to.
	owners []owner
}

// An owner is the scope of the text from a position up to the next owner. The scope is nil outside all of them.
type owner struct {
	from  int
	scope *Scope
}

// Reset starts on a text of at most MaxSize bytes.
func (f *File) Reset(language *Language, text []byte) {
	f.lexer.reset(language, text)
	f.isOutlined = false
}

// IsIn reports whether text[start:end] lies wholly in some kinds of text. An empty stretch is of the kind of the
// byte after it.
func (f *File) IsIn(kinds Kinds, start, end int) bool {
	end = max(end, start+1)
	if kinds&^Definitions != 0 && f.kindsOf(start, end)&^kinds == 0 {
		return true
	}
	if kinds&Definitions == 0 {
		return false
	}
	f.outline()
	names := spansFrom(f.parser.names, start)
	return len(names) > 0 && int(names[0].start) <= start && end <= int(names[0].end)
}

func (f *File) kindsOf(start, end int) (kinds Kinds) {
	f.lexer.readTo(end)
	for _, s := range spansFrom(f.lexer.spans, start) {
		if int(s.start) >= end {
			break
		}
		if int(s.start) > start {
			kinds |= Code
		}
		kinds, start = kinds|s.kind, int(s.end)
	}
	if start < end {
		kinds |= Code
	}
	return kinds
}

// spansFrom returns the spans that end after a position.
func spansFrom(spans []span, at int) []span {
	return spans[sort.Search(len(spans), func(i int) bool { return int(spans[i].end) > at }):]
}

// ScopeAt returns the innermost function around a position, or else the innermost type, or else nil. The scope is
// valid until the next Reset.
func (f *File) ScopeAt(at int) *Scope { return f.owners[f.ownerAt(at)].scope }

func (f *File) ownerAt(at int) int {
	f.outline()
	return sort.Search(len(f.owners), func(i int) bool { return f.owners[i].from > at }) - 1
}

// ScopeBelow returns the next scope that starts after a position, unless another ends first.
func (f *File) ScopeBelow(at int) *Scope {
	next := f.ownerAt(at) + 1
	if next == len(f.owners) || f.owners[next].scope == nil || f.owners[next].scope.Start <= at {
		return nil
	}
	return f.owners[next].scope
}

// CommentStart returns the start of the lines of comment that touch a scope from above, or else that of the scope.
func (f *File) CommentStart(s *Scope) int {
	text, start := f.lexer.text, s.Start
	above := len(f.lexer.spans) - len(spansFrom(f.lexer.spans, start)) - 1
	for ; above >= 0 && f.lexer.spans[above].kind == Comments; above-- {
		comment := f.lexer.spans[above]
		between := text[comment.end:start]
		lineStart, isFirst := indentBefore(text, int(comment.start))
		if !isFirst || !isBlank(between) || bytes.Count(between, []byte("\n")) > 1 {
			break
		}
		start = lineStart
	}
	return start
}

func (f *File) outline() {
	if f.isOutlined {
		return
	}
	f.isOutlined = true
	f.parser.parse(&f.lexer, 0, len(f.lexer.text))
	f.findOwners(f.parser.scopes)
}

// Expect says that all questions will be about text[first:last]. Of a C file, only the functions there are then
// parsed, provided that their braces balance. Benchmark: function-rare.
func (f *File) Expect(first, last int) {
	if f.isOutlined || !f.lexer.isFlat {
		return
	}
	text := f.lexer.text
	start, end := 0, len(text)
	before := bytes.LastIndex(text[:first], []byte("\n}\n"))
	if before >= 0 && f.endsFunction(before) {
		start = nextLine(text, before+1)
	}
	after := bytes.Index(text[last:], []byte("\n}\n"))
	if after >= 0 && f.endsFunction(last+after) {
		end = nextLine(text, last+after+1)
	}
	f.isOutlined = f.parser.parse(&f.lexer, start, end) || end-start == len(text)
	f.findOwners(f.parser.scopes)
}

// endsFunction reports whether the brace that is alone in the line after a position is code, and follows an indented
// line. In code that is indented at all, such a brace is outside any other.
func (f *File) endsFunction(newline int) bool {
	text := f.lexer.text
	return f.IsIn(Code, newline, newline+2) && indentOf(text[char.LineStart(text, newline, '\n'):]) > 0
}

// findOwners takes scopes in the order of their starts. One that outlasts the scope around it is cut short.
func (f *File) findOwners(scopes []Scope) {
	type nesting struct {
		end   int
		owner *Scope
	}
	f.owners = append(f.owners[:0], owner{})
	open := []nesting{{end: math.MaxInt}}
	closeBefore := func(at int) {
		for last := len(open) - 1; open[last].end <= at; last-- {
			f.addOwner(open[last].end, open[last-1].owner)
			open = open[:last]
		}
	}
	for i := range scopes {
		s := &scopes[i]
		closeBefore(s.Start)
		around := open[len(open)-1]
		s.End = min(s.End, around.end)
		if !s.IsFunction && around.owner != nil && around.owner.IsFunction {
			continue
		}
		open = append(open, nesting{s.End, s})
		f.addOwner(s.Start, s)
	}
	closeBefore(math.MaxInt - 1)
}

func (f *File) addOwner(from int, s *Scope) {
	last := len(f.owners) - 1
	if f.owners[last].from == from {
		f.owners = f.owners[:last]
	}
	f.owners = append(f.owners, owner{from, s})
}

// indentBefore returns where the blanks before a position start, and whether that is the start of a line.
func indentBefore(text []byte, at int) (start int, startsLine bool) {
	for at > 0 && (text[at-1] == ' ' || text[at-1] == '\t') {
		at--
	}
	return at, at == 0 || text[at-1] == '\n'
}

func isBlank(text []byte) bool { return len(bytes.TrimSpace(text)) == 0 }

func isSpace(b byte) bool { return b == ' ' || '\t' <= b && b <= '\r' }

// isWordByte takes every byte beyond ASCII for part of a letter.
func isWordByte(b byte) bool { return b >= 0x80 || char.IsASCIIWord(b) }

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func lineEnd(text []byte, at int) int { return char.LineEnd(text, at, '\n') }

// nextLine returns the start of the line after the one that holds a position, or the end of the text.
func nextLine(text []byte, at int) int { return min(lineEnd(text, at)+1, len(text)) }

func hasPrefix(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix
}
