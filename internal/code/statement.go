package code

import "bytes"

// This file finds where statements start and end, whatever they define.

// reach is how many tokens are looked at, beside those in brackets, to learn what one token is. It keeps the time
// linear.
const reach = 200

// A definition is given by the indices of its tokens.
type definition struct {
	// name is the name's token. head is that or an earlier one, from which the first is looked for.
	head, name int
	// body is the first token that may hold other definitions, and last is the last of all.
	body, last int
	isFunction bool
	// isElsewhere says that the name is only used here, as in the extension of a type.
	isElsewhere bool
}

// An enclosure is a definition that has not ended.
type enclosure struct {
	// last is its last token. While that is not known, it is the last that is known to be inside.
	last       int
	isFunction bool
	// scope is the index of its Scope, and indent is that of its first line. They serve where indentation ends it.
	scope, indent int
}

// define adds a definition to the results.
func (p *parser) define(d definition) {
	name := p.tokens[d.name]
	if !d.isElsewhere {
		p.names = append(p.names, span{start: name.start, end: name.end})
	}
	start := int(p.tokens[p.firstOf(d.head)].start)
	lineStart, startsLine := indentBefore(p.text, start)
	if startsLine {
		start = lineStart
	}
	p.around = append(p.around, enclosure{last: d.last, isFunction: d.isFunction, scope: len(p.scopes)})
	p.scopes = append(p.scopes, Scope{start, p.endOf(d.last), int(name.start), int(name.end), d.isFunction})
}

// endOf returns the end of a token, or that of its line if no more than a semicolon or comma follows.
func (p *parser) endOf(last int) int {
	last = min(last, len(p.tokens)-1)
	if p.isAny(last+1, ";,") && !p.startsLine(last+1) {
		last++
	}
	end := int(p.tokens[last].end)
	if last+1 == len(p.tokens) || p.startsLine(last+1) {
		return nextLine(p.text, end)
	}
	return end
}

// firstOf returns the first token of the statement that holds token i, with its decorators.
func (p *parser) firstOf(i int) int {
	for range reach {
		isLabelEnd := p.mark(i-1) == ':' && p.startsLine(i)
		switch {
		case i == 0, p.isAny(i-1, ";{}(["), isLabelEnd, p.followsBlankLine(i):
			return i
		case p.endsAtLine && p.mark(i-1) == ',':
			return i
		case p.endsAtLine && p.startsLine(i):
			return p.withDecorators(i)
		}
		i = p.opener(i - 1)
	}
	return i
}

// withDecorators returns the first token of the lines that start with @ and come directly before token i.
func (p *parser) withDecorators(first int) int {
	for i, left := first, reach; i > 0 && left > 0 && !p.followsBlankLine(i); left-- {
		i = p.opener(i - 1)
		switch {
		case p.isAny(i, "{;"), p.startsLine(i) && p.mark(i) != '@':
			return first
		case p.startsLine(i):
			first = i
		}
	}
	return first
}

func (p *parser) followsBlankLine(i int) bool {
	if i == 0 || !p.startsLine(i) {
		return false
	}
	_, between, _ := bytes.Cut(p.text[p.tokens[i-1].end:p.tokens[i].start], []byte("\n"))
	for line := range bytes.Lines(between) {
		if line[len(line)-1] == '\n' && isBlank(line) {
			return true
		}
	}
	return false
}

// endsStatement reports whether token i is past the statement that the token before it is in.
func (p *parser) endsStatement(i int) bool {
	if p.mark(i) == noToken || p.isAny(i, ";)]}") {
		return true
	}
	const joining = ",=:.|&+?" + string(fatArrow) + string(thinArrow) + string(operator)
	goesOn := p.isAny(i-1, joining) && !p.isOptionalType(i-1) || p.isAny(i, joining+"{") || p.has(i, startsClause|isQualifier) || p.has(i-1, startsClause)
	return p.endsAtLine && p.startsLine(i) && !goesOn
}

// isOptionalType reports whether token i is a question mark that touches the token before it.
func (p *parser) isOptionalType(i int) bool {
	return p.mark(i) == '?' && i > 0 && p.tokens[i-1].end == p.tokens[i].start
}

// expressionEnd returns the last token of the expression that starts at token i.
func (p *parser) expressionEnd(i int) int {
	for range reach {
		i = max(p.after(i), p.afterAngles(i))
		if p.endsStatement(i) || p.mark(i) == ',' {
			break
		}
	}
	return i - 1
}

// afterAngles returns the token after the type arguments that start at token i, or i if none do.
func (p *parser) afterAngles(i int) int {
	if p.mark(i) != '<' {
		return i
	}
	const longest = reach / 4
	for at, depth, left := i, 0, longest; left > 0 && p.mark(at) != noToken && !p.isAny(at, ";)]}"); at, left = p.after(at), left-1 {
		switch p.mark(at) {
		case '<':
			depth++
		case '>':
			depth--
		}
		if depth == 0 {
			return at + 1
		}
	}
	return i
}

// findBody completes a definition whose heading goes on at token i. It reports whether there is a body: a block, or
// an expression after a sign. If there is none, the definition ends with its statement.
func (p *parser) findBody(d *definition, i int) (hasBody bool) {
	for left := reach; left > 0 && !p.endsStatement(i); left-- {
		switch {
		case p.mark(i) == '{' && !p.isBraceInHeading(i):
			d.body, d.last = i, p.after(i)-1
			return true
		case p.mark(i) == '=' || p.mark(i) == fatArrow && p.signatures != memberSignatures:
			d.body, d.last = i+1, p.expressionEnd(i+1)
			return true
		}
		i = max(p.after(i), p.afterAngles(i))
	}
	d.body, d.last = i, i-1
	return false
}

// isBraceInHeading reports whether the brace at token i starts a type or an initialiser, and not the body.
func (p *parser) isBraceInHeading(i int) bool {
	if p.hasTags { // In C++, a member's initialiser is followed by the next, or by the body.
		return (p.mark(i-1) == word || p.mark(i-1) == '>') && p.isAny(p.after(i), ",{")
	}
	isType := p.signatures == memberSignatures && (p.isAny(i-1, ":|&?"+string(fatArrow)) || p.is(i-1, "is"))
	return isType || p.has(i-1, isReserved)
}
