package code

// findByIndentation finds the definitions of a language whose blocks are indented. Ruby's need not be, but are,
// and indentation still holds where an "end" is missing.
func (p *parser) findByIndentation() {
	indent, bracketsEnd := 0, -1 // bracketsEnd is the last token of the brackets that have been opened so far.
	for i := range p.tokens {
		if p.startsLine(i) {
			indent = int(p.tokens[i].indent)
			p.endBlocksBefore(i)
		}
		d, isDefinition := p.indentedDefinition(i, i <= bracketsEnd)
		if isDefinition {
			p.define(d)
			p.around[len(p.around)-1].indent = indent
			p.takeSuffixOfName(d.name)
		}
		bracketsEnd = max(bracketsEnd, p.after(i)-1)
		if len(p.around) > 0 {
			inner := &p.around[len(p.around)-1]
			inner.last = max(inner.last, p.after(i)-1)
		}
	}
	for len(p.around) > 0 {
		p.endBlock(len(p.tokens))
	}
}

func (p *parser) indentedDefinition(i int, isInBrackets bool) (d definition, isDefinition bool) {
	d = definition{head: i, name: i + 1, last: i, isFunction: true}
	switch {
	case p.has(i, startsFunction) && !p.isAny(i-1, ".") && (p.mark(i-1) != ':' || p.startsLine(i)):
		d.name = p.lastOfPath(i + 1)
		return d, p.mark(d.name) != noToken && !p.startsLine(d.name) && !p.isAny(d.name, ":,)")
	case p.has(i, startsType) && p.startsLine(i):
		d.name, d.isFunction = p.lastOfPath(i+1), false
		return d, p.mark(d.name) == word && !p.startsLine(d.name)
	}
	d.name = i
	isAssignment := p.startsLine(i) && !isInBrackets && p.mark(i) == word && p.mark(i+1) == '='
	return d, isAssignment && (p.has(i+2, startsClosure) || p.closures != "" && p.isAny(i+2, p.closures))
}

// takeSuffixOfName adds to the last name the sign that may end one in Ruby.
func (p *parser) takeSuffixOfName(name int) {
	if p.isAny(name+1, "?!") && p.tokens[name].end == p.tokens[name+1].start {
		p.names[len(p.names)-1].end++
		p.scopes[len(p.scopes)-1].NameEnd++
	}
}

// endBlocksBefore ends the definitions that the line of token i is outside.
func (p *parser) endBlocksBefore(i int) {
	indent := int(p.tokens[i].indent)
	for len(p.around) > 0 {
		inner := &p.around[len(p.around)-1]
		isSection := p.is(i, "private") || p.is(i, "protected") || p.is(i, "public")
		isResumed := indent == inner.indent && p.has(i, resumesBlock) && isSection != inner.isFunction
		switch {
		case i <= inner.last || indent > inner.indent:
			return
		case indent == inner.indent && p.is(i, "end") && p.has(i, resumesBlock):
			p.endBlock(i + 1)
			return
		case isResumed:
			return
		}
		p.endBlock(i)
	}
}

// endBlock ends the innermost definition before a token. Comments after its last line belong to it if they are
// indented as its body is.
func (p *parser) endBlock(next int) {
	inner := p.around[len(p.around)-1]
	p.around = p.around[:len(p.around)-1]
	end, limit := p.endOf(next-1), len(p.text)
	if next < len(p.tokens) {
		limit = int(p.tokens[next].start)
	}
	for at := end; at < limit && nextLine(p.text, at) <= limit && p.keywords.resumption == ""; at = nextLine(p.text, at) {
		line := p.text[at:nextLine(p.text, at)]
		if isBlank(line) {
			continue
		}
		if indentOf(line) <= inner.indent {
			break
		}
		end = at + len(line)
	}
	p.scopes[inner.scope].End = end
}
