package fasta

import (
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
	// PrintsRecords and PrintsSites say what a printer is given. CountsSites says that every site is
	// counted.
	PrintsRecords, PrintsSites, CountsSites bool
	// Highlights says that the matches in a printed record are marked.
	Highlights bool
	// MaxHeld is the most bytes of a record to keep until it is known whether to print that record.
	MaxHeld int
}

// A Selection is a block and what has been found in it.
type Selection struct {
	*framer.Block
	File *File
	// parts holds the selected records, or the window.
	parts []part
	// sites is the memory behind the sites of the parts. lacksSites says that they have not been kept.
	sites      []near.Match
	lacksSites bool
	err        error
	// heldText is the record's text before the window, if that is to be printed now.
	heldText [][]byte
}

var spareSelections = sync.Pool{New: func() any { return new(Selection) }}

// Size returns the memory that the selection holds beside its block, in bytes.
func (sel *Selection) Size() int {
	return len(sel.parts)*int(unsafe.Sizeof(part{})) + len(sel.sites)*int(unsafe.Sizeof(near.Match{}))
}

// Release keeps the selection's memory for another block.
func (sel *Selection) Release() {
	*sel = Selection{parts: sel.parts[:0], sites: sel.sites[:0]}
	spareSelections.Put(sel)
}

// HasMatch reports whether a selected record, or the window, has a match.
func (sel *Selection) HasMatch() bool {
	return len(sel.parts) > 0 && sel.parts[0].matches > 0
}

// text returns the bytes that the positions of the block's records refer to.
func (sel *Selection) text() []byte {
	if sel.Window.IsEmpty() {
		return sel.Lines
	}
	return sel.Window.Data
}

func (sel *Selection) startsRecord() bool { return sel.Window.From == 0 }

// A part is a record, or a window's share of one.
type part struct {
	record
	finding
	text, id []byte
	// lettersBefore counts the letters of the record before the part.
	lettersBefore int64
	endsRecord    bool
}

// A Selector takes blocks through the three steps for one worker.
type Selector struct {
	Rules
	framing framing
	finder  finder
	records []record
}

// NewSelector returns the selector of one worker.
func NewSelector(q Query, rules Rules) *Selector {
	return &Selector{Rules: rules, framing: q.needs(), finder: q.newFinder()}
}

// Select searches a block, knowing nothing of the others.
func (s *Selector) Select(file *File, block *framer.Block) *Selection {
	sel := spareSelections.Get().(*Selection)
	sel.File, sel.Block = file, block
	if sel.Window.IsEmpty() {
		s.selectRecords(sel)
	} else {
		s.selectWindow(sel)
	}
	return sel
}

func (s *Selector) find(sel *Selection) (findings []finding) {
	findings, sel.err = s.finder.find(sel, s.records, s.PrintsSites || s.Highlights)
	if sel.err != nil {
		return nil
	}
	return findings
}

func (s *Selector) selectRecords(sel *Selection) {
	text := sel.Lines
	s.records = appendRecords(s.records[:0], text)
	findings := s.find(sel)
	for i := range findings {
		r, isMatch := s.records[i], findings[i].matches > 0
		if isMatch != s.Invert {
			sel.parts = append(sel.parts, part{record: r, finding: findings[i], text: text[r.start:r.end], id: idOf(text[r.start:r.bodyStart]), endsRecord: true})
		}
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
	p := part{record: record{bodyEnd: len(w.Data)}, text: w.Data[w.From:w.To], endsRecord: w.EndsLine}
	if sel.startsRecord() {
		p.bodyStart = lineAfter(w.Data, 0)
		p.id = idOf(w.Data[:p.bodyStart])
	}
	s.records = append(s.records[:0], p.record)
	for _, p.finding = range s.find(sel) {
		sel.parts = append(sel.parts, p)
	}
}
