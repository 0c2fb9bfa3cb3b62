package fasta

import "bmgrep/output"

// A Printer formats records, or sites.
type Printer interface {
	Part(part *output.Line)
	Site(site *output.Site)
}

// Prints reports whether a joined selection has anything for a printer.
func (s *Selector) Prints(sel *Selection) bool {
	return len(sel.parts) > 0 && (s.PrintsRecords || s.PrintsSites)
}

// Print hands a printer what has been selected.
func (s *Selector) Print(sel *Selection, out Printer) {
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
