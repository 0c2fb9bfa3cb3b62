package fasta

import (
	"iter"
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/near"
	"bmgrep/search"
)

// An engine finds every site of some variants in a text of letters, in which a newline separates two
// records.
type engine interface {
	newScan() scan
	Info() search.Info
	Explain() []search.Fact
}

// A scan is one worker's use of an engine. It gives the sites in any order.
type scan func(letters []byte) iter.Seq[near.Match]

func newEngine(variants [][]byte, a Alphabet, opts *Options) (engine, error) {
	// Up to this many variants get a pass of Boyer-Moore each. Benchmark: site.
	const maxExactVariants = 4
	how := search.Options{Table: opts.Table, SIMD: opts.SIMD, Bytes: true}
	hasCodes := a == Bases && !opts.LiteralCodes && slices.ContainsFunc(variants, func(s []byte) bool { return countCodes(s) > 0 })
	if opts.Errors == 0 && !hasCodes && 0 < len(variants) && len(variants) <= maxExactVariants {
		return newExact(variants, how)
	}
	nearOpts := near.Options{Edges: char.Edges{Encoding: char.Bytes}, Tolerance: opts.Tolerance, Table: opts.Table, SIMD: opts.SIMD}
	if hasCodes {
		nearOpts.Expand = basesOf
	}
	set, err := near.Compile(variants, nearOpts)
	return nearEngine{set}, err
}

type nearEngine struct{ *near.Set }

func (e nearEngine) newScan() scan { return e.NewCursor().Sites }

// exact is the engine that makes a pass of Boyer-Moore for each variant.
type exact []*search.Matcher

func newExact(variants [][]byte, opts search.Options) (e exact, err error) {
	e = make(exact, len(variants))
	for i := 0; i < len(e) && err == nil; i++ {
		e[i], err = search.Compile(variants[i], opts)
	}
	return e, err
}

func (e exact) Info() search.Info      { return e[0].Info() }
func (e exact) Explain() []search.Fact { return e[0].Explain() }

func (e exact) newScan() scan {
	var cursors exactScan
	for _, m := range e {
		cursors = append(cursors, m.NewCursor())
	}
	return cursors.sites
}

type exactScan []*search.Cursor

func (cursors exactScan) sites(letters []byte) iter.Seq[near.Match] {
	return func(yield func(near.Match) bool) {
		for i, c := range cursors {
			c.Reset(letters)
			for start, end := c.Find(0); start >= 0; start, end = c.Find(start + 1) {
				if !yield(near.Match{Start: start, End: end, Pattern: i}) {
					return
				}
			}
		}
	}
}
