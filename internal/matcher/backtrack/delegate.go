package backtrack

import "bmgrep/internal/matcher/syntax"

// concat compiles a concatenation, and leaves as many of its last items as it can to an automaton.
func (c *compiler) concat(items []*syntax.Node, end continuation) {
	tail := len(items)
	for end != continues && tail > 0 && c.isDelegable(items[tail-1], end) {
		tail--
	}
	for i, item := range items {
		switch {
		case i == tail && c.delegate(syntax.Concat(items[tail:]...), end):
			return
		case i == len(items)-1:
			c.compile(item, end)
		default:
			c.compile(item, continues)
		}
	}
}

func (c *compiler) isDelegable(tree *syntax.Node, end continuation) bool {
	hasKeptGroup := tree.Has(func(n *syntax.Node) bool { return n.Op == syntax.OpCapture && c.savesGroup(n.Group) })
	return tree.IsRegular() && !hasKeptGroup && (end == endsCheck || !tree.HasEmptyLoop())
}

// delegate leaves a final part to an automaton, and reports whether it did. A part with nothing to
// backtrack over is not worth one.
func (c *compiler) delegate(tree *syntax.Node, end continuation) bool {
	const most = 64 // Each automaton has memory of its own, so their number is limited.
	if c.Delegate == nil || len(c.delegates) == most || !c.isDelegable(tree, end) {
		return false
	}
	items := tree.WithoutGroups().Items()
	last := len(items) - 1
	if last >= 0 && items[last].Op == syntax.OpRepeat && items[last].Sub[0].IsOneCharacter() {
		items = items[:last]
	}
	if !syntax.Concat(items...).Has(func(n *syntax.Node) bool { return n.Op == syntax.OpRepeat && n.Min != n.Max }) {
		return false
	}
	c.add(inst{op: opDelegate, x: len(c.delegates), y: int(end - endsMatch)})
	c.delegates = append(c.delegates, c.Delegate(tree.WithoutGroups()))
	return true
}
