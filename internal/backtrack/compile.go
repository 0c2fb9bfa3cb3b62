package backtrack

import (
	"math"
	"slices"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/syntax"
)

type compiler struct {
	*Program
	isKept   map[int]bool // by group
	sets     map[*rune]*set
	folded   map[rune]syntax.Class
	routines map[*syntax.Node]int
	calls    []pendingCall
	// canRemember is false inside a loop that checks for progress, since there a match depends on that.
	canRemember bool
}

type pendingCall struct {
	pc     int
	target *syntax.Node
}

// An ending says what comes after a part.
type ending int

const (
	goesOn    ending = iota
	endsMatch        // nothing that could make it give back
	endsCheck        // nor does it matter where it ends
)

// Compile takes a tree of a size within syntax.MaxSize, and the number of its last group.
func Compile(tree *syntax.Node, groups int, opts Options) *Program {
	p := &Program{Options: opts, groups: groups, slots: groupSlot(groups + 1), words: char.EncodingOf(opts.HasASCIIWords())}
	c := &compiler{Program: p, isKept: map[int]bool{}, sets: map[*rune]*set{}, folded: map[rune]syntax.Class{}, routines: map[*syntax.Node]int{}}
	c.canRemember = true
	tree.Has(func(n *syntax.Node) bool {
		if n.Op == syntax.OpBackReference || n.Op == syntax.OpIsSet {
			c.isKept[n.Group], c.canRemember = true, false
		}
		c.canRemember = c.canRemember && n.Op != syntax.OpCall && n.Op != syntax.OpSkip
		return false
	})
	c.compile(tree, endsMatch)
	c.add(inst{op: opMatch})
	for i := 0; i < len(c.calls); i++ { // a routine may add more
		routine := c.routine(c.calls[i].target)
		c.insts[c.calls[i].pc].x = routine
	}
	c.noteFollowers()
	return p
}

func (c *compiler) add(i inst) int {
	i.memo, i.follower = -1, -1
	if c.canRemember && (i.op == opSplit || i.op == opRun && i.x != i.y) {
		i.memo = int32(c.memos)
		c.memos++
	}
	c.insts = append(c.insts, i)
	return len(c.insts) - 1
}

func (c *compiler) here() int { return len(c.insts) }

func (c *compiler) routine(target *syntax.Node) int {
	if _, ok := c.routines[target]; !ok {
		c.routines[target] = c.here()
		c.compile(target, goesOn)
		c.add(inst{op: opReturn})
	}
	return c.routines[target]
}

func (c *compiler) compile(tree *syntax.Node, end ending) {
	if end != goesOn && c.delegate(tree, end) {
		return
	}
	switch tree.Op {
	case syntax.OpLiteral:
		c.literal(tree)
	case syntax.OpClass:
		c.add(inst{op: opOne, set: c.setOf(tree)})
	case syntax.OpAssert:
		c.add(inst{op: opAssert, assertion: tree.Assertion})
	case syntax.OpConcat:
		c.concat(tree.Items(), end)
	case syntax.OpAlternate:
		c.alternate(tree.Sub, func(branch *syntax.Node) { c.compile(branch, end) })
	case syntax.OpRepeat:
		c.repeat(tree, greedy)
	case syntax.OpCapture:
		c.capture(tree, end)
	case syntax.OpBackReference:
		c.add(inst{op: opReference, x: groupSlot(tree.Group), fold: tree.Fold})
	case syntax.OpAtomic:
		c.atomic(tree.Sub[0])
	case syntax.OpKeep:
		c.add(inst{op: opSave, x: keepSlot})
	case syntax.OpLook:
		c.conditional(tree, syntax.Concat(), syntax.Alternate(), goesOn)
	case syntax.OpConditional:
		c.conditional(tree.Sub[0], tree.Sub[1], tree.Sub[2], end)
	case syntax.OpCall:
		c.calls = append(c.calls, pendingCall{c.add(inst{op: opCall}), tree.Target})
	case syntax.OpSkip:
		c.add(inst{op: opSkip})
	}
}

