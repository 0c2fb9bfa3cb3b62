package syntax

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/accent"
)

// A Dialect is a way to write regular expressions.
type Dialect int

// The dialects.
const (
	Basic Dialect = iota
	Extended
	Perl
	Verbatim // In this dialect every character stands for itself.
	Rust
)

// Options says how expressions are read.
type Options struct {
	Dialect    Dialect
	IgnoreCase bool
	char.Edges
	// StrictUTF8 says that an invalid byte is not a character: no negated class matches it, and in a
	// literal it does not match part of a valid character.
	StrictUTF8 bool
	// IgnoresAccents says that the text will have no accents, so each letter stands for its base
	// letter.
	IgnoresAccents bool
	// KeepsCaseClasses makes [:upper:] and [:lower:] mean what they say even if case is ignored.
	KeepsCaseClasses bool
	// ByteEscapes makes each byte a character if a Perl expression has an escape from \x80 to \xFF.
	ByteEscapes bool
	// WholeEndings keeps a match from taking only the first byte of a line ending. That is always so for a
	// match that can span lines.
	WholeEndings bool
	// LiteralEndings lets \r and \n match only themselves, even where a CRLF is one line ending.
	LiteralEndings bool
	// UnicodeClasses makes \d, \s and \w follow Unicode in a Perl or Rust expression, and DotAll lets a dot
	// match a newline there.
	UnicodeClasses, DotAll bool
	// InnerAnchors makes a Perl expression start with the flag (?m).
	InnerAnchors bool
	// RefusesNUL makes it an error for a Rust expression to name a NUL.
	RefusesNUL bool
	// OrderedLiterals prefers the first of the verbatim patterns that match at one place.
	OrderedLiterals bool
}

// PrefersFirst reports whether the first branch that matches wins, and not the longest.
func (o *Options) PrefersFirst() bool {
	return o.Dialect == Perl || o.Dialect == Rust || o.OrderedLiterals
}

// IsPlain reports whether a Rust expression is valid, and stands for its own text.
func (o *Options) IsPlain(expression []byte) bool {
	isSpecial := func(r rune) bool { return strings.ContainsRune(rustOperators, r) || o.whyUnmatchable(r) != "" }
	return !bytes.ContainsFunc(expression, isSpecial)
}

// IsInLowerCase reports whether some Rust expressions name a character, and no capital letter.
func IsInLowerCase(expressions [][]byte, opts Options) bool {
	e, err := Parse(expressions, opts)
	return err == nil && e.hasLiteral && !e.hasCapital
}

// An Expression is the alternation of some regular expressions. Except in Rust's dialect, each of them
// numbers its groups from 1.
type Expression struct {
	Tree *Node
	Options
	Groups int // Groups is the most groups that any of them has.
	Names  map[string][]int
	// MixesCase says that an inline flag overrides IgnoreCase for some part.
	MixesCase bool
	// Warnings are about things that are allowed but seldom meant.
	Warnings []Diagnostic

	// needsBytes says that some part matches single bytes, so the whole must be read again for that encoding.
	needsBytes bool
	// hasLiteral and hasCapital are about the characters that a Rust expression names.
	hasLiteral, hasCapital bool
}

// A Diagnostic is a message about a pattern. LibraryMessage is the wording of the C library that
// defines the dialect, glibc or PCRE2. Either text is empty if its author says nothing in this case.
type Diagnostic struct{ Message, LibraryMessage string }

// An Error is the first fault of one expression.
type Error struct {
	Diagnostic
	Index int // Index is that of the expression, or -1 if they are at fault together.
}

// Errors holds the faults of all expressions.
type Errors []Error

func (e Errors) Error() string { return e[0].Message }

// Parse returns the tree of some expressions. Its error is of the type Errors.
func Parse(expressions [][]byte, opts Options) (*Expression, error) {
	if opts.Dialect == Perl {
		err := opts.applyLeadingVerbs(expressions)
		if err != nil {
			return nil, Errors{{Diagnostic{Message: err.Error()}, -1}}
		}
	}
	e := &Expression{Options: opts, Names: map[string][]int{}}
	classes := map[string]Class{}
	trees := make([]*Node, len(expressions))
	var faults Errors
	for i, text := range expressions {
		s := scanner{Expression: e, classes: classes, text: text}
		trees[i] = s.parse()
		if s.fault != nil {
			faults = append(faults, Error{*s.fault, i})
		}
	}
	if faults != nil {
		return nil, faults
	}
	if e.needsBytes && opts.Encoding != char.Bytes {
		opts.Encoding = char.Bytes
		return Parse(expressions, opts)
	}
	e.Tree = Alternate(trees...)
	// A pattern that cannot read a terminator is searched line by line, which is faster.
	e.Multiline = e.Multiline && e.Tree.MayRead(rune(e.Terminator()))
	if e.Multiline || e.WholeEndings {
		e.keepEndingsWhole()
	}
	return e, nil
}

// A scanner is a parser's position in one expression.
type scanner struct {
	*Expression
	classes map[string]Class // classes caches the named classes met so far.

	text  []byte
	at    int
	fault *Diagnostic
}

func (s *scanner) parse() *Node {
	switch s.Dialect {
	case Perl:
		return parsePerl(s)
	case Rust:
		return parseRust(s)
	case Verbatim:
		var parts []*Node
		for !s.atEnd() {
			parts = appendPart(parts, s.literal(s.takeRune(), s.IgnoreCase))
		}
		return Concat(parts...)
	}
	tree, _ := (&posixParser{scanner: s, extended: s.Dialect == Extended}).alternation()
	return tree
}

