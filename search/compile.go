package search

import (
	"bytes"
	"cmp"
	"errors"
	"math"
	"slices"
	"time"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/shift"
)

// Compile returns a matcher for one pattern. The empty pattern matches at every character.
func Compile(pattern []byte, opts Options) (*Matcher, error) {
	return CompileSet([][]byte{pattern}, opts)
}

// CompileSet returns a matcher for any number of patterns, 2 GiB in all. It keeps none of their memory.
func CompileSet(patterns [][]byte, opts Options) (*Matcher, error) {
	c, err := newCompiler(opts)
	if err != nil {
		return nil, err
	}
	size := int64(0)
	for _, p := range patterns {
		size += int64(len(p))
	}
	if size > math.MaxInt32 {
		return nil, errors.New("the patterns add up to more than 2 GiB")
	}

	fold := opts.IgnoreCase && slices.ContainsFunc(patterns, hasCase)
	c.bounds.wholeChars = opts.IgnoreCase && !opts.Bytes && slices.ContainsFunc(patterns, func(p []byte) bool { return !utf8.Valid(p) })
	set := newPatternSet(len(patterns), int(size))
	folded := foldedText{encoding: c.bounds.Encoding}
	hasEmpty := false
	for _, p := range patterns {
		switch {
		case len(p) == 0:
			hasEmpty = true
		case opts.Boundary == WholeLines && bytes.IndexByte(p, c.bounds.Terminator()) >= 0:
		case fold:
			folded.load(p, 0, len(p))
			set.add(folded.bytes)
		default:
			set.add(p)
		}
	}

	m := &Matcher{engine: nothing{}, simd: c.simd, reach: set.longest}
	if set.count() > 0 {
		m.engine, err = c.exact(set)
		if err != nil {
			return nil, err
		}
		if fold {
			m.engine, m.reach = c.caseless(set, m.engine), set.longest*maxFoldShrink
		}
	}
	if hasEmpty {
		m.engine = &withEmpty{rest: m.engine, bounds: c.bounds}
	}
	m.tableTime = c.tableTime
	return m, nil
}

// A compiler chooses engines. Most engines are a fast method in front of a slower one, which stays
// linear where the fast one would not.
type compiler struct {
	table     shift.Strategy
	simd      SIMD
	bounds    bounds
	dict      *dictionary
	tableTime time.Duration
}

func newCompiler(opts Options) (*compiler, error) {
	table, err := shift.ParseStrategy(string(cmp.Or(opts.Table, shift.Default)))
	if err != nil {
		return nil, err
	}
	backend, err := opts.SIMD.Resolve()
	if err != nil {
		return nil, err
	}
	return &compiler{table: table, simd: backend, bounds: boundsOf(&opts)}, nil
}

func (c *compiler) exact(set *patternSet) (engine, error) {
	if set.count() == 1 {
		defer func(start time.Time) { c.tableTime = time.Since(start) }(time.Now())
		return newBoyerMoore(set.pattern(0), c.table, c.simd, c.bounds)
	}
	var large engine = &wholeLines{set: set, bounds: c.bounds}
	if c.bounds.Boundary != char.WholeLines {
		large = newHashedSet(c.dictionary(set), c.simd)
	}
	if !c.suitsBuckets(set) {
		return large, nil
	}
	return newSmallSet(c.dictionary(set), c.simd, large), nil
}

// caseless turns the exact engine of the folded patterns into one that ignores case.
func (c *compiler) caseless(set *patternSet, exact engine) engine {
	folding := &folding{exact: exact, encoding: c.bounds.Encoding, longest: set.longest}
	if !c.suitsBuckets(set) {
		return folding
	}
	return newCaselessSet(c.dictionary(set), c.simd, folding)
}

func (c *compiler) suitsBuckets(set *patternSet) bool {
	return c.simd.isVector() && set.count() <= maxBucketed
}

func (c *compiler) dictionary(set *patternSet) *dictionary {
	if c.dict == nil {
		c.dict = newDictionary(set, c.bounds)
	}
	return c.dict
}
