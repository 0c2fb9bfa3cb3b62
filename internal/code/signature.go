package code

// This file recognises the functions that have no keyword before their names.

// signature reads a function whose name is token i.
func (p *parser) signature(name int) (d definition, isDefinition bool) {
	d = definition{head: name, name: name, isFunction: true}
	parameters := p.afterAngles(name + 1)
	if p.hasTags && p.mark(name-1) == '(' && p.mark(name+1) == ')' { // The parentheses keep a macro from expanding.
		d.head, parameters = name-1, name+2
	}
	if p.mark(parameters) != '(' {
		return d, false
	}
	switch p.signatures {
	case typedSignatures:
		isPlaced := !p.isInFunction() || p.isTypeEnd(name-1)
		return d, isPlaced && !p.has(name, isReserved) && !p.is(name-1, "new") && p.findBodyOfSignature(&d, p.after(parameters))
	case memberSignatures:
		mayBeKeyword := p.isInType() || p.mark(name-1) == ',' || p.is(name, "return") // No statement could stand so.
		return d, (!p.has(name, isReserved) || mayBeKeyword) && p.findBodyOfMethod(&d, p.after(parameters))
	case bareSignatures:
		d.body, d.last = parameters+2, p.after(parameters+2)-1
		return d, p.mark(parameters+1) == ')' && p.isAny(d.body, "{(")
	}
	return d, false
}

// isTypeEnd reports whether token i can be the last of a type.
func (p *parser) isTypeEnd(i int) bool {
	return p.mark(i) == word && !p.has(i, isReserved) || p.isAny(i, ">]*&") || p.isOptionalType(i)
}

// findBodyOfSignature completes a function whose parameters end before token i, if a body follows.
func (p *parser) findBodyOfSignature(d *definition, i int) (hasBody bool) {
	if p.mark(i) == word && p.isFlat && p.findBodyAfterDeclarations(d, i) {
		return true
	}
	// A macro that stands alone before a function must not take that function's name for its own attribute.
	mayHaveAttributes := p.isTypeEnd(d.head-1) && !p.is(d.head-1, "static") || !p.isAttributeName(d.name)
	for range reach {
		isAttribute := p.hasDirectives && p.isAttributeName(i) && (mayHaveAttributes || p.mark(i+1) != '(')
		switch {
		case p.mark(i) == '{':
			d.body, d.last = i, p.after(i)-1
			return true
		case p.has(i, startsClause), p.mark(i) == thinArrow && p.hasTags, p.mark(i) == fatArrow, p.mark(i) == ':' && p.startsInitialisers(i+1):
			return p.findBody(d, i) && p.mark(d.body-1) != '='
		case !isAttribute && !p.has(i, isQualifier) && !p.isAny(i, "&["):
			return false
		case p.mark(i) == word && p.mark(i+1) == '(':
			i++
		}
		i = p.after(i)
	}
	return false
}

// startsInitialisers reports whether a constructor's list of initialisers can start at token i.
func (p *parser) startsInitialisers(i int) bool {
	return p.hasDirectives && p.mark(i) == word && p.isAny(p.afterAngles(p.lastOfPath(i)+1), "({")
}

// findBodyAfterDeclarations completes a function of early C, whose parameters are declared from token i on.
func (p *parser) findBodyAfterDeclarations(d *definition, i int) (hasBody bool) {
	const longest = reach / 4
	first := p.opener(i-1) + 1
	if p.mark(first) != word || !p.isAny(first+1, ",)") {
		return false
	}
	isDeclared := false
	for left := longest; left > 0 && p.mark(i) != noToken && !p.isAny(i, "{}="); i, left = p.after(i), left-1 {
		isDeclared = isDeclared || string(p.spelling(i)) == string(p.spelling(first))
	}
	d.body, d.last = i, p.after(i)-1
	return isDeclared && p.mark(i) == '{' && p.mark(i-1) == ';'
}

// findBodyOfMethod completes a method of JavaScript or TypeScript, whose parameters end before token i.
func (p *parser) findBodyOfMethod(d *definition, i int) (hasBody bool) {
	before := d.head - 1
	followsModifier := p.mark(before) == word && !p.has(before, isReserved|startsClause)
	startsMember := p.isAny(before, "{},;*") || followsModifier || p.isInType() && !p.isAny(before, "=?:")
	isHeading := p.mark(i) == ':' || p.mark(i) == '{' && (p.isInType() || !p.startsLine(i))
	return startsMember && isHeading && p.findBody(d, i) && p.mark(d.body-1) != '='
}

