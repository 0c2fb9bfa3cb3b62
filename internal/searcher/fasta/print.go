package fasta

import (
	"bmgrep/internal/matcher/near"
	"bmgrep/output"
)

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
		s.printSites(sel, out)
		return
	}
	var line output.Line
	for _, line.Text = range sel.heldText {
		out.Part(&line)
	}
	var marks highlights
	next := marks.next
	for _, p := range sel.parts {
		marks = highlights{text: p.text, sites: sel.sites[p.firstSite:p.endSite]}
		if sel.Window.From == 0 {
			marks.at = lineAfter(p.text, 0)
		}
		line.Text, line.NextMatch = p.text, next
		out.Part(&line)
		if p.endsRecord && p.text[len(p.text)-1] != '\n' {
			out.Part(&output.Line{Text: []byte("\n")})
		}
	}
}

func (s *Selector) printSites(sel *Selection, out Sink) {
	var site output.Site
	for _, p := range sel.parts {
		for _, m := range sel.sites[p.firstOwn:p.endSite] {
			variants := &s.variants[m.Pattern]
			site = output.Site{
				Record: p.id, Start: p.lettersBefore + int64(m.Start), End: p.lettersBefore + int64(m.End),
				Pattern: variants.Name, Distance: m.Distance, Strand: byte(variants.strand),
			}
			out.Site(&site)
		}
	}
}

// highlights turns sites into runs of letters in a text. No run includes a line ending.
type highlights struct {
	text  []byte
	sites []near.Match
	// letters counts the letters before text[at]. The letters before coveredTo are in a site that has
	// been passed.
	at, letters, coveredTo int
}

func (h *highlights) next() (start, end int) {
	for h.at < len(h.text) && (len(h.sites) > 0 || h.letters < h.coveredTo) {
		start = h.at
		for h.isCovered() {
			h.at, h.letters = h.at+1, h.letters+1
		}
		if h.at > start {
			return start, h.at
		}
		if isLetter(h.text[h.at]) {
			h.letters++
		}
		h.at++
	}
	return -1, -1
}

func (h *highlights) isCovered() bool {
	for len(h.sites) > 0 && h.sites[0].Start <= h.letters {
		h.coveredTo, h.sites = max(h.coveredTo, h.sites[0].End), h.sites[1:]
	}
	return h.at < len(h.text) && isLetter(h.text[h.at]) && h.letters < h.coveredTo
}
