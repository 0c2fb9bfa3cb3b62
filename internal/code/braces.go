package code

import "bytes"

// findInBraces finds the definitions of a language whose blocks are in braces.
func (p *parser) findInBraces() {
	for i := 0; i < len(p.tokens); i++ {
		for len(p.around) > 0 && p.around[len(p.around)-1].last < i {
			p.around = p.around[:len(p.around)-1]
		}
		d, isDefinition := p.definitionAt(i)
		if isDefinition {
			p.define(d)
			i = max(i, d.body-1)
		}
	}
}

func (p *parser) isInFunction() bool {
	return len(p.around) > 0 && p.around[len(p.around)-1].isFunction
}
func (p *parser) isInType() bool { return len(p.around) > 0 && !p.isInFunction() }

// definitionAt recognises a definition by token i, which is its keyword, its name, or the sign that assigns it.
func (p *parser) definitionAt(i int) (d definition, isDefinition bool) {
	t := &p.tokens[i]
	switch {
	case t.mark == '=' || t.mark == ':':
		return p.assignedFunction(i)
	case t.mark == '[' || t.mark == literal:
		return p.computedMethod(i)
	case t.mark != word || p.isMemberAccess(i-1):
		return d, false
	case t.role&startsFunction != 0:
		return p.keywordFunction(i)
	case t.role&namesItself != 0:
		return p.selfNamedFunction(i)
	case t.role&startsTypedef != 0:
		return p.typedef(i)
	case t.role&(startsType|extendsType) != 0 && !p.isAny(i+1, "(<") || t.role&extendsType != 0:
		return p.keywordType(i)
	case t.role&startsType != 0 && p.signatures == noSignatures:
		p.defineTypeGroup(i + 1)
		return d, false
	}
	d, isDefinition = p.signature(i)
	if isDefinition || p.keywords.property == "" {
		return d, isDefinition
	}
	return p.property(i)
}

func (p *parser) isMemberAccess(i int) bool {
	isQualifiedName := p.signatures == typedSignatures && p.hasDirectives // As in A::f, or I.F in C#.
	return p.mark(i) == '@' && !p.is(i+1, "interface") || !isQualifiedName && p.isAny(i, "."+string(doubleColon))
}

// keywordFunction reads a function such as "fn name<T>(…)", "fun <T> List<T>.name(…)" or "func (r T) name(…)".
func (p *parser) keywordFunction(keyword int) (d definition, isDefinition bool) {
	name := p.afterAngles(keyword + 1)
	switch {
	case p.isAny(name, "*&!") && p.mark(name+1) == word:
		name++
	case p.mark(name) == '(' && p.tokens[keyword].indent == 0 && p.mark(p.after(name)) == word && !p.has(p.after(name), startsFunction):
		name = p.after(name)
	}
	name = p.lastOfPath(name)
	parameters := p.afterAngles(name + 1)
	for p.mark(name) != word && p.isAny(parameters, "=<>+-*/&|!.?"+string(operator)) && parameters < name+3 {
		parameters++ // The name is an operator of several signs.
	}
	isName := p.mark(name) != noToken && !p.isAny(name, "(){}:,;") && (p.mark(name) == word || p.hasDirectives)
	if !isName || !p.isAny(parameters, "([{") {
		return d, false
	}
	d = definition{head: keyword, name: name, isFunction: true}
	p.findBody(&d, parameters)
	return d, true
}

// lastOfPath returns the last word of a path such as a::b<T>.c that starts at token i.
func (p *parser) lastOfPath(i int) int {
	for range reach {
		joint := p.afterAngles(i + 1)
		if p.isOptionalType(joint) {
			joint++
		}
		if !p.isAny(joint, "."+string(doubleColon)) || p.mark(joint+1) != word || p.startsLine(joint) {
			break
		}
		i = joint + 1
	}
	return i
}

// selfNamedFunction reads an initialiser, or an operator of C++ or C#.
func (p *parser) selfNamedFunction(keyword int) (d definition, isDefinition bool) {
	d = definition{head: keyword, name: keyword, isFunction: true}
	if p.signatures == noSignatures {
		return d, p.isInType() && p.isAny(keyword+1, "(<{?!") && p.findBody(&d, keyword+1)
	}
	const longestName = 8
	for i := keyword + 2; i < keyword+longestName; i++ {
		if p.mark(i) == '(' {
			return d, p.findBodyOfSignature(&d, p.after(i))
		}
	}
	return d, false
}