func (c *compiler) literal(tree *syntax.Node) {
	var bytes []byte
	flush := func() {
		if len(bytes) > 0 {
			c.add(inst{op: opBytes, bytes: string(bytes)})
		}
		bytes = nil
	}
	for _, r := range tree.Runes {
		hasCases := tree.Fold && len(char.Cases(r)) > 1
		isStray := !utf8.ValidRune(r) && c.Encoding == char.UTF8 // it must not match part of a character
		if !hasCases && !isStray && r != rune(c.Terminator) {
			bytes = char.Append(bytes, r)
			continue
		}
		flush()
		c.add(inst{op: opOne, set: c.setOf(&syntax.Node{Runes: []rune{r}, Fold: tree.Fold})})
	}
	flush()
}

// setOf takes a tree that is one character.
func (c *compiler) setOf(tree *syntax.Node) *set {
	class := tree.Class
	if len(tree.Runes) > 0 {
		key := tree.Runes[0] << 1
		if tree.Fold {
			key++
		}
		if c.folded[key] == nil {
			c.folded[key] = syntax.Only(tree.Runes[0], tree.Fold)
		}
		class = c.folded[key]
	}
	if len(class) == 0 {
		return newSet(nil, &c.Options)
	}
	if c.sets[&class[0]] == nil {
		c.sets[&class[0]] = newSet(class, &c.Options)
	}
	return c.sets[&class[0]]
}

func (c *compiler) concat(items []*syntax.Node, end ending) {
	tail := len(items)
	for end != goesOn && tail > 0 && c.isDelegable(items[tail-1], end) {
		tail--
	}
	for i, item := range items {
		switch {
		case i == tail && c.delegate(syntax.Concat(items[tail:]...), end):
			return
		case i == len(items)-1:
			c.compile(item, end)
		default:
			c.compile(item, goesOn)
		}
	}
}

func (c *compiler) isDelegable(tree *syntax.Node, end ending) bool {
	hasKeptGroup := tree.Has(func(n *syntax.Node) bool { return n.Op == syntax.OpCapture && c.keeps(n.Group) })
	return tree.IsRegular() && !hasKeptGroup && (end == endsCheck || !tree.HasEmptyLoop())
}

// delegate leaves a last part to an automaton if it can, and if it has anything to backtrack over.
func (c *compiler) delegate(tree *syntax.Node, end ending) bool {
	const most = 64 // each has memory of its own
	if c.Delegate == nil || len(c.delegates) == most || !c.isDelegable(tree, end) {
		return false
	}
	items := tree.WithoutGroups().Items()
	if last := len(items) - 1; last >= 0 && items[last].Op == syntax.OpRepeat && items[last].Sub[0].IsOneCharacter() {
		items = items[:last]
	}
	if !syntax.Concat(items...).Has(func(n *syntax.Node) bool { return n.Op == syntax.OpRepeat && n.Min != n.Max }) {
		return false
	}
	c.add(inst{op: opDelegate, x: len(c.delegates), y: int(end - endsMatch)})
	c.delegates = append(c.delegates, c.Delegate(tree.WithoutGroups()))
	return true
}

func (c *compiler) alternate(branches []*syntax.Node, compile func(*syntax.Node)) {
	if len(branches) == 0 {
		c.add(inst{op: opFail})
		return
	}
	var jumps []int
	for _, branch := range branches[:len(branches)-1] {
		split := c.add(inst{op: opSplit, x: c.here() + 1})
		compile(branch)
		jumps = append(jumps, c.add(inst{op: opJump}))
		c.insts[split].y = c.here()
	}
	compile(branches[len(branches)-1])
	for _, jump := range jumps {
		c.insts[jump].x = c.here()
	}
}

func (c *compiler) keeps(group int) bool { return c.Captures || c.isKept[group] }

func (c *compiler) capture(tree *syntax.Node, end ending) {
	if !c.keeps(tree.Group) {
		c.compile(tree.Sub[0], end)
		return
	}
	slot := groupSlot(tree.Group)
	c.add(inst{op: opSave, x: slot + 2})
	c.compile(tree.Sub[0], min(end, endsMatch))
	c.add(inst{op: opClose, x: slot})
}

