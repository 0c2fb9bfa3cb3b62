package fasta

import (
	"cmp"
	"slices"
	"sync"
	"unsafe"

	"bmgrep/internal/matcher/near"
	"bmgrep/internal/searcher/framer"
)

// Rules says which records are wanted, and what is reported of them.
type Rules struct {
	Invert bool
	// Limit is how many selected records finish a file.
	Limit int64
	// PrintsRecords and PrintsSites say what a sink is given. CountsSites says that every site is
	// counted.
	PrintsRecords, PrintsSites, CountsSites bool
	// MaxHeld is the most bytes of a record to keep until it is known whether to print that record.
	MaxHeld int
}

// A Selection is a block and what has been found in it.
type Selection struct {
	*framer.Block
	// parts holds the selected records, or the window.
	parts []part
	// sites holds the sites of the parts, in order. Their positions count from the first letter of
	// their part.
	sites []near.Match
	// heldText is the record's text before the window, if that is to be printed now.
	heldText [][]byte
}

var spareSelections = sync.Pool{New: func() any { return new(Selection) }}

// Size returns the memory that the selection holds beside its block, in bytes. sel may be nil.
func (sel *Selection) Size() int {
	if sel == nil {
		return 0
	}
	return len(sel.parts)*int(unsafe.Sizeof(part{})) + len(sel.sites)*int(unsafe.Sizeof(near.Match{}))
}

// Release keeps the selection's memory for another block. sel may be nil.
func (sel *Selection) Release() {
	if sel != nil {
		*sel = Selection{parts: sel.parts[:0], sites: sel.sites[:0]}
		spareSelections.Put(sel)
	}
}

// A part is a record, or a window's share of one.
type part struct {
	text, id []byte
	// letters counts the letters of the part, and lettersBefore those of the record before it.
	letters       int
	lettersBefore int64
	// sites[firstSite:endSite] reach into the part, and those from firstOwn on start in it.
	firstSite, firstOwn, endSite int
	endsRecord                   bool
}

func (p *part) siteCount() int64 { return int64(p.endSite - p.firstOwn) }

// A Selector takes blocks through the three steps for one worker.
type Selector struct {
	*Query
	Rules
	scans []scan

	records []record
	// letters holds the letters of all the block's records. starts has the start of each record in it,
	// and then its end.
	letters []byte
	starts  []int
	found   []near.Match
}

// NewSelector returns a searcher for one worker.
func (q *Query) NewSelector(rules Rules) *Selector {
	s := &Selector{Query: q, Rules: rules}
	for _, g := range q.groups {
		s.scans = append(s.scans, g.engine.newScan())
	}
	return s
}

// Select searches a block, knowing nothing of the others.
func (s *Selector) Select(block *framer.Block) *Selection {
	sel := spareSelections.Get().(*Selection)
	sel.Block = block
	if sel.Window.IsEmpty() {
		s.selectRecords(sel)
	} else {
		s.selectWindow(sel)
	}
	return sel
}

func (s *Selector) selectRecords(sel *Selection) {
	text := sel.Lines
	s.records = appendRecords(s.records[:0], text)
	found := s.findSites(text)
	for i, r := range s.records {
		count := 0
		for count < len(found) && found[count].Start < s.starts[i+1] {
			count++
		}
		hasSite := count > 0
		if hasSite != s.Invert {
			sel.add(part{text: text[r.start:r.end], id: idOf(text[r.start:r.bodyStart]), endsRecord: true}, found[:count], s.starts[i])
		}
		found = found[count:]
	}
}

// appendRecords appends the records of a text that the framer has checked.
func appendRecords(records []record, text []byte) []record {
	for at := skipBlanks(text, 0); at < len(text); {
		var r record
		if text[at] == fastaMark {
			r = fastaAt(text, at)
		} else {
			r, _, _ = fastqAt(text, at)
		}
		records, at = append(records, r), skipBlanks(text, r.end)
	}
	return records
}

func (s *Selector) selectWindow(sel *Selection) {
	w := &sel.Window
	p, r := part{text: w.Data[w.From:w.To], endsRecord: w.EndsLine}, record{bodyEnd: len(w.Data)}
	if w.From == 0 {
		r.bodyStart = lineAfter(w.Data, 0)
		p.id = idOf(w.Data[:r.bodyStart])
	}
	s.records = append(s.records[:0], r)
	found := s.findSites(w.Data)
	from, to := countLetters(w.Data[:w.From]), len(s.letters)-1-countLetters(w.Data[w.To:])
	p.letters = to - from
	sel.add(p, slices.DeleteFunc(found, func(m near.Match) bool { return m.End <= from || m.Start >= to }), from)
}

func countLetters(text []byte) (count int) {
	for _, b := range text {
		if isLetter(b) {
			count++
		}
	}
	return count
}

// add adds a part and its sites. place is the index of the part's first letter among those of the
// block.
func (sel *Selection) add(p part, sites []near.Match, place int) {
	p.firstSite, p.firstOwn = len(sel.sites), len(sel.sites)
	for _, site := range sites {
		site.Start, site.End = site.Start-place, site.End-place
		sel.sites = append(sel.sites, site)
		if site.Start < 0 {
			p.firstOwn++
		}
	}
	p.endSite = len(sel.sites)
	sel.parts = append(sel.parts, p)
}

// findSites returns the sites of s.records, in order.
func (s *Selector) findSites(text []byte) []near.Match {
	s.found = s.found[:0]
	for i, g := range s.groups {
		s.gather(text, g.alphabet)
		for site := range s.scans[i](s.letters) {
			site.Pattern += g.first
			s.found = append(s.found, site)
		}
	}
	slices.SortFunc(s.found, func(a, b near.Match) int { return cmp.Or(a.Start-b.Start, a.End-b.End, a.Pattern-b.Pattern) })
	return s.found
}

func (s *Selector) gather(text []byte, a alphabet) {
	s.letters, s.starts = s.letters[:0], append(s.starts[:0], 0)
	for _, r := range s.records {
		s.letters = append(a.appendLetters(s.letters, text[r.bodyStart:r.bodyEnd]), '\n')
		s.starts = append(s.starts, len(s.letters))
	}
}