// keywordType reads a class, or any other type that starts with a keyword.
func (p *parser) keywordType(keyword int) (d definition, isDefinition bool) {
	if p.hasTags {
		return p.taggedType(keyword)
	}
	name := p.afterAngles(keyword + 1)
	isExtension := p.has(keyword, extendsType)
	for isExtension && (p.isAny(name, "&'!") || p.has(name, isReserved)) {
		name++
	}
	const anyKeyword = startsFunction | startsType | startsProperty | startsClause | isReserved
	isName := p.mark(name) == word && !p.has(name, anyKeyword) && !p.startsLine(name) || isExtension && p.isAny(name, "([")
	isOnlyImported := p.is(keyword, "type") && p.signatures == memberSignatures && !p.isAny(name+1, "=<")
	if !isName || isOnlyImported || p.isAny(keyword-1, ":,<") && !p.startsLine(keyword) {
		return d, false
	}
	d = definition{head: keyword, name: p.lastOfPath(name), isElsewhere: isExtension}
	afterName := p.afterAngles(d.name + 1)
	if isExtension && p.is(afterName, "for") && p.mark(afterName+1) == word {
		d.name = p.lastOfPath(afterName + 1)
	}
	hasBody := p.findBody(&d, p.after(name))
	if p.mark(d.body-1) == '=' { // The other name of a type holds no functions, though it may look so.
		d.body = d.last + 1
	}
	return d, hasBody || !isExtension
}

// defineTypeGroup defines each type of Go's "type (…)".
func (p *parser) defineTypeGroup(open int) {
	for i := open + 1; p.mark(open) == '(' && i < p.after(open)-1; i = p.after(i) {
		if p.mark(i) == word && p.startsLine(i) {
			d := definition{head: i, name: i}
			p.findBody(&d, i+1)
			p.define(d)
		}
	}
}

// taggedType reads a type of C or C++, such as "class EXPORTED name final : base {…}".
func (p *parser) taggedType(keyword int) (d definition, isDefinition bool) {
	d = definition{head: keyword, name: -1}
	i := keyword + 1
	for left := reach; left > 0 && !p.isAny(i, "{:"); left-- {
		isAttribute := p.mark(i) == '[' || p.mark(i) == '(' && p.isAttributeName(i-1)
		switch {
		case p.has(i, startsType) && p.mark(i+1) == word:
			return d, false
		case p.mark(i) == word && p.mark(i+1) != '(' && !p.has(i, isQualifier) && (d.name < 0 || !hasPrefix(p.spelling(i), "__")):
			d.name = i
		case p.mark(i) != word && p.mark(i) != doubleColon && p.afterAngles(i) == i && !isAttribute:
			return d, false
		}
		i = max(p.after(i), p.afterAngles(i))
	}
	for left := reach; left > 0 && !p.endsStatement(i) && p.mark(i) != '{'; left-- {
		i = p.after(i)
	}
	isFunctionOfMacro := p.mark(i-1) == ')' && d.name >= 0 && d.name < p.opener(i-1) && p.opener(i-1) == d.name+2
	d.body, d.last = i, p.after(i)-1
	return d, p.mark(i) == '{' && d.name >= 0 && !isFunctionOfMacro
}

// typedef reads a statement such as "typedef struct {…} name;", "typedef void (*name)(int);" or "using name = int;".
func (p *parser) typedef(keyword int) (d definition, isDefinition bool) {
	d = definition{head: keyword, name: -1, body: keyword + 1}
	if !p.is(keyword, "typedef") {
		d.name, d.last = keyword+1, p.expressionEnd(keyword)
		return d, p.mark(d.name) == word && p.mark(keyword+2) == '='
	}
	i, isSettled := keyword+1, false
	for left := reach; left > 0 && !p.endsStatement(i); i, left = max(p.after(i), p.afterAngles(i)), left-1 {
		switch {
		case isSettled:
		case p.mark(i) == '(' && p.isAny(p.after(i), "([") && p.mark(p.after(i)-2) == word:
			d.name, isSettled = p.after(i)-2, true
		case p.mark(i) == word && !p.has(i, isReserved) && !(p.mark(i+1) == '(' && p.isAttributeName(i) && d.name >= 0):
			d.name, isSettled = i, p.mark(i+1) == ','
		}
	}
	d.last = i - 1
	return d, d.name >= 0
}

// isAttributeName reports whether token i looks like a macro or an extension of the compiler.
func (p *parser) isAttributeName(i int) bool {
	if p.mark(i) != word {
		return false
	}
	name := p.spelling(i)
	hasLowerCase := bytes.ContainsFunc(name, func(r rune) bool { return 'a' <= r && r <= 'z' })
	return hasPrefix(name, "__") || !hasLowerCase || p.is(i, "alignas")
}