// fail records the first error, with the pattern and a caret under the place, and ends the parse.
func (s *scanner) fail(at int, message, libraryMessage string) *Node {
	const margin = 60
	if s.fault == nil {
		from, to := char.Start(s.text, max(at-margin, 0)), char.Start(s.text, min(at+margin, len(s.text)))
		shown := bytes.ReplaceAll(s.text[from:to], []byte("\t"), []byte(" "))
		s.fault = &Diagnostic{LibraryMessage: libraryMessage, Message: fmt.Sprintf("%s, at character %d\n  %s\n  %*s",
			message, utf8.RuneCount(s.text[:at])+1, shown, utf8.RuneCount(s.text[from:at])+1, "^")}
	}
	s.at = len(s.text)
	return Concat()
}

func (s *scanner) tooDeep(at int) *Node {
	return s.fail(at, fmt.Sprintf("groups and repeats nest more than %d deep", MaxDepth), StackOverflow)
}

// StackOverflow is the library's message for nesting that is too deep. It comes without a place.
const StackOverflow = "stack overflow"

func (s *scanner) warn(message, libraryMessage string) {
	warning := (Diagnostic{message, libraryMessage})
	if !slices.Contains(s.Warnings, warning) {
		s.Warnings = append(s.Warnings, warning)
	}
}

func (s *scanner) atEnd() bool { return s.at == len(s.text) }

func (s *scanner) sees(prefix string) bool {
	return len(s.text)-s.at >= len(prefix) && string(s.text[s.at:s.at+len(prefix)]) == prefix
}

func (s *scanner) seesDigit() bool { return !s.atEnd() && s.text[s.at]-'0' < 10 }

func (s *scanner) take(prefix string) bool {
	if !s.sees(prefix) {
		return false
	}
	s.at += len(prefix)
	return true
}

func (s *scanner) skipPast(b byte) (found bool) {
	_, rest, found := bytes.Cut(s.text[s.at:], []byte{b})
	s.at = len(s.text) - len(rest)
	return found
}

// textEdge returns the assertion for an end of the subject, which is a line or the whole text.
func (s *scanner) textEdge(ofLine, ofText Assertion) *Node {
	if s.Multiline {
		return ofText.Node()
	}
	return ofLine.Node()
}

func (s *scanner) takeRune() rune {
	r, size := s.Encoding.Decode(s.text[s.at:])
	s.at += size
	return r
}

// number reads a decimal number, or returns -1 if there are no digits. Any number over the limit is
// read as limit+1.
func (s *scanner) number(limit int) int {
	n := -1
	for ; s.seesDigit(); s.at++ {
		n = min(max(n, 0)*10+int(s.text[s.at]-'0'), limit+1)
	}
	return n
}

func (s *scanner) literal(r rune, fold bool) *Node {
	if s.IgnoresAccents {
		r = accent.Base(r)
	}
	if r < 0 {
		return Concat()
	}
	return &Node{Op: OpLiteral, Runes: []rune{r}, Fold: fold}
}

// appendPart appends a part, and merges it with the part before if both are literals.
func appendPart(parts []*Node, part *Node) []*Node {
	last := len(parts) - 1
	if last < 0 || parts[last].Op != OpLiteral || part.Op != OpLiteral || parts[last].Fold != part.Fold {
		return append(parts, part)
	}
	parts[last].Runes = append(parts[last].Runes, part.Runes...)
	return parts
}

// class returns the class of some pairs, or of all other characters.
func (s *scanner) class(pairs []rune, negated bool) Class {
	if s.Encoding == char.Bytes {
		return asBytes(pairs, negated)
	}
	if s.IgnoresAccents {
		pairs = withBases(pairs)
	}
	switch {
	case !negated:
		return Merged(pairs)
	case s.StrictUTF8:
		return complement(pairs)
	}
	return Merged(append(complement(pairs), invalidBytesOutside(pairs)...))
}

// named returns a POSIX class or the class "word". It returns nil if there is no class of that name.
func (s *scanner) named(name string) Class {
	return s.cached(name, func() Class {
		switch named := char.NamedClass(name); {
		case name == "word":
			return s.WordClass()
		case named == nil:
			return nil
		case s.Encoding == char.Bytes || s.Dialect == Perl:
			return asciiOf(named)
		default:
			return named.Ranges()
		}
	})
}

// cached builds a class only once for all the expressions.
func (s *scanner) cached(key string, build func() Class) Class {
	class, isKnown := s.classes[key]
	if !isKnown {
		class = build()
		s.classes[key] = class
	}
	return class
}

// WordClass returns the characters that words are made of.
func (o *Options) WordClass() Class {
	switch {
	case o.HasASCIIWords():
		return asciiClass("word")
	case o.Words == char.CategoryWords:
		return char.Property("Xwd").Ranges()
	case o.Words == char.StandardWords:
		return char.StandardWordClass().Ranges()
	}
	return unicodeWords()
}

// EdgeLetters returns the invalid bytes that count as word characters for Assertion.IsWordEdge.
func (o *Options) EdgeLetters() Class {
	return byteClass(o.IsEdgeLetter, 0xff)
}
