package backtrack

import (
	"math"
	"slices"

	"bmgrep/internal/matcher/syntax"
)

func (c *compiler) repeat(tree *syntax.Node, mode runMode) {
	part, most := tree.Sub[0], tree.Max
	if tree.Lazy {
		mode = lazy
	}
	if most < 0 {
		most = math.MaxInt
	}
	if part.IsOneCharacter() {
		c.add(inst{op: opRun, x: tree.Min, y: most, set: c.setOf(part), mode: mode})
		return
	}
	if tree.Max < 0 {
		c.loop(tree)
		return
	}
	for range tree.Min {
		c.compile(part, continues)
	}
	var splits []int
	for range tree.Max - tree.Min {
		splits = append(splits, c.add(inst{op: opSplit}))
		c.compile(part, continues)
	}
	for _, split := range splits {
		c.choose(split, split+1, tree.Lazy)
	}
}

// choose makes a split prefer a repeated part to the next instruction, or the reverse if the repeat is
// lazy.
func (c *compiler) choose(split, part int, isLazy bool) {
	i := &c.insts[split]
	i.x, i.y = part, c.here()
	if isLazy {
		i.x, i.y = i.y, i.x
	}
}

// loop compiles x{2,} as xx+, and x* as (x+)?. As in Perl, an iteration that matches nothing is the
// last.
func (c *compiler) loop(tree *syntax.Node) {
	part := tree.Sub[0]
	for range tree.Min - 1 {
		c.compile(part, continues)
	}
	entry := -1
	if tree.Min == 0 {
		entry = c.add(inst{op: opSplit})
	}
	start, check := c.here(), -1
	least, _ := part.Length()
	if least > 0 {
		c.compile(part, continues)
	} else {
		check = c.checkedIteration(part)
	}
	c.choose(c.add(inst{op: opSplit}), start, tree.Lazy)
	if entry >= 0 {
		c.choose(entry, start, tree.Lazy)
	}
	if check >= 0 {
		c.insts[check].y = c.here()
	}
}

func (c *compiler) checkedIteration(part *syntax.Node) (check int) {
	slot, couldMemoise := c.slots, c.canMemoise
	c.slots++
	c.add(inst{op: opSave, x: slot})
	c.canMemoise = false
	c.compile(part, continues)
	c.canMemoise = couldMemoise
	return c.add(inst{op: opIfMoved, x: slot})
}

// noteNextBytes tells each run which byte or back-reference must follow it.
// If nothing that may follow is in the run's set, a shorter run cannot help, so the run becomes possessive.
func (c *compiler) noteNextBytes() {
	for pc := range c.insts {
		run := &c.insts[pc]
		if run.op != opRun {
			continue
		}
		rest := c.insts[pc+1:]
		bookkeeping := rest[:slices.IndexFunc(rest, func(i inst) bool { return i.op != opSave && i.op != opClose })]
		next := &rest[len(bookkeeping)]
		closesNext := func(i inst) bool { return i.op == opClose && i.x == next.x }
		switch {
		case next.op == opBytes:
			run.nextByte = int(next.bytes[0])
		case next.op == opReference && !slices.ContainsFunc(bookkeeping, closesNext):
			run.nextGroup, run.fold = next.x, next.fold
		}
		if cannotStartIn(rest, run.set) {
			run.mode = possessive
		}
	}
}

// cannotStartIn reports whether some instructions must read a character, and that is never one of a set.
func cannotStartIn(insts []inst, s *set) bool {
	const farthest = 16 // This keeps the time to compile linear.
	for _, i := range insts[:min(len(insts), farthest)] {
		switch {
		case i.op == opSave || i.op == opClose:
		case i.op == opBytes:
			return s.next([]byte(i.bytes), 0) < 0
		case i.op != opOne && i.op != opRun || i.set.class.Intersects(s.class):
			return false
		case i.op == opOne || i.x > 0:
			return true
		}
	}
	return false
}
