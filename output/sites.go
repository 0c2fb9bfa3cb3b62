package output

// A Site is where a pattern lies in a sequence: its letters from Start up to End, counted from 0.
type Site struct {
	Record     []byte
	Start, End int64
	Pattern    string
	Distance   int
	Strand     byte // Strand is + or -.
}

// Site prints a line of BED6.
func (p *Text) Site(site *Site) {
	p.text(site.Record)
	p.byte('\t')
	p.number(site.Start)
	p.byte('\t')
	p.number(site.End)
	p.byte('\t')
	p.string(site.Pattern)
	p.byte('\t')
	p.number(int64(site.Distance))
	p.byte('\t')
	p.byte(site.Strand)
	p.endLine('\n')
}

// Part prints any stretch of a file as it is, with nothing added but the colour of its matches.
func (p *Text) Part(part *Line) {
	done := 0
	style := p.opts.Palette.selectedMatch
	if style.on != "" {
		for match := nextSpan(part.NextMatch); match.start >= 0; match = nextSpan(part.NextMatch) {
			p.text(part.Text[done:match.start])
			p.styledText(style, part.Text[match.start:match.end])
			p.spill()
			done = match.end
		}
	}
	p.text(part.Text[done:])
	p.writeIfOver(flushSize)
}
