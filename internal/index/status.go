package index

import (
	"cmp"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"time"

	"bmgrep/internal/walk"
)

// A Status describes one index.
type Status struct {
	// Root is the tree, or the index's own directory if the tree is not known.
	Root string
	// Trouble says why the index cannot be used. Only Root and Size are set then.
	Trouble error
	Size    int64
	BuiltAt time.Time
	// Changed counts the files that have changed, come or gone since the build, and Files those and all others.
	Files, Changed int
}

// Statuses describes every index. It walks each tree, with the help of some more goroutines.
func (c Cache) Statuses(helpers int) (all []Status) {
	for _, name := range c.names() {
		dir := filepath.Join(string(c), name)
		old, root, err := openCatalog(dir)
		s := Status{Root: cmp.Or(root, dir), Trouble: err, Size: sizeOnDisk(dir)}
		if errors.Is(err, fs.ErrNotExist) {
			s.Trouble = errors.New("was never finished")
		}
		if err == nil {
			s.measure(old, helpers)
			old.close()
		}
		all = append(all, s)
	}
	slices.SortFunc(all, func(a, b Status) int { return cmp.Compare(a.Root, b.Root) })
	return all
}

func (s *Status) measure(old *catalog, helpers int) {
	if checkTree(old.root) != nil {
		s.Trouble = errors.New("is of a tree that is gone")
		return
	}
	var buffer []byte
	for i := 0; i < len(old.shards) && s.Trouble == nil; i++ {
		buffer, s.Trouble = old.shards[i].load(old.dir, buffer)
	}
	now := compare(old.root, old, walk.Options{Helpers: helpers})
	if now.isDamaged.Load() {
		s.Trouble = errDamaged
	}
	unchanged, added := 0, 0
	now.top.eachFile("", func(_ string, file *item) {
		switch {
		case file.isKnown:
			unchanged++
		case !file.wasIndexed && file.stamp.Changed >= old.builtAt: // An older file was left out on purpose.
			added++
		}
	})
	s.BuiltAt, s.Files = time.Unix(0, old.builtAt), int(old.files)+added
	s.Changed = s.Files - unchanged
}
