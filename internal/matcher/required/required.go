// Package required says which strings a text must hold for a pattern to match in it. The strings are meant
// without regard to case.
//
// Start reading at Text. literals.go derives one from a regular expression, as in Russ Cox's "Regular Expression
// Matching with a Trigram Index". The prefilters of package regex take their literals from there too.
package required

import (
	"slices"
	"strconv"
	"strings"
)

// A Text is a condition on the strings that a text holds. Every text meets the zero value.
type Text struct {
	Op      Op
	Literal string
	Sub     []Text
}

// An Op is a kind of condition.
type Op uint8

// The kinds of condition.
const (
	OpAll     Op = iota // The text meets each of Sub.
	OpAny               // It meets one of Sub.
	OpLiteral           // It holds Literal, which is not empty.
)

// Literal returns the condition that a text holds a string.
func Literal(s string) Text {
	if s == "" {
		return Text{}
	}
	return Text{Op: OpLiteral, Literal: s}
}

// All returns the condition that each of some conditions is met.
func All(parts ...Text) Text { return combine(OpAll, parts) }

// Any returns the condition that one of some conditions is met.
func Any(parts ...Text) Text {
	if slices.ContainsFunc(parts, Text.IsAlwaysMet) {
		return Text{}
	}
	return combine(OpAny, parts)
}

func combine(op Op, parts []Text) Text {
	t := Text{Op: op}
	for _, part := range parts {
		if part.Op == op {
			t.Sub = append(t.Sub, part.Sub...)
		} else {
			t.Sub = append(t.Sub, part)
		}
	}
	if len(t.Sub) == 1 {
		return t.Sub[0]
	}
	return t
}

func anyOf(literals []string) Text {
	parts := make([]Text, len(literals))
	for i, literal := range literals {
		parts[i] = Literal(literal)
	}
	return Any(parts...)
}

// holdsOneOf reports whether a text that meets the condition plainly holds one of some sorted literals.
func (t Text) holdsOneOf(literals []string) bool {
	switch t.Op {
	case OpLiteral:
		_, isAmong := slices.BinarySearch(literals, t.Literal)
		return isAmong
	case OpAll:
		return slices.ContainsFunc(t.Sub, func(sub Text) bool { return sub.holdsOneOf(literals) })
	}
	return !slices.ContainsFunc(t.Sub, func(sub Text) bool { return !sub.holdsOneOf(literals) })
}

// IsAlwaysMet reports whether the condition requires nothing.
func (t Text) IsAlwaysMet() bool { return t.Op == OpAll && len(t.Sub) == 0 }

// WithLiterals returns the condition with another in place of each literal.
func (t Text) WithLiterals(change func(literal string) Text) Text {
	if t.Op == OpLiteral {
		return change(t.Literal)
	}
	parts := make([]Text, len(t.Sub))
	for i, sub := range t.Sub {
		parts[i] = sub.WithLiterals(change)
	}
	if t.Op == OpAny {
		return Any(parts...)
	}
	return All(parts...)
}

func (t Text) String() string {
	if t.Op == OpLiteral {
		return strconv.Quote(t.Literal)
	}
	parts := make([]string, len(t.Sub))
	for i, sub := range t.Sub {
		parts[i] = sub.String()
		if sub.Op != OpLiteral {
			parts[i] = "(" + parts[i] + ")"
		}
	}
	return strings.Join(parts, [...]string{OpAll: " and ", OpAny: " or "}[t.Op])
}
