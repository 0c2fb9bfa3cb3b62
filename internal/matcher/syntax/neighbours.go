package syntax

import (
	"slices"
	"unicode"
)

// ApproximationWithNeighbours is an Approximation that also reads the character that a negative look-around is
// about. For (?<![a-z])id(?!=) it is (^|[^a-z])id($|[^=]). It passes fewer places, at a higher cost for each. It
// returns nil if the tree has no such look-around.
func (n *Node) ApproximationWithNeighbours() (approximation *Node, lead Lead) {
	items := n.Items()
	hasNegation := slices.ContainsFunc(items, (*Node).excludesOneCharacter)
	for i, item := range items {
		if item.excludesOneCharacter() {
			items[i] = item.asPositiveLook()
		}
	}
	positive := Concat(items...)
	behind := positive.leadingLookBehind()
	switch {
	case behind != nil && behind.isLineStartOrOneCharacter():
		return Concat(behind, positive.withoutLead()), Lead{Length: 1, IsOptional: true}
	case hasNegation:
		return positive.Approximation()
	}
	return nil, Lead{}
}

func (n *Node) excludesOneCharacter() bool {
	return n.Op == OpLook && n.Negated && len(n.Sub) == 1 && n.Sub[0].IsOneCharacter()
}

// asPositiveLook takes a look-around that excludes one character, and returns one that holds wherever that does.
func (n *Node) asPositiveLook() *Node {
	excluded, edge := n.Sub[0].Class, LineEnd
	if n.Sub[0].Op == OpLiteral {
		excluded = Only(n.Sub[0].Runes[0], n.Sub[0].Fold)
	}
	if n.Behind {
		edge = LineStart
	}
	others := Class{0, unicode.MaxRune}.difference(excluded)
	return &Node{Op: OpLook, Behind: n.Behind, Sub: []*Node{edge.Node(), others.Node()}}
}

func (n *Node) isLineStartOrOneCharacter() bool {
	isNeither := func(branch *Node) bool {
		return !branch.IsOneCharacter() && (branch.Op != OpAssert || branch.Assertion != LineStart)
	}
	return n.Op == OpAlternate && !slices.ContainsFunc(n.Sub, isNeither) && !n.hasFixedLength()
}
