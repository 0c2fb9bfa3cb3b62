package syntax

import (
	"slices"
	"unicode"
)

// ByDelimiters returns a regular tree that matches just as this one does, if all that is irregular in this one is
// references to a group of one delimiter. (["']).*?\1 becomes ".*?"|'.*?'. Otherwise it returns nil.
// Benchmark: quoted.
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

// delimiters returns the members of a class if they are a few marks of ASCII, and otherwise nil. A mark has no
// other case and ends no line.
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
