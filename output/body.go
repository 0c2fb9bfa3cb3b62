package output

import (
	"bytes"

	"bmgrep/internal/char"
)

// body prints a line's text and terminator. It highlights the match first, and those that next returns.
func (p *Text) body(text []byte, first span, next func() (start, end int), lineStyle, matchStyle style) {
	if p.opts.OmitFinalCR {
		text, _ = char.CRLF.CutPrefix(text)
		first = span{min(first.start, len(text)), min(first.end, len(text))}
	}
	indent := p.trimmedStart(text, span{0, len(text)})
	shown := span{indent, len(text)}
	if p.opts.MaxColumns > 0 {
		shown = window(text[indent:], span{first.start - indent, first.end - indent}, p.opts.MaxColumns)
		shown = span{shown.start + indent, shown.end + indent}
	}
	if shown.start > indent {
		p.styled(p.opts.Palette.separator, omitted)
	}
	done := shown.start
	for match := first; matchStyle.on != "" && 0 <= match.start && match.start < shown.end; match = nextSpan(next) {
		// Matches may overlap, and the window may cut one.
		start, end := max(match.start, done), min(match.end, shown.end)
		if start < end {
			p.string(lineStyle.on)
			p.lineText(text[done:start])
			p.styledText(matchStyle, text[start:end])
			p.spill()
			done = end
		}
	}
	if lineStyle.on != "" && done < shown.end {
		// A carriage return stays outside the style, whose end would erase the line after it.
		rest, _ := char.CRLF.CutPrefix(text[done:shown.end])
		if len(rest) > 0 {
			p.styledText(lineStyle, rest)
		}
		done += len(rest)
	}
	rest, finalCR := text[done:shown.end], []byte(nil)
	if p.opts.EscapeCR && shown.end == len(text) {
		rest, finalCR = char.CRLF.CutPrefix(rest)
	}
	p.lineText(rest)
	if len(finalCR) > 0 {
		p.text(finalCR)
	}
	if shown.end < len(text) {
		p.styled(p.opts.Palette.separator, omitted)
	}
	p.endLine(p.terminator)
}

func (p *Text) styledText(s style, text []byte) {
	p.string(s.on)
	p.lineText(text)
	p.string(s.off)
}

func (p *Text) lineText(text []byte) {
	for p.opts.EscapeCR {
		before, after, hasCR := bytes.Cut(text, []byte("\r"))
		if !hasCR {
			break
		}
		p.text(before)
		p.string(`\r`)
		p.spill()
		text = after
	}
	p.text(text)
}
