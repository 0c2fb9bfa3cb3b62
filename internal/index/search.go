package index

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"bmgrep/internal/matcher/required"
	"bmgrep/internal/osfile"
	"bmgrep/internal/walk"
)

// SearchOptions says what a search makes of a file. The index serves only a search that reads each file as
// it is stored, but for decompressing it, detecting its encoding or reading it as a document.
type SearchOptions struct {
	// Required returns a condition that every file meets unless the search finds nothing in it.
	Required                     func() required.Text
	Decompresses, ReadsDocuments bool
	// Reads has the marks of the files that are never ruled out.
	Reads Marks
	// MaxLine is the length in bytes from which a line may be an error. If HoldsText is set, that goes for a
	// whole text.
	MaxLine   int64
	HoldsText bool
	// Output, if not nil, is the file being written, which it is an error to search.
	Output fs.FileInfo
}

// A Search rules out files for one search, with whichever indexes cover its operands.
type Search struct {
	SearchOptions
	cache Cache
	names []string
	query func() query
	// current is the index that covered the last operand, or nil.
	current *view

	// Skipped counts the files that have been ruled out. Met counts all the files that an index was asked about,
	// and Stale those that it was found not to know as they are.
	Skipped, Met, Stale atomic.Int64
	trouble             atomic.Pointer[error]
}

// NewSearch returns nil if the cache has no index.
func (c Cache) NewSearch(opts SearchOptions) *Search {
	s := &Search{SearchOptions: opts, cache: c, names: c.names()}
	if len(s.names) == 0 {
		return nil
	}
	s.query = sync.OnceValue(func() query { return newQuery(opts.Required()) })
	return s
}

// Explain returns what a condition asks of an index.
func Explain(text required.Text) string {
	q := newQuery(text)
	if q.text.IsAlwaysMet() {
		return "nothing, so every file is read"
	}
	return cmp.Or(q.text.String(), "nothing can match")
}

// Trouble returns why some index was not used, or nil.
func (s *Search) Trouble() error {
	trouble := s.trouble.Load()
	if trouble == nil {
		return nil
	}
	return *trouble
}

func (s *Search) noteTrouble(root string, err error) {
	err = fmt.Errorf("the index of %s %w", root, err)
	s.trouble.CompareAndSwap(nil, &err)
}

// Root returns the tree whose index was used last, or "".
func (s *Search) Root() string {
	if s.current == nil {
		return ""
	}
	return s.current.root
}

// SieveOf returns the sieve of a directory, from the innermost index that covers it, or nil. The sieves that
// it has returned before must no longer be in use.
func (s *Search) SieveOf(dir string) walk.Sieve {
	dir = osfile.RealPath(dir)
	for root, below := dir, ""; root != below; root, below = filepath.Dir(root), root {
		_, exists := slices.BinarySearch(s.names, nameOf(root))
		if exists && !s.query().text.IsAlwaysMet() && s.use(root) {
			return s.current.sieveBelow(dir[len(root):])
		}
	}
	return nil
}

// use makes the index of a tree the current one, and reports whether it can be used.
func (s *Search) use(root string) bool {
	if s.Root() == root {
		return true
	}
	c, _, err := openCatalog(s.cache.dirOf(root))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		s.noteTrouble(root, err)
	}
	if err != nil {
		return false
	}
	if s.current != nil {
		s.current.close()
	}
	s.current = &view{Search: s, catalog: c, answers: make([]answer, len(c.shards))}
	return true
}

// A view is an index as one search sees it.
type view struct {
	*Search
	*catalog
	answers []answer
}

// An answer is the files of a shard that could match. The shard is read when the first of them is met.
type answer struct {
	once       sync.Once
	candidates columnSet
}

func (v *view) mayMatch(r *record) bool {
	a := &v.answers[r.shard]
	a.once.Do(func() { a.candidates = v.ask(v.shards[r.shard]) })
	return a.candidates.has(r.column)
}

func (v *view) ask(s *shard) columnSet {
	rows, err := s.open(v.dir)
	if err == nil {
		defer rows.file.close()
		candidates, q := allColumns(s.columns), v.query()
		q.narrow(candidates, q.text, rows)
		if rows.err == nil {
			return candidates
		}
	}
	v.noteTrouble(v.root, errDamaged)
	return allColumns(s.columns)
}

// sieveBelow returns the sieve of a path below the root.
func (v *view) sieveBelow(path string) walk.Sieve {
	found := &sieve{v, v.top}
	for _, name := range strings.FieldsFunc(path, func(r rune) bool { return r == os.PathSeparator }) {
		found.pair([]walk.Child{{Name: name, Kind: walk.Directory}}, func(_ *walk.Child, r *record) { found = found.below(r) })
	}
	return found
}

// A sieve rules out files of one directory. It has the zero chunk if the directory is newer than the index.
type sieve struct {
	view  *view
	chunk chunkRef
}

func (s *sieve) pair(children []walk.Child, visit func(*walk.Child, *record)) {
	err := s.view.pair(s.chunk, children, visit)
	if err != nil {
		s.view.noteTrouble(s.view.root, err)
	}
}

// below returns the sieve of a subdirectory, whose record may be nil.
func (s *sieve) below(r *record) *sieve {
	if r == nil {
		return &sieve{view: s.view}
	}
	return &sieve{s.view, r.below}
}

func (s *sieve) Sift(fd int, children []walk.Child) {
	v := s.view
	var met, skipped, stale int64
	s.pair(children, func(c *walk.Child, r *record) {
		if c.Kind != walk.Regular {
			c.SetSieve(s.below(r))
			return
		}
		met++
		switch {
		case r != nil && !v.canRuleOut(r):
		case r != nil && r.isCurrent(fd, c.Name):
			c.RuleOut(r.textSize)
			skipped++
		default:
			stale++
		}
	})
	v.Met.Add(met)
	v.Skipped.Add(skipped)
	v.Stale.Add(stale)
}

// canRuleOut reports whether the search would find nothing in a file as it was indexed, and say nothing of it.
func (v *view) canRuleOut(r *record) bool {
	held := r.longestLine
	if v.HoldsText {
		held = r.textSize
	}
	isSameText := (r.marks&decompressed == 0 || v.Decompresses) && (r.marks&converted == 0 || v.ReadsDocuments)
	if v.ReadsDocuments && v.reading&readsDocuments == 0 { // The index does not know which files are documents.
		isSameText = false
	}
	isOutput := osfile.HasInode(v.Output, r.stamp.Inode)
	return r.shard != noShard && isSameText && r.marks&v.Reads == 0 && held < v.MaxLine && !isOutput && !v.mayMatch(r)
}

// isCurrent reports whether the file with a name in an open directory is the one that was indexed, unchanged.
func (r *record) isCurrent(dir int, name string) bool {
	stamp, isRegular := osfile.StampIn(dir, name)
	return isRegular && stamp == r.stamp
}
