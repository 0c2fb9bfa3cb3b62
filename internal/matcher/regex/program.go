package regex

import (
	"slices"
	"unicode"

	"bmgrep/internal/matcher/syntax"
)

// A program is an NFA over characters, for one direction of reading.
type program struct {
	insts []inst
	// entries[i] is the instruction at the cut before item i of the pattern. From there, a forward
	// program matches what follows the cut, and a reverse program what comes before it.
	entries []int32
	// prefix has the bytes of the first item of a forward program, if that is a long literal.
	prefix  string
	reverse bool
	asserts bool
	// leftmostFirst says that a split prefers next to alt, and that a match ends all threads of lower
	// priority.
	leftmostFirst bool
}

// An inst is an instruction of a program. A thread is an instruction that the text has led to.
type inst struct {
	op        opcode
	assertion syntax.Assertion
	// isEndless marks the split of a loop that reads anything.
	isEndless bool
	next, alt int32
	class     syntax.Class
}

type opcode uint8

const (
	opMatch  opcode = iota
	opChar          // Read a character of class.
	opAssert        // Go on if assertion holds.
	opSplit         // Go on at both next and alt.
	opFail
)

type compiler struct {
	*program
	single map[singleKey]syntax.Class
}

type singleKey struct {
	r    rune
	fold bool
}

// compile returns the program of the concatenation of some items.
func compile(items []*syntax.Node, reverse bool) *program {
	c := compiler{&program{reverse: reverse, entries: make([]int32, len(items)+1)}, map[singleKey]syntax.Class{}}
	c.add(inst{op: opMatch})
	if reverse {
		for i, item := range items {
			c.entries[i+1] = c.compile(item, c.entries[i])
		}
	} else {
		for i, item := range slices.Backward(items) {
			c.entries[i] = c.compile(item, c.entries[i+1])
		}
		c.prefix = literalPrefix(items)
	}
	return c.program
}

// literalPrefix returns the first item if comparing it is faster than a DFA's steps, and otherwise "". It takes
// only printable ASCII, which is spelled the same in every encoding and ends no line. Benchmark: json-field.
func literalPrefix(items []*syntax.Node) string {
	const shortest = 4
	if len(items) == 0 || items[0].Op != syntax.OpLiteral || items[0].Fold {
		return ""
	}
	runes := items[0].Runes
	if len(runes) < shortest || slices.Min(runes) < ' ' || slices.Max(runes) > unicode.MaxASCII {
		return ""
	}
	return string(runes)
}

// start returns the first instruction of the whole pattern.
func (p *program) start() int32 {
	if p.reverse {
		return p.entries[len(p.entries)-1]
	}
	return p.entries[0]
}

func (c compiler) add(i inst) int32 {
	c.insts = append(c.insts, i)
	return int32(len(c.insts) - 1)
}

// compile adds the instructions that match a tree and then go on at next. It returns the first of them.
func (c compiler) compile(tree *syntax.Node, next int32) int32 {
	switch tree.Op {
	case syntax.OpLiteral:
		for i := range tree.Runes {
			next = c.add(inst{op: opChar, class: c.only(tree.Runes[c.fromLast(i, len(tree.Runes))], tree.Fold), next: next})
		}
	case syntax.OpClass:
		next = c.add(inst{op: opChar, class: tree.Class, next: next})
	case syntax.OpAssert:
		c.asserts = true
		next = c.add(inst{op: opAssert, assertion: tree.Assertion, next: next})
	case syntax.OpConcat:
		for i := range tree.Sub {
			next = c.compile(tree.Sub[c.fromLast(i, len(tree.Sub))], next)
		}
	case syntax.OpAlternate:
		next = c.alternate(tree.Sub, next)
	case syntax.OpRepeat:
		next = c.repeat(tree, next)
	}
	return next
}

// fromLast returns the index of the element that is read i places before the last, of n elements.
func (c compiler) fromLast(i, n int) int {
	if c.reverse {
		return i
	}
	return n - 1 - i
}

func (c compiler) only(r rune, fold bool) syntax.Class {
	key := singleKey{r, fold}
	if c.single[key] == nil {
		c.single[key] = syntax.Only(r, fold)
	}
	return c.single[key]
}

func (c compiler) alternate(branches []*syntax.Node, next int32) int32 {
	if len(branches) == 0 {
		return c.add(inst{op: opFail})
	}
	start := c.compile(branches[len(branches)-1], next)
	for _, branch := range slices.Backward(branches[:len(branches)-1]) {
		start = c.add(inst{op: opSplit, next: c.compile(branch, next), alt: start})
	}
	return start
}

// repeat writes x{2,4} as xx(x(x)?)?, and x{2,} as xx+.
func (c compiler) repeat(tree *syntax.Node, next int32) int32 {
	part, start, least := tree.Sub[0], next, tree.Min
	if tree.Max < 0 {
		loop := c.add(inst{})
		body := c.compile(part, loop)
		c.insts[loop], start = repeatSplit(body, next, tree.Lazy), loop
		c.insts[loop].isEndless = tree.ReadsAnything()
		if least > 0 {
			start, least = body, least-1
		}
	}
	for range tree.Max - tree.Min {
		start = c.add(repeatSplit(c.compile(part, start), next, tree.Lazy))
	}
	for range least {
		start = c.compile(part, start)
	}
	return start
}

// repeatSplit returns the split between one more iteration of a repeat and what follows it.
func repeatSplit(round, next int32, isLazy bool) inst {
	if isLazy {
		return inst{op: opSplit, next: next, alt: round}
	}
	return inst{op: opSplit, next: round, alt: next}
}
