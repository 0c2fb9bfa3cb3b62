package fasta

import (
	"cmp"
	"slices"
	"sort"

	"bmgrep/internal/matcher/near"
)

// maxKeptSites is the most sites that a block keeps from the search to the print. If there are more,
// the print finds them again, a stretch at a time, so that memory does not grow with their number.
const maxKeptSites = 32 << 10

// A siteFinder finds the sites in the records of a block.
type siteFinder struct {
	*siteQuery
	// reading is the one in use, and scans has a scan for each of its groups.
	reading *reading
	scans   []scan

	// letters has, for each group, the letters of all the records, with a newline after each record.
	letters  [2][]byte
	extents  []extent
	findings []finding
	queue    siteQueue
	marks    siteMarks
}

// An extent is the place of a record among the letters. The record owns the sites that start between from
// and to. The other letters, up to the newline before end, are context.
type extent struct{ from, to, end int }

func (e extent) owns(m near.Match) bool { return e.from <= m.Start && m.Start < e.to }

func (q *siteQuery) newFinder() finder { return &siteFinder{siteQuery: q} }

// choose moves to the reading that suits a block.
func (f *siteFinder) choose(sel *Selection) (err error) {
	r := f.usual
	if sel.File.isProtein {
		r, err = f.inProtein()
	}
	if err != nil || r == f.reading {
		return err
	}
	f.reading, f.scans = r, nil
	for _, g := range r.groups {
		f.scans = append(f.scans, g.engine.newScan())
	}
	return nil
}

func (f *siteFinder) find(sel *Selection, records []record, keepsSites bool) ([]finding, error) {
	if len(records) == 0 {
		return nil, nil
	}
	err := f.choose(sel)
	if err != nil {
		return nil, err
	}
	f.gather(sel, records)
	f.findings = f.findings[:0]
	for _, e := range f.extents {
		f.findings = append(f.findings, finding{letters: e.to - e.from})
	}

	sel.lacksSites = !keepsSites
	f.scan(0, len(f.letters[0]), func(m near.Match, record int) {
		if f.extents[record].owns(m) {
			f.findings[record].matches++
		}
		sel.lacksSites = sel.lacksSites || len(sel.sites) == maxKeptSites
		if !sel.lacksSites {
			sel.sites = append(sel.sites, m)
		}
	})
	if !sel.lacksSites {
		f.distribute(sel.sites)
	}
	return f.findings, nil
}

// gather sets the letters and the extents.
func (f *siteFinder) gather(sel *Selection, records []record) {
	text := sel.text()
	for i, g := range f.reading.groups {
		letters := f.letters[i][:0]
		f.extents = f.extents[:0]
		for _, r := range records {
			e := extent{from: len(letters)}
			letters = g.alphabet.appendLetters(letters, text[r.bodyStart:r.bodyEnd])
			e.to = len(letters)
			if f.opts.Circular {
				letters, e = wrapAround(letters, e, f.context)
			}
			letters = append(letters, '\n')
			e.end = len(letters)
			f.extents = append(f.extents, e)
		}
		f.letters[i] = letters
	}
	if !sel.Window.IsEmpty() {
		f.extents[0].from += countLetters(text[:sel.Window.From])
		f.extents[0].to -= countLetters(text[sel.Window.To:])
	}
}

// wrapAround gives the last record its own ends for context, as if it were a circle.
func wrapAround(letters []byte, e extent, context int) ([]byte, extent) {
	context = min(context, e.to-e.from)
	letters = append(letters, letters[e.from:e.from+context]...)
	letters = slices.Insert(letters, e.from, letters[e.to-context:e.to]...)
	return letters, extent{from: e.from + context, to: e.to + context}
}

// scan gives, in any order, the sites within letters[from:to] that reach into a record, each with the
// index of that record.
func (f *siteFinder) scan(from, to int, give func(m near.Match, record int)) {
	record := 0
	for i, g := range f.reading.groups {
		for m := range f.scans[i](f.letters[i][from:to]) {
			m.Start, m.End, m.Pattern = m.Start+from, m.End+from, m.Pattern+g.first
			if m.Start < f.extents[record].from || m.Start >= f.extents[record].end {
				record = sort.Search(len(f.extents), func(i int) bool { return f.extents[i].end > m.Start })
			}
			e := f.extents[record]
			lapsItself := f.opts.Circular && m.End-m.Start > e.to-e.from
			if m.End > e.from && m.Start < e.to && !lapsItself {
				give(m, record)
			}
		}
	}
}

// distribute gives each finding its share of the block's sites.
func (f *siteFinder) distribute(sites []near.Match) {
	sortSites(sites)
	for i, e := range f.extents {
		count := 0
		for ; count < len(sites) && sites[count].Start < e.end; count++ {
			sites[count].Start -= e.from
			sites[count].End -= e.from
		}
		f.findings[i].sites, sites = sites[:count], sites[count:]
	}
}

func sortSites(sites []near.Match) {
	slices.SortFunc(sites, func(a, b near.Match) int { return cmp.Or(a.Start-b.Start, a.End-b.End, a.Pattern-b.Pattern) })
}
