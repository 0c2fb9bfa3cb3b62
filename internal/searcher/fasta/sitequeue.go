package fasta

import (
	"bmgrep/internal/matcher/near"
	"bmgrep/output"
)

// A siteQueue gives the sites of one part in order, whether or not the block has kept them.
type siteQueue struct {
	finder *siteFinder
	// sites holds the next sites. All those that start before the letter found have been put there.
	sites, store []near.Match
	found        int
	sel          *Selection
	part         *part
}

func (f *siteFinder) queueOf(sel *Selection, p *part) *siteQueue {
	_ = f.choose(sel) // The search of the block has had any error.
	f.queue = siteQueue{finder: f, sites: p.sites, store: f.queue.store, sel: sel, part: p}
	if !sel.lacksSites {
		f.queue.found = p.letters
	}
	return &f.queue
}

// hasNext reports whether there is a site left, which is then sites[0].
func (q *siteQueue) hasNext() bool {
	for len(q.sites) == 0 && q.found < q.part.letters {
		q.findStretch()
	}
	return len(q.sites) > 0
}

func (q *siteQueue) take() near.Match {
	site := q.sites[0]
	q.sites = q.sites[1:]
	return site
}

func (q *siteQueue) findStretch() {
	const shortest = 4 << 10 // A stretch has at least this many letters.
	f := q.finder
	if q.found == 0 {
		f.gather(q.sel, []record{q.part.record})
	}
	e := f.extents[0]
	from, to := q.found, q.found+max(shortest, 4*f.context)
	q.store = q.store[:0]
	f.scan(max(e.from+from-f.context, 0), min(e.from+to+f.context, e.end), func(m near.Match, _ int) {
		m.Start, m.End = m.Start-e.from, m.End-e.from
		if from <= max(m.Start, 0) && m.Start < to {
			q.store = append(q.store, m)
		}
	})
	sortSites(q.store)
	q.sites, q.found = q.store, to
}

func (f *siteFinder) eachSite(sel *Selection, p *part, give func(*output.Site)) {
	var site output.Site
	for queue := f.queueOf(sel, p); queue.hasNext(); {
		m := queue.take()
		v := &f.reading.variants[m.Pattern]
		site = output.Site{
			Record: p.id, Start: p.lettersBefore + int64(m.Start), End: p.lettersBefore + int64(m.End),
			Pattern: v.Name, Distance: m.Distance, Strand: byte(v.strand),
		}
		if m.Start >= 0 {
			give(&site)
		}
	}
}

func (f *siteFinder) highlights(sel *Selection, p *part) func() (start, end int) {
	f.marks = siteMarks{text: p.text, sites: f.queueOf(sel, p), at: p.bodyStart - p.start}
	return f.marks.next
}

// siteMarks turns sites into runs of letters in a text. No run includes a line ending.
type siteMarks struct {
	text  []byte
	sites *siteQueue
	// letters counts the letters before text[at]. The letters before coveredTo are in a site that has
	// been passed.
	at, letters, coveredTo int
}

func (h *siteMarks) next() (start, end int) {
	for h.at < len(h.text) && (h.sites.hasNext() || h.letters < h.coveredTo) {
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

func (h *siteMarks) isCovered() bool {
	for h.sites.hasNext() && h.sites.sites[0].Start <= h.letters {
		// A site that crosses the origin of a circle ends after the last letter.
		h.coveredTo = max(h.coveredTo, min(h.sites.take().End, h.sites.part.letters))
	}
	return h.at < len(h.text) && isLetter(h.text[h.at]) && h.letters < h.coveredTo
}
