package output

import "bytes"

// body prints a line's text and terminator, with the first match and those from next highlighted.
func (p *Text) body(text []byte, first span, next func() (start, end int), lineStyle, matchStyle style) {
	if p.opts.OmitFinalCR {
		text = bytes.TrimSuffix(text, []byte("\r"))
		first = span{min(first.start, len(text)), min(first.end, len(text))}
	}
	shown := span{0, len(text)}
	if p.opts.MaxColumns > 0 {
		shown = window(text, first, p.opts.MaxColumns)
	}
	if shown.start > 0 {
		p.styled(p.opts.Palette.separator, omitted)
	}
	done := shown.start
	for match := first; matchStyle.on != "" && 0 <= match.start && match.start < shown.end; match = nextSpan(next) {
		// Matches may overlap, and the window may cut one.
		if start, end := max(match.start, done), min(match.end, shown.end); start < end {
			p.string(lineStyle.on)
			p.lineText(text[done:start])
			p.styledText(matchStyle, text[start:end])
			p.spill()
			done = end
		}
	}
	if end := shown.end; lineStyle.on != "" {
		// A carriage return stays outside the style, whose end would erase the line after it.
		if end > done && text[end-1] == '\r' {
			end--
		}
		if end > done {
			p.styledText(lineStyle, text[done:end])
			done = end
		}
	}
	rest, isCRLF := text[done:shown.end], false
	if p.opts.EscapeCR && shown.end == len(text) {
		rest, isCRLF = bytes.CutSuffix(rest, []byte("\r"))
	}
	p.lineText(rest)
	if isCRLF {
		p.byte('\r')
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
