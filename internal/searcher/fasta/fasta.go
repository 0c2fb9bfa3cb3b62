// Package fasta selects the records of FASTA and FASTQ files: by their headers, or by their sites, which
// are the occurrences of a pattern on either strand. It knows nothing of files, threads or flags.
//
// Start reading at select.go. framer.go cuts a text into blocks of records, and each block goes through
// the searcher's three steps: select.go, join.go and print.go. The two kinds of query are in headers.go
// and sitequery.go.
package fasta

import (
	"bmgrep/internal/matcher/near"
	"bmgrep/output"
	"bmgrep/search"
)

// A Query says which records match. BySites, ByID and ByHeader return one. It is safe for concurrent use.
type Query interface {
	Info() search.Info
	Explain() []search.Fact
	needs() framing
	newFinder() finder
}

// framing is what a query needs of the framer.
type framing struct {
	// context is how many letters a window must see on either side.
	context int
	// wholeRecords forbids windows.
	wholeRecords bool
	// alphabet asks for File.isProtein to be set.
	alphabet bool
}

// A finder is one worker's use of a query.
type finder interface {
	// find returns what each of a block's records has. If keepsSites is set, it may leave the sites in sel.
	find(sel *Selection, records []record, keepsSites bool) ([]finding, error)
	// highlights returns the output.Line.NextMatch of a part.
	highlights(sel *Selection, p *part) func() (start, end int)
	// eachSite gives the sites that start in a part, in order.
	eachSite(sel *Selection, p *part, give func(*output.Site))
}

// A finding is what a finder has found in a record, or in a window's share of one.
type finding struct {
	matches int64
	// isFinal says that the rest of the record cannot add a match.
	isFinal bool
	letters int
	// sites holds those that reach into the letters, in order, unless Selection.lacksSites is set. Their
	// positions count from the first letter.
	sites []near.Match
}
