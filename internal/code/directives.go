package code

import "bytes"

// A conditional is an #if whose #endif has not come.
type conditional struct {
	// depthBefore counts the braces that were open at the #if.
	depthBefore int
	// hidesRest says that a branch has left braces open or closed, so the later ones would do that again.
	hidesRest bool
}

// removeDirectives takes the preprocessor's lines out of the code, and notes the macros that they define. Of the
// branches of an #if that split a pair of braces, it leaves only the first.
func (p *parser) removeDirectives() {
	var open []conditional
	depth, hiders := 0, 0 // hiders counts the conditionals that hide the code.
	for done := p.start; ; {
		start, end := p.nextDirective(done)
		if start < 0 {
			return
		}
		between := p.code[done:start]
		if hiders > 0 {
			fill(between, spaces)
		} else if len(open) > 0 {
			depth += bytes.Count(between, []byte("{")) - bytes.Count(between, []byte("}"))
		}

		keyword, keywordEnd := p.wordAfter(start+1, end)
		last := len(open) - 1
		switch {
		case string(keyword) == "define":
			p.noteMacro(start, keywordEnd, end)
		case hasPrefix(keyword, "if"):
			open = append(open, conditional{depthBefore: depth})
		case last < 0:
		case hasPrefix(keyword, "el") && !open[last].hidesRest && depth != open[last].depthBefore:
			open[last].hidesRest, hiders = true, hiders+1
		case string(keyword) == "endif":
			if open[last].hidesRest {
				hiders--
			}
			open = open[:last]
		}
		fill(p.code[start:end], spaces)
		done = end
	}
}

// nextDirective returns the next directive, from its # to the end of its last line, or -1.
func (p *parser) nextDirective(from int) (start, end int) {
	for isFirst := false; !isFirst; from = start + 1 {
		skipped := bytes.IndexByte(p.code[from:], '#')
		if skipped < 0 {
			return -1, -1
		}
		start = from + skipped
		_, isFirst = indentBefore(p.code, start)
	}
	end = lineEnd(p.code, start)
	for end < len(p.code) && (p.code[end-1] == '\\' || p.code[end-1] == '\r' && p.code[end-2] == '\\') {
		end = lineEnd(p.code, end+1)
	}
	return start, end
}

// wordAfter returns the word that follows the blanks at a position, and its end.
func (p *parser) wordAfter(at, limit int) (_ []byte, end int) {
	start := limit - len(bytes.TrimLeft(p.code[at:limit], " \t"))
	for end = start; end < limit && isWordByte(p.code[end]); {
		end++
	}
	return p.code[start:end], end
}

// noteMacro takes a macro of several lines for a function.
func (p *parser) noteMacro(start, keywordEnd, end int) {
	name, nameEnd := p.wordAfter(keywordEnd, end)
	if len(name) == 0 {
		return
	}
	p.names = append(p.names, span{start: int32(nameEnd - len(name)), end: int32(nameEnd)})
	if lineEnd(p.code, nameEnd) < end {
		lineStart, _ := indentBefore(p.text, start)
		p.scopes = append(p.scopes, Scope{lineStart, nextLine(p.text, end), nameEnd - len(name), nameEnd, true})
	}
}
