package code

import "bytes"

// findByFirstColumn follows git's rule for a file of no known kind: each line that starts with a letter, an
// underscore or a dollar sign names a function, which lasts until the next.
func (p *parser) findByFirstColumn() {
	at := 0
	for line := range bytes.Lines(p.text) {
		first := line[0]
		if first == '$' || first < 0x80 && isWordByte(first) && !isDigit(first) {
			p.scopes = append(p.scopes, Scope{Start: at, NameStart: at, NameEnd: at + len(bytes.TrimSpace(line)), IsFunction: true})
		}
		at += len(line)
		if len(p.scopes) > 0 && !isBlank(line) {
			p.scopes[len(p.scopes)-1].End = at
		}
	}
}

// findSections takes each section of Markdown for a function. It lasts until the next heading of its level or above.
func (p *parser) findSections() {
	const deepest = 6
	var open [deepest + 1]int // open has the index plus one of the open section of each level.
	var fence []byte          // fence is the row of signs that opened the current block of code.
	paragraph := -1           // paragraph is the start of the line before, if that could be underlined.
	startSection := func(level, start int, title []byte, titleEnd int) {
		clear(open[level:])
		p.scopes = append(p.scopes, Scope{Start: start, NameStart: titleEnd - len(title), NameEnd: titleEnd, IsFunction: true})
		open[level] = len(p.scopes)
	}
	for at := frontMatterEnd(p.text); at < len(p.text); at = nextLine(p.text, at) {
		line := bytes.TrimRight(p.text[at:lineEnd(p.text, at)], " \t\r")
		content := bytes.TrimLeft(line, " \t")
		signs := leadingRow(content)
		isCode, wasParagraph := indentOf(line) > 3, paragraph
		paragraph = -1
		switch {
		case len(content) == 0:
			continue
		case fence != nil:
			if bytes.HasPrefix(signs, fence) && len(signs) == len(content) {
				fence = nil
			}
		case hasPrefix(signs, "~~~") || hasPrefix(signs, "```") && !bytes.Contains(content[len(signs):], []byte("`")):
			fence = signs
		case isCode:
		case signs[0] == '#' && len(signs) <= deepest && (len(signs) == len(content) || isSpace(content[len(signs)])):
			title := bytes.TrimLeft(content[len(signs):], " \t")
			trimmed := withoutClosingHashes(title)
			startSection(len(signs), at, trimmed, at+len(line)-len(title)+len(trimmed))
		case wasParagraph >= 0 && len(signs) == len(content) && (signs[0] == '=' || signs[0] == '-'):
			title := bytes.TrimRight(p.text[wasParagraph:lineEnd(p.text, wasParagraph)], " \t\r")
			level := 1 + bytes.IndexByte([]byte("=-"), signs[0])
			p.endSectionsBefore(open[level:], wasParagraph)
			startSection(level, wasParagraph, title, wasParagraph+len(title))
		case !hasPrefix(content, "- ") && !hasPrefix(content, "* ") && content[0] != '>' && content[0] != '|':
			paragraph = at
		}
		textEnd := nextLine(p.text, at)
		for _, section := range open {
			if section > 0 {
				p.scopes[section-1].End = textEnd
			}
		}
	}
}

// endSectionsBefore takes back from some sections the line that has turned out to be a heading.
func (p *parser) endSectionsBefore(sections []int, heading int) {
	lastText := len(bytes.TrimRight(p.text[:heading], " \t\r\n"))
	for _, section := range sections {
		if section > 0 {
			p.scopes[section-1].End = nextLine(p.text, lastText)
		}
	}
}

// leadingRow returns the bytes at the start of a text that equal its first.
func leadingRow(text []byte) []byte {
	size := 0
	for size < len(text) && text[size] == text[0] {
		size++
	}
	return text[:size]
}

func withoutClosingHashes(title []byte) []byte {
	bare := bytes.TrimRight(title, "#")
	if len(bare) > 0 && !isSpace(bare[len(bare)-1]) {
		return title
	}
	return bytes.TrimRight(bare, " \t")
}

// frontMatterEnd returns the end of the settings that may stand between two lines of hyphens at the start.
func frontMatterEnd(text []byte) int {
	if !hasPrefix(text, "---\n") && !hasPrefix(text, "---\r\n") {
		return 0
	}
	size := bytes.Index(text, []byte("\n---"))
	if size < 0 {
		return 0
	}
	return nextLine(text, size+1)
}
