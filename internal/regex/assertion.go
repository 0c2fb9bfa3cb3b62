package regex

import (
	"regexp/syntax"
	"slices"
)

// A kind is all that assertions need to know about a neighbouring character.
type kind uint8

const (
	lineEdge kind = iota // there is none
	finalCR              // the carriage return of a CRLF
	wordChar
	otherChar
)

// A wordAssertion is one that regexp/syntax lacks, or has only for ASCII. It goes through the
// compiler as an empty group with this number; no other groups are kept.
type wordAssertion int

const (
	wordStart wordAssertion = iota + 1
	wordEnd
	wordEdge
	notWordEdge
	noWordBefore
	noWordAfter
)

func (a wordAssertion) node() *syntax.Regexp {
	return &syntax.Regexp{Op: syntax.OpCapture, Cap: int(a), Sub: []*syntax.Regexp{{Op: syntax.OpEmptyMatch}}}
}

func assertsWords(prog *syntax.Prog) bool {
	return slices.ContainsFunc(prog.Inst, func(inst syntax.Inst) bool { return inst.Op == syntax.InstCapture })
}

// holds reports whether an assertion's instruction lets a thread pass between two characters.
func holds(inst *syntax.Inst, left, right kind) bool {
	if inst.Op == syntax.InstEmptyWidth {
		if syntax.EmptyOp(inst.Arg) == syntax.EmptyBeginText {
			return left == lineEdge
		}
		return right == lineEdge || right == finalCR
	}
	before, after := left == wordChar, right == wordChar
	switch wordAssertion(inst.Arg / 2) {
	case wordStart:
		return !before && after
	case wordEnd:
		return before && !after
	case wordEdge:
		return before != after
	case notWordEdge:
		return before == after
	case noWordBefore:
		return !before
	case noWordAfter:
		return !after
	}
	return true
}
