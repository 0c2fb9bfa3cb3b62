package fasta

import "bmgrep/output"

// A Sink formats records, or sites.
type Sink interface {
	Part(part *output.Line)
	Site(site *output.Site)
}

// Prints reports whether a joined selection has anything for a sink.
func (s *Selector) Prints(sel *Selection) bool {
	return len(sel.parts) > 0 && (s.PrintsRecords || s.PrintsSites)
}

// Print hands a sink what has been selected.
func (s *Selector) Print(sel *Selection, out Sink) {
	if s.PrintsSites {
		give := out.Site
		for i := range sel.parts {
			s.finder.eachSite(sel, &sel.parts[i], give)
		}
		return
	}
	var line output.Line
	for _, line.Text = range sel.heldText {
		out.Part(&line)
	}
	for i := range sel.parts {
		p := &sel.parts[i]
		line.Text = p.text
		if s.Highlights {
			line.NextMatch = s.finder.highlights(sel, p)
		}
		out.Part(&line)
		if p.endsRecord && p.text[len(p.text)-1] != '\n' {
			out.Part(&output.Line{Text: []byte("\n")})
		}
	}
}
