package regex

import (
	"encoding/binary"
	"fmt"
	"regexp/syntax"
	"slices"
)

// factored returns a tree whose alternatives share what they start with, as in a trie: ab|ac becomes
// a(b|c). Otherwise each state of the automaton would hold a thread for every pattern of a long list.
func factored(tree *syntax.Regexp) *syntax.Regexp {
	same := *tree
	same.Sub = nil
	for _, sub := range tree.Sub {
		same.Sub = append(same.Sub, factored(sub))
	}
	if tree.Op == syntax.OpAlternate {
		return sharingStarts(same.Sub, maxDepth)
	}
	return &same
}

func sharingStarts(branches []*syntax.Regexp, depth int) *syntax.Regexp {
	if len(branches) == 1 || depth == 0 {
		return alternate(branches)
	}
	var firsts []*syntax.Regexp
	var rests [][]*syntax.Regexp
	groupOf := map[string]int{}
	for _, branch := range branches {
		first, rest := splitFirst(branch)
		key := string(appendKey(nil, first))
		group, seen := groupOf[key]
		if !seen {
			group, groupOf[key] = len(firsts), len(firsts)
			firsts, rests = append(firsts, first), append(rests, nil)
		}
		rests[group] = append(rests[group], concat(rest))
	}
	if len(firsts) == 1 && firsts[0].Op == syntax.OpEmptyMatch && !slices.ContainsFunc(rests[0], isNotEmpty) {
		return firsts[0]
	}
	for group, first := range firsts {
		firsts[group] = concat([]*syntax.Regexp{first, sharingStarts(rests[group], depth-1)})
	}
	return alternate(firsts)
}

func isNotEmpty(tree *syntax.Regexp) bool { return tree.Op != syntax.OpEmptyMatch }

// splitFirst returns the first character, class, assertion or group of a branch, and what follows.
func splitFirst(tree *syntax.Regexp) (first *syntax.Regexp, rest []*syntax.Regexp) {
	switch {
	case tree.Op == syntax.OpConcat:
		first, rest = splitFirst(tree.Sub[0])
		return first, append(rest, tree.Sub[1:]...)
	case tree.Op == syntax.OpLiteral && len(tree.Rune) > 1:
		head, tail := *tree, *tree
		head.Rune, tail.Rune = tree.Rune[:1], tree.Rune[1:]
		return &head, []*syntax.Regexp{&tail}
	}
	return tree, nil
}

// appendKey gives two trees the same bytes only if they are the same.
func appendKey(key []byte, tree *syntax.Regexp) []byte {
	const largeClass = 64
	for _, n := range []int{int(tree.Op), tree.Min, tree.Max, tree.Cap, len(tree.Rune), len(tree.Sub)} {
		key = binary.AppendVarint(key, int64(n))
	}
	if tree.Op == syntax.OpCharClass && len(tree.Rune) > largeClass { // the uses of \w share their ranges
		return fmt.Appendf(key, "%p;", tree.Rune)
	}
	for _, r := range tree.Rune {
		key = binary.AppendVarint(key, int64(r))
	}
	for _, sub := range tree.Sub {
		key = appendKey(key, sub)
	}
	return key
}