func (c *compiler) atomic(body *syntax.Node) {
	if body.Op == syntax.OpRepeat && !body.Lazy && body.Sub[0].IsOneCharacter() {
		c.repeat(body, possessive)
		return
	}
	start := c.add(inst{op: opAtomic})
	c.compile(body, endsMatch)
	c.add(inst{op: opEnd})
	c.insts[start].x = c.here()
}

func (c *compiler) conditional(condition, yes, no *syntax.Node, end ending) {
	var test int
	switch condition.Op {
	case syntax.OpIsSet:
		test = c.add(inst{op: opIfSet, x: groupSlot(condition.Group)})
	case syntax.OpInCall:
		test = c.add(inst{op: opIfSet, x: callSlot})
	case syntax.OpLook:
		test = c.look(condition)
	default: // it never holds
		c.compile(no, end)
		return
	}
	if condition.Negated {
		yes, no = no, yes
	}
	c.compile(yes, end)
	jump := c.add(inst{op: opJump})
	c.insts[test].y = c.here()
	c.compile(no, end)
	c.insts[jump].x = c.here()
}

func (c *compiler) look(look *syntax.Node) int {
	start := c.add(inst{op: opLook})
	c.alternate(look.Sub, func(branch *syntax.Node) {
		if look.Behind {
			length, _ := branch.Length()
			c.add(inst{op: opBack, x: length})
		}
		c.compile(branch, endsCheck)
	})
	c.add(inst{op: opEnd})
	c.insts[start].x = c.here()
	return start
}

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
		c.compile(part, goesOn)
	}
	var splits []int
	for range tree.Max - tree.Min {
		splits = append(splits, c.add(inst{op: opSplit}))
		c.compile(part, goesOn)
	}
	for _, split := range splits {
		c.choose(split, split+1, tree.Lazy)
	}
}

// choose makes a split prefer a part to what comes here, or the reverse if it is lazy.
func (c *compiler) choose(split, part int, isLazy bool) {
	i := &c.insts[split]
	i.x, i.y = part, c.here()
	if isLazy {
		i.x, i.y = i.y, i.x
	}
}

// loop writes x{2,} as xx+, and x* as (x+)?. As in Perl, a round that matches nothing is the last.
func (c *compiler) loop(tree *syntax.Node) {
	part := tree.Sub[0]
	for range tree.Min - 1 {
		c.compile(part, goesOn)
	}
	entry := -1
	if tree.Min == 0 {
		entry = c.add(inst{op: opSplit})
	}
	start, check := c.here(), -1
	if least, _ := part.Length(); least > 0 {
		c.compile(part, goesOn)
	} else {
		check = c.checkedRound(part)
	}
	c.choose(c.add(inst{op: opSplit}), start, tree.Lazy)
	if entry >= 0 {
		c.choose(entry, start, tree.Lazy)
	}
	if check >= 0 {
		c.insts[check].y = c.here()
	}
}

func (c *compiler) checkedRound(part *syntax.Node) (check int) {
	slot, couldRemember := c.slots, c.canRemember
	c.slots++
	c.add(inst{op: opSave, x: slot})
	c.canRemember = false
	c.compile(part, goesOn)
	c.canRemember = couldRemember
	return c.add(inst{op: opIfMoved, x: slot})
}

// noteFollowers tells each run which byte must come after it. If that is not in its set, giving back
// is in vain.
func (c *compiler) noteFollowers() {
	for pc := range c.insts {
		run := &c.insts[pc]
		if run.op != opRun {
			continue
		}
		rest := c.insts[pc+1:]
		next := &rest[slices.IndexFunc(rest, func(i inst) bool { return i.op != opSave && i.op != opClose })]
		if next.op != opBytes {
			continue
		}
		run.follower = int(next.bytes[0])
		if run.set.next([]byte(next.bytes), 0) < 0 {
			run.mode = possessive
		}
	}
}