// computedMethod reads a method whose name is a string or an expression in square brackets.
func (p *parser) computedMethod(name int) (d definition, isDefinition bool) {
	if p.signatures != memberSignatures || p.mark(p.after(name)) != '(' {
		return d, false
	}
	d = definition{head: name, name: name, isFunction: true, isElsewhere: true}
	if p.mark(p.after(name)-2) == word && p.mark(name) == '[' {
		d.name = p.after(name) - 2
	}
	return d, p.findBodyOfMethod(&d, p.after(p.after(name)))
}

// property reads a computed property: "var name: T {…}" in Swift, or "T name { get {…} }" in C#.
func (p *parser) property(i int) (d definition, isDefinition bool) {
	d = definition{head: i, name: i, isFunction: true}
	switch {
	case !p.isInType():
		return d, false
	case p.signatures == noSignatures:
		d.name++
		return d, p.has(i, startsProperty) && p.mark(i+2) == ':' && p.findBody(&d, i+2) && p.mark(d.body-1) != '='
	}
	hasAccessors := p.mark(i+1) == '{' && p.has(i+2, startsProperty)
	return d, p.isTypeEnd(i-1) && !p.has(i, startsProperty) && (hasAccessors || p.mark(i+1) == fatArrow) && p.findBody(&d, i+1)
}

// assignedFunction reads an anonymous function that the sign at token i gives a name.
func (p *parser) assignedFunction(sign int) (d definition, isDefinition bool) {
	isProperty := p.mark(sign) == ':'
	if isProperty && (p.signatures != memberSignatures || !p.isAny(sign-2, "{,")) {
		return d, false
	}
	start := sign + 1
	if p.has(start, isModifier) {
		start++
	}
	d.isFunction = true
	if !p.findBodyOfClosure(&d, start) {
		return d, false
	}
	d.name = p.assignedName(sign)
	d.head, d.isElsewhere = d.name, p.mark(d.name) != word
	isCalledAtOnce := p.mark(d.last+1) == '(' && !p.startsLine(d.last+1)
	mayBeType := isProperty && p.mark(d.body) != '{'
	// Only JavaScript makes methods by assignment. Elsewhere a field holds a callback, as an argument does.
	isCallback := p.isAny(d.name-1, "."+string(thinArrow)) && p.signatures != memberSignatures && p.isInFunction()
	return d, !isCalledAtOnce && !mayBeType && !isCallback && (p.mark(d.name) == word || isProperty && p.mark(d.name) == literal)
}

// assignedName returns the token before a sign, or the one before its type, as in "name: T = …".
func (p *parser) assignedName(sign int) (name int) {
	const longestType = 32
	name = sign - 1
	for i := name; p.mark(sign) == '=' && i > sign-longestType && !p.startsLine(i+1) && !p.isAny(i, ";{([="); i = p.opener(i) - 1 {
		if p.mark(i) == ':' && p.mark(i-1) == word {
			name = i - 1
		}
	}
	return name
}

// findBodyOfClosure completes the anonymous function that starts at token i, if one does.
func (p *parser) findBodyOfClosure(d *definition, i int) (isClosure bool) {
	switch {
	case p.has(i, startsClosure):
		return (p.isAny(i+1, "({<") || p.isAny(i+1, "*&") && p.mark(i+2) == '(') && p.findBody(d, i+1)
	case p.closures != "" && p.isAny(i, p.closures):
		return p.findBodyAfterMark(d, i)
	case p.arrow == 0 || p.keywords.closure != "" && p.signatures == noSignatures:
		return false
	}
	i = p.afterAngles(i)
	if p.mark(i) != word && p.mark(i) != '(' {
		return false
	}
	arrow := p.after(i)
	if p.mark(i) == '(' && p.mark(arrow) == ':' {
		for left := reach / 4; left > 0 && !p.endsStatement(arrow) && !p.isAny(arrow, ",="+string(p.arrow)); left-- {
			arrow = max(p.after(arrow), p.afterAngles(arrow))
		}
	}
	if p.mark(arrow) != p.arrow {
		return false
	}
	d.body, d.last = arrow+1, p.expressionEnd(arrow+1)
	return true
}

// findBodyAfterMark completes a closure such as "{ a -> … }", "[&](int a) {…}" or "|a| …".
func (p *parser) findBodyAfterMark(d *definition, i int) (isClosure bool) {
	if p.mark(i) != '|' {
		return (p.mark(i) == '{' || p.isAny(p.after(i), "({<")) && p.findBody(d, i)
	}
	for left := reach; left > 0 && !p.endsStatement(i+1); left-- {
		i = p.after(i+1) - 1
		if p.mark(i) == '|' {
			d.body, d.last = i+1, p.expressionEnd(i+1)
			return true
		}
	}
	return false
}
