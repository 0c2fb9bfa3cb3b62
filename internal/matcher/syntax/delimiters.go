package syntax

import (
	"slices"
	"unicode"
)

// ByDelimiters replaces the back-references to a group of one delimiter by a branch for each delimiter, so
// (["']).*?\1 becomes ".*?"|'.*?'. The result has the same matches. ByDelimiters returns nil if the tree has no
// such references, or would still not be regular. Benchmark: quoted.
func (n *Node) ByDelimiters() *Node {
	const largest = 256
	items := n.Items()
	at := slices.IndexFunc(items, func(item *Node) bool { return item.Op == OpCapture && item.Sub[0].Class.delimiters() != nil })
	if at < 0 || n.IsRegular() || n.Size() > largest {
		return nil
	}
	group, rest := items[at], Concat(items[at+1:]...)
	var branches []*Node
	for _, r := range group.Sub[0].Class.delimiters() {
		delimiter := &Node{Op: OpLiteral, Runes: []rune{r}}
		branches = append(branches, Concat(delimiter, rest.withReferencesTo(group, delimiter)))
	}
	spelled := Concat(append(slices.Clone(items[:at]), Alternate(branches...))...)
	if !spelled.IsRegular() {
		return nil
	}
	return spelled
}

// delimiters returns the members of a small class of printable ASCII that has no letters, or nil for any other
// class. Such characters have no other case, and end no line.
func (c Class) delimiters() (members []rune) {
	const most = 8
	for pair := range slices.Chunk(c, 2) {
		for r := pair[0]; r <= pair[1]; r++ {
			if len(members) == most || r < ' ' || r > unicode.MaxASCII || unicode.IsLetter(r) {
				return nil
			}
			members = append(members, r)
		}
	}
	return members
}

// withReferencesTo returns the tree with another in place of each reference to a group.
func (n *Node) withReferencesTo(group, text *Node) *Node {
	if n.Op == OpBackReference && n.Target == group {
		return text
	}
	return n.WithSubs(func(sub *Node) *Node { return sub.withReferencesTo(group, text) })
}
