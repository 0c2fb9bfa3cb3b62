package regex

import (
	"regexp/syntax"
	"slices"
	"unicode/utf8"
)

func concat(parts []*syntax.Regexp) *syntax.Regexp {
	return combine(syntax.OpConcat, syntax.OpEmptyMatch, parts)
}

func alternate(parts []*syntax.Regexp) *syntax.Regexp {
	return combine(syntax.OpAlternate, syntax.OpNoMatch, parts)
}

func combine(op, ifNone syntax.Op, parts []*syntax.Regexp) *syntax.Regexp {
	switch len(parts) {
	case 0:
		return &syntax.Regexp{Op: ifNone}
	case 1:
		return parts[0]
	}
	return &syntax.Regexp{Op: op, Sub: parts}
}

// reversed returns the tree that matches the same text read from right to left. Assertions stay as
// they are: the automaton tells them which side is which.
func reversed(tree *syntax.Regexp) *syntax.Regexp {
	mirror := *tree
	if tree.Op == syntax.OpLiteral {
		mirror.Rune = slices.Clone(tree.Rune)
		slices.Reverse(mirror.Rune)
	}
	mirror.Sub = nil
	for _, sub := range slices.Backward(tree.Sub) {
		mirror.Sub = append(mirror.Sub, reversed(sub))
	}
	return &mirror
}

// expandedSize counts the parts of a tree with its repeats written out, stopping just past maxSize.
func expandedSize(tree *syntax.Regexp) int64 {
	size := int64(0)
	for _, sub := range tree.Sub {
		size += expandedSize(sub)
	}
	switch tree.Op {
	case syntax.OpLiteral:
		size = int64(len(tree.Rune))
	case syntax.OpRepeat:
		size *= int64(max(tree.Min, tree.Max, 1))
	}
	return min(size+1, maxSize+1)
}

// maxLength returns a bound on the bytes in a match, or -1. The tree is within maxSize.
func maxLength(tree *syntax.Regexp) int {
	length := 0
	for _, sub := range tree.Sub {
		switch n := maxLength(sub); {
		case n < 0:
			return -1
		case tree.Op == syntax.OpAlternate:
			length = max(length, n)
		default:
			length += n
		}
	}
	switch tree.Op {
	case syntax.OpLiteral:
		return len(tree.Rune) * utf8.UTFMax
	case syntax.OpCharClass:
		return utf8.UTFMax
	case syntax.OpRepeat:
		return max(length*tree.Max, -1)
	}
	return length
}
