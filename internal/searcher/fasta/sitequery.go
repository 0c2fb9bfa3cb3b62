package fasta

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"sync"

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
	Table    shift.Strategy
	SIMD     search.SIMD
	Strand   Strand
	Alphabet Alphabet
	// LiteralCodes makes an IUPAC code match only itself.
	LiteralCodes bool
	// Circular lets a site go on from the end of a record to its start.
	Circular bool
}

type siteQuery struct {
	opts Options
	// usual is the reading for every file, except that inProtein is for those that prove to be protein.
	// inProtein is nil if the file makes no difference.
	usual     *reading
	inProtein func() (*reading, error)
	// context is how many letters around a site can decide whether it counts.
	context int
}

// A reading is the patterns, each with an alphabet and compiled.
type reading struct {
	// variants holds each pattern as it reads on each strand.
	variants []variant
	groups   []group
}

type variant struct {
	Pattern
	strand Strand
}

// A group is the variants of one alphabet. They start at the index first.
type group struct {
	alphabet Alphabet
	first    int
	engine   engine
}

// BySites returns the query of the records that have a site of some patterns. It refuses a pattern that is
// not letters.
func BySites(patterns []Pattern, opts Options) (_ Query, err error) {
	q := &siteQuery{opts: opts}
	for _, p := range patterns {
		err = check(p, &opts)
		if err != nil {
			return nil, err
		}
		// A site that starts just outside a window may be highlighted in it, and whether it counts depends
		// on its own neighbours. So a window sees twice the longest site.
		q.context = max(q.context, 2*(len(p.Letters)+opts.Errors))
	}
	q.usual, err = newReading(patterns, opts.Alphabet, &opts)
	if opts.Alphabet == Undecided {
		q.inProtein = sync.OnceValues(func() (*reading, error) {
			if opts.Strand == Reverse {
				return nil, errors.New("--strand=-: this is protein, which has one strand; if it is not, use --alphabet=dna")
			}
			return newReading(patterns, AminoAcids, &opts)
		})
	}
	return q, err
}

func check(p Pattern, opts *Options) error {
	alphabet, isSequence := alphabetOf(p.Letters)
	switch {
	case len(p.Letters) == 0:
		return fmt.Errorf("--seq: the pattern %q has no letters", p.Name)
	case !isSequence:
		return fmt.Errorf("--seq: %q is neither bases nor amino acids; headers are searched with --by-id or --by-header", p.Letters)
	case alphabet == AminoAcids && opts.Alphabet == Bases:
		return fmt.Errorf("--alphabet=dna: %q has a letter that is not an IUPAC code", p.Letters)
	case max(alphabet, opts.Alphabet) == AminoAcids && opts.Strand == Reverse:
		return fmt.Errorf("--strand=-: %q is a protein, which has one strand", p.Letters)
	}
	return nil
}

// newReading reads each pattern as bases if it can be, unless the alphabet is given as AminoAcids.
func newReading(patterns []Pattern, given Alphabet, opts *Options) (*reading, error) {
	var variants [AminoAcids + 1][]variant
	seen := map[[2]string]bool{}
	for _, p := range patterns {
		a, _ := alphabetOf(p.Letters)
		a = max(a, given)
		key := [2]string{p.Name, string(p.Letters)}
		if !seen[key] {
			variants[a], seen[key] = append(variants[a], a.variantsOf(p, opts.Strand)...), true
		}
	}
	r := new(reading)
	for _, a := range []Alphabet{Bases, AminoAcids} {
		// A reading with no patterns still has one group, so that the letters of a record are counted.
		if len(variants[a]) == 0 && (len(patterns) > 0 || a != Bases) {
			continue
		}
		err := r.addGroup(a, variants[a], opts)
		if err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (r *reading) addGroup(a Alphabet, variants []variant, opts *Options) error {
	var texts [][]byte
	for _, v := range variants {
		texts = append(texts, v.Letters)
	}
	engine, err := newEngine(texts, a, opts)
	r.groups, r.variants = append(r.groups, group{a, len(r.variants), engine}), append(r.variants, variants...)
	return err
}

func (q *siteQuery) needs() framing {
	return framing{context: q.context, wholeRecords: q.opts.Circular, alphabet: q.inProtein != nil}
}

func (q *siteQuery) Info() search.Info { return q.usual.groups[0].engine.Info() }

func (q *siteQuery) Explain() []search.Fact {
	facts := []search.Fact{{Name: "patterns, by strand", Value: strconv.Itoa(len(q.usual.variants))}}
	for _, g := range q.usual.groups {
		facts = slices.Concat(facts, []search.Fact{{Name: "alphabet", Value: g.alphabet.String()}}, g.engine.Explain())
	}
	return facts
}
