package backtrack

import (
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/syntax"
)

type compiler struct {
	*Program
	isReferenced map[int]bool // isReferenced is indexed by group.
	sets         map[*rune]*set
	folded       map[rune]syntax.Class
	routines     map[*syntax.Node]int
	calls        []pendingCall
	// canMemoise is false inside a loop that checks for progress, since a match there also depends on
	// where the iteration started.
	canMemoise bool
}

type pendingCall struct {
	pc     int
	target *syntax.Node
}

// A continuation says what comes after a part of the pattern.
type continuation int

const (
	continues continuation = iota
	endsMatch              // Nothing follows that could backtrack into the part.
	endsCheck              // Nothing follows, and it does not matter where the part ends.
)

// Compile returns the program of a tree within syntax.MaxSize, given the number of its last group.
func Compile(tree *syntax.Node, groups int, opts Options) *Program {
	p := &Program{Options: opts, groups: groups, slots: groupSlot(groups + 1)}
	c := &compiler{Program: p, isReferenced: map[int]bool{}, sets: map[*rune]*set{}, folded: map[rune]syntax.Class{}, routines: map[*syntax.Node]int{}}
	c.canMemoise = !tree.Asserts(func(a syntax.Assertion) bool { return a == syntax.SearchStart })
	tree.Has(func(n *syntax.Node) bool {
		if n.Op == syntax.OpBackReference || n.Op == syntax.OpIsSet {
			c.isReferenced[n.Group], c.canMemoise = true, false
		}
		c.canMemoise = c.canMemoise && n.Op != syntax.OpCall && n.Op != syntax.OpSkip
		return false
	})
	c.compile(tree, endsMatch)
	c.add(inst{op: opMatch})
	for i := 0; i < len(c.calls); i++ { // Compiling a routine may add more calls.
		routine := c.routine(c.calls[i].target)
		c.insts[c.calls[i].pc].x = routine
	}
	c.noteNextBytes()
	return p
}

func (c *compiler) add(i inst) int {
	i.memo, i.nextByte, i.nextGroup = -1, -1, -1
	if c.canMemoise && (i.op == opSplit || i.op == opRun && i.x != i.y) {
		i.memo = int32(c.memos)
		c.memos++
	}
	c.insts = append(c.insts, i)
	return len(c.insts) - 1
}

func (c *compiler) here() int { return len(c.insts) }

func (c *compiler) routine(target *syntax.Node) int {
	_, ok := c.routines[target]
	if !ok {
		c.routines[target] = c.here()
		c.compile(target, continues)
		c.add(inst{op: opReturn})
	}
	return c.routines[target]
}

func (c *compiler) compile(tree *syntax.Node, end continuation) {
	if end != continues && c.delegate(tree, end) {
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
		c.conditional(tree, syntax.Concat(), syntax.Alternate(), continues)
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
		// An invalid byte must not match part of a character.
		isStray := !utf8.ValidRune(r) && c.Encoding == char.UTF8
		if !hasCases && !isStray && r != rune(c.Terminator()) {
			bytes = char.Append(bytes, r)
			continue
		}
		flush()
		c.add(inst{op: opOne, set: c.setOf(&syntax.Node{Runes: []rune{r}, Fold: tree.Fold})})
	}
	flush()
}

// setOf returns the set of a tree that is one character.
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

func (c *compiler) savesGroup(group int) bool { return c.Captures || c.isReferenced[group] }

func (c *compiler) capture(tree *syntax.Node, end continuation) {
	if !c.savesGroup(tree.Group) {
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

func (c *compiler) conditional(condition, yes, no *syntax.Node, end continuation) {
	var test int
	switch condition.Op {
	case syntax.OpIsSet:
		test = c.add(inst{op: opIfSet, x: groupSlot(condition.Group)})
	case syntax.OpInCall:
		test = c.add(inst{op: opIfSet, x: callSlot})
	case syntax.OpLook:
		test = c.look(condition)
	default: // The condition never holds.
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
