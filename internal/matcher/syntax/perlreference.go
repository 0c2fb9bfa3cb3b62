package syntax

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"bmgrep/internal/char"
)

// A groupName identifies a group by its name, or by its number if the name is empty.
type groupName struct {
	name   string
	number int
}

// A reference is a back-reference, a call or a condition, and where it was written.
type reference struct {
	groupName
	node *Node
	at   int
}

const maxGroups = 65535

// name reads the name of a group, and what must follow it.
func (p *perlParser) name(end string) string {
	start := p.at
	for !p.atEnd() && char.IsASCIIWord(p.text[p.at]) {
		p.at++
	}
	name := string(p.text[start:p.at])
	if name == "" || name[0] <= '9' || !p.take(end) {
		p.fail(start, "expected the name of a group, and then "+end, "subpattern name expected")
	}
	return name
}

func (p *perlParser) seesGroupNumber() bool {
	start := p.at
	_ = p.take("+") || p.take("-")
	isNumber := p.seesDigit()
	p.at = start
	return isNumber
}

// numberOrName reads 2, -1 (the last group opened), +1 (the next) or a name, and what must follow.
func (p *perlParser) numberOrName(end string) groupName {
	if !p.seesGroupNumber() {
		return groupName{name: p.name(end)}
	}
	start := p.at
	isBefore, isAfter := p.take("-"), p.take("+")
	number := p.number(maxGroups)
	switch {
	case !p.take(end):
		p.fail(p.at, "expected "+end+" after the number of a group", "")
	case isBefore && (number == 0 || number > p.opened), isAfter && number == 0:
		p.fail(start, "there is no such group", "reference to non-existent subpattern")
	case isBefore:
		number = p.opened + 1 - number
	case isAfter:
		number += p.opened
	}
	return groupName{number: number}
}

func (p *perlParser) referTo(at int, op Op, group groupName) *Node {
	node := &Node{Op: op, Fold: p.flags.ignoreCase}
	// A group that is already closed tells how long the reference can be.
	closed := p.groups[p.numbersOf(group)[0]]
	if op == OpBackReference && len(closed) > 0 {
		node.Target = closed[0]
	}
	p.references = append(p.references, reference{group, node, at})
	return node
}

func (p *perlParser) numbersOf(group groupName) []int {
	switch {
	case group.name == "":
		return []int{group.number}
	case len(p.names[group.name]) == 0:
		return []int{-1}
	}
	return p.names[group.name]
}

func (p *perlParser) resolveReferences() {
	for _, r := range p.references {
		numbers := p.numbersOf(r.groupName)
		groups := p.groups[numbers[0]]
		switch {
		case len(groups) == 0 || numbers[0] == 0 && r.node.Op != OpCall:
			p.fail(r.at, "there is no group "+cmp.Or(r.name, strconv.Itoa(r.number)), "reference to non-existent subpattern")
		case len(numbers) > 1:
			p.refuse(r.at, fmt.Sprintf("referring to %s, which names several groups,", r.name))
		case r.node.Op == OpCall && groups[0].Has(func(n *Node) bool { return n.Op == OpSkip }):
			p.refuse(r.at, "calling a group that holds (*SKIP)")
		case r.node.Op == OpCall:
			r.node.Target = groups[0]
		case len(groups) > 1:
			r.node.Target = nil
		}
		r.node.Group = slices.Min(numbers)
	}
}
