// Package fasta searches the records of FASTA and FASTQ files for sites, which are the occurrences of a
// pattern on either strand. It knows nothing of files, threads or flags.
//
// Start reading at select.go. framer.go cuts a text into blocks of records, and each block goes through
// the searcher's three steps: select.go, join.go and print.go.
package fasta

import (
	"fmt"
	"slices"
	"strconv"

	"bmgrep/internal/matcher/near"
	"bmgrep/search"
	"bmgrep/shift"
)

// A Pattern is some bases or amino acids, and the name that its sites are given.
type Pattern struct {
	Name    string
	Letters []byte
}

// A Strand is the sequence as it is written, or its reverse complement, or both.
type Strand byte

// The strands.
const (
	Both    Strand = 0
	Forward Strand = '+'
	Reverse Strand = '-'
)

// Options says what counts as a site, and how to search.
type Options struct {
	near.Tolerance
	Table  shift.Strategy
	SIMD   search.SIMD
	Strand Strand
}

// A Query is some compiled patterns. It is safe for concurrent use.
type Query struct {
	// variants holds each pattern as it reads on each strand.
	variants []variant
	groups   []group
	// longest is the most letters that a site can have.
	longest int
}

type variant struct {
	Pattern
	strand Strand
}

// A group is the variants of one alphabet. They start at the index first.
type group struct {
	alphabet alphabet
	first    int
	engine   engine
}

// Compile returns the query of some patterns. It refuses a pattern that is not letters.
func Compile(patterns []Pattern, opts Options) (*Query, error) {
	var variants [alphabetCount][]variant
	seen := map[[2]string]bool{}
	for _, p := range patterns {
		alphabet, err := check(p, &opts)
		if err != nil {
			return nil, err
		}
		key := [2]string{p.Name, string(p.Letters)}
		if !seen[key] {
			variants[alphabet], seen[key] = append(variants[alphabet], alphabet.variantsOf(p, opts.Strand)...), true
		}
	}
	q := new(Query)
	for a, variants := range variants {
		// A query with no patterns still has one group, so that the letters of a record are counted.
		if len(variants) == 0 && (len(patterns) > 0 || alphabet(a) != bases) {
			continue
		}
		if err := q.addGroup(alphabet(a), variants, &opts); err != nil {
			return nil, err
		}
	}
	return q, nil
}

func check(p Pattern, opts *Options) (alphabet, error) {
	alphabet, isSequence := alphabetOf(p.Letters)
	switch {
	case len(p.Letters) == 0:
		return 0, fmt.Errorf("--seq: the pattern %q has no letters", p.Name)
	case !isSequence:
		return 0, fmt.Errorf("--seq: %q is neither bases nor amino acids; headers are searched without --seq", p.Letters)
	case alphabet == aminoAcids && opts.Strand == Reverse:
		return 0, fmt.Errorf("--strand=-: %q is a protein, which has one strand", p.Letters)
	}
	return alphabet, nil
}

func (q *Query) addGroup(a alphabet, variants []variant, opts *Options) error {
	var texts [][]byte
	for _, s := range variants {
		texts, q.longest = append(texts, s.Letters), max(q.longest, len(s.Letters)+opts.Errors)
	}
	engine, err := newEngine(texts, a, opts)
	q.groups, q.variants = append(q.groups, group{a, len(q.variants), engine}), append(q.variants, variants...)
	return err
}

// Info describes the search for the first patterns.
func (q *Query) Info() search.Info { return q.groups[0].engine.Info() }

// Explain says how the sites are searched for.
func (q *Query) Explain() []search.Fact {
	facts := []search.Fact{{Name: "patterns, by strand", Value: strconv.Itoa(len(q.variants))}}
	for _, g := range q.groups {
		facts = slices.Concat(facts, []search.Fact{{Name: "alphabet", Value: g.alphabet.String()}}, g.engine.Explain())
	}
	return facts
}
