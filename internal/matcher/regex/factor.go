package regex

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"

	"bmgrep/internal/matcher/syntax"
)

// factored returns a tree whose alternatives share their common prefixes, as in a trie: ab|ac becomes
// a(b|c). Otherwise each DFA state would hold a thread for every pattern of a long list.
func factored(tree *syntax.Node) *syntax.Node {
	tree = tree.WithSubs(factored)
	if tree.Op == syntax.OpAlternate {
		return factorPrefixes(tree.Sub, syntax.MaxDepth)
	}
	return tree
}

func factorPrefixes(branches []*syntax.Node, depth int) *syntax.Node {
	if len(branches) <= 1 || depth == 0 {
		return syntax.Alternate(branches...)
	}
	var firsts []*syntax.Node
	var rests [][]*syntax.Node
	groupOf := map[string]int{}
	for _, branch := range branches {
		first, rest := splitFirst(branch)
		key := string(appendKey(nil, first))
		group, seen := groupOf[key]
		if !seen {
			group, groupOf[key] = len(firsts), len(firsts)
			firsts, rests = append(firsts, first), append(rests, nil)
		}
		rests[group] = append(rests[group], syntax.Concat(rest...))
	}
	if len(firsts) == 1 && firsts[0].IsEmpty() && !slices.ContainsFunc(rests[0], isNotEmpty) {
		return firsts[0]
	}
	for group, first := range firsts {
		firsts[group] = syntax.Concat(first, factorPrefixes(rests[group], depth-1))
	}
	return syntax.Alternate(firsts...)
}

func isNotEmpty(tree *syntax.Node) bool { return !tree.IsEmpty() }

// splitFirst returns the first character, class, assertion or group of a branch, and what follows.
func splitFirst(tree *syntax.Node) (first *syntax.Node, rest []*syntax.Node) {
	switch {
	case tree.Op == syntax.OpConcat && !tree.IsEmpty():
		first, rest = splitFirst(tree.Sub[0])
		return first, append(rest, tree.Sub[1:]...)
	case tree.Op == syntax.OpLiteral && len(tree.Runes) > 1:
		head, tail := *tree, *tree
		head.Runes, tail.Runes = tree.Runes[:1], tree.Runes[1:]
		return &head, []*syntax.Node{&tail}
	}
	return tree, nil
}

// appendKey appends a key that is the same for two trees only if the trees are.
func appendKey(key []byte, tree *syntax.Node) []byte {
	const largeClass = 64
	for _, n := range []int{int(tree.Op), int(tree.Assertion), tree.Min, tree.Max, len(tree.Runes), len(tree.Class), len(tree.Sub)} {
		key = binary.AppendVarint(key, int64(n))
	}
	key = strconv.AppendBool(strconv.AppendBool(key, tree.Fold), tree.Lazy)
	if len(tree.Class) > largeClass { // The uses of a class such as \w share one slice, so its address will do.
		return fmt.Appendf(key, "%p;", tree.Class)
	}
	for _, r := range slices.Concat(tree.Runes, tree.Class) {
		key = binary.AppendVarint(key, int64(r))
	}
	for _, sub := range tree.Sub {
		key = appendKey(key, sub)
	}
	return key
}
