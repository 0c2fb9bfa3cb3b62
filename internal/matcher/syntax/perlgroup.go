package syntax

import (
	"fmt"
	"slices"
	"strings"
)

// group reads what follows the ( at start.
func (p *perlParser) group(start int) (tree *Node, canRepeat bool) {
	switch {
	case !p.take("?"):
		return p.plainGroup(start), true
	case p.take("|"):
		return Alternate(p.body(start, true)...), true
	case p.take(">"):
		return &Node{Op: OpAtomic, Sub: []*Node{Alternate(p.confinedBody(start)...)}}, true
	case p.seesLook():
		return p.look(start), true
	case p.sees("*") || p.sees("<*"):
		return p.refuse(start, "a non-atomic assertion"), false
	case p.take("<") || p.take("P<"):
		return p.capture(start, p.name(">")), true
	case p.take("'"):
		return p.capture(start, p.name("'")), true
	case p.take("P="):
		return p.referTo(start, OpBackReference, groupName{name: p.name(")")}), true
	case p.take("P>") || p.take("&"):
		return p.referTo(start, OpCall, groupName{name: p.name(")")}), true
	case p.take("R)"):
		return p.referTo(start, OpCall, groupName{}), true
	case p.seesGroupNumber():
		return p.referTo(start, OpCall, p.numberOrName(")")), true
	case p.take("("):
		return p.conditional(start), true
	case p.sees("C"):
		return p.refuse(start, "a callout"), false
	}
	return p.flagGroup(start)
}

func (p *perlParser) plainGroup(start int) *Node {
	if p.flags.noCapture {
		return Alternate(p.body(start, false)...)
	}
	return p.capture(start, "")
}

// body reads the branches of the group at start, and its closing parenthesis. Flags that are set inside
// the group end with it.
func (p *perlParser) body(start int, shareNumbers bool) []*Node {
	// Each level can take three nodes: a group, its repeat and an atomic group around that.
	if p.depth == MaxDepth/3 {
		return []*Node{p.fail(start, fmt.Sprintf("groups nest more than %d deep", p.depth), "parentheses are too deeply nested")}
	}
	outer := p.flags
	p.depth++
	branches := p.branches(shareNumbers)
	p.depth--
	p.flags = outer
	if !p.take(")") {
		p.fail(start, "unmatched (", "missing closing parenthesis")
	}
	return branches
}

func (p *perlParser) confinedBody(start int) []*Node {
	p.confined++
	defer func() { p.confined-- }()
	return p.body(start, false)
}

func (p *perlParser) capture(start int, name string) *Node {
	p.opened++
	group := &Node{Op: OpCapture, Group: p.opened}
	p.Groups = max(p.Groups, p.opened)
	if name != "" && !slices.Contains(p.names[name], group.Group) {
		if len(p.names[name]) > 0 && !p.flags.sameNames {
			return p.fail(start, "two groups are named "+name, "two named subpatterns have the same name (PCRE2_DUPNAMES not set)")
		}
		p.names[name] = append(p.names[name], group.Group)
		p.Names[name] = append(p.Names[name], group.Group)
	}
	group.Sub = []*Node{Alternate(p.body(start, false)...)}
	p.groups[group.Group] = append(p.groups[group.Group], group)
	return group
}

func (p *perlParser) seesLook() bool {
	return slices.ContainsFunc([]string{"=", "!", "<=", "<!"}, p.sees)
}

func (p *perlParser) look(start int) *Node {
	look := &Node{Op: OpLook, Behind: p.take("<")}
	look.Negated = p.takeRune() == '!'
	p.looks++
	look.Sub = p.confinedBody(start)
	p.looks--
	for _, branch := range look.Sub {
		if look.Behind && !branch.hasFixedLength() {
			return p.fail(start, `each branch of a look-behind must have a fixed length; \K may do instead`, "lookbehind assertion is not fixed length")
		}
	}
	return look
}

func (n *Node) hasFixedLength() bool {
	if n.Size() > MaxSize {
		return false
	}
	least, most := n.Length()
	return least == most
}

// conditional reads what follows (?(.
func (p *perlParser) conditional(start int) *Node {
	var condition *Node
	switch at := p.at - 1; {
	case p.take("?") && p.seesLook():
		condition = p.look(at)
	case p.take("DEFINE)"):
		condition = Alternate()
	case p.take("R)"):
		condition = &Node{Op: OpInCall}
	case p.sees("R&") || p.sees("VERSION") || p.text[p.at-1] == '?':
		return p.refuse(at, "this kind of condition")
	default:
		condition = p.referTo(at, OpIsSet, p.conditionGroup())
	}
	branches := append(p.body(start, false), Concat())
	if len(branches) > 3 {
		return p.fail(start, "a conditional group has more than two branches", "conditional subpattern contains more than two branches")
	}
	return &Node{Op: OpConditional, Sub: []*Node{condition, branches[0], branches[1]}}
}

func (p *perlParser) conditionGroup() groupName {
	switch {
	case p.take("<"):
		return groupName{name: p.name(">)")}
	case p.take("'"):
		return groupName{name: p.name("')")}
	}
	return p.numberOrName(")")
}

// flagGroup reads what follows (? in (?i-s) or (?i-s:...).
func (p *perlParser) flagGroup(start int) (tree *Node, canRepeat bool) {
	outer := p.flags
	if p.take("^") {
		p.flags = perlFlags{ungreedy: outer.ungreedy, sameNames: outer.sameNames}
	}
	for isOn := true; !p.atEnd() && !p.sees(":") && !p.sees(")"); {
		at, f := p.at, &p.flags
		switch letter := p.takeRune(); {
		case letter == '-' && isOn:
			isOn = false
		case letter == 'x':
			f.extended, f.extendedClasses = isOn, p.take("x") && isOn
		case strings.ContainsRune("imsnUJ", letter):
			*[]*bool{&f.ignoreCase, &f.multiline, &f.dotAll, &f.noCapture, &f.ungreedy, &f.sameNames}[strings.IndexRune("imsnUJ", letter)] = isOn
		default:
			return p.fail(at, fmt.Sprintf("unknown flag or kind of group %q", letter), "unrecognized character after (? or (?-"), false
		}
	}
	p.MixesCase = p.MixesCase || p.flags.ignoreCase != p.IgnoreCase
	if p.take(")") {
		return Concat(), false
	}
	p.take(":")
	tree = Alternate(p.body(start, false)...)
	p.flags = outer
	return tree, true
}
