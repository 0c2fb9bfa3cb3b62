package index

import (
	"sync/atomic"

	"bmgrep/internal/osfile"
	"bmgrep/internal/walk"
)

// A comparison is a tree as it is now, compared with its last index.
type comparison struct {
	old *catalog // old is nil if there is no index that can be used.
	top folder
	// isDamaged says that some chunk of the old catalog is.
	isDamaged atomic.Bool
	// unreadable counts the directories that could not be listed.
	unreadable int
}

// A folder is a directory of a comparison. It is the sieve of that directory, and rules out every file.
type folder struct {
	*comparison
	old   chunkRef
	items []item
}

// An item is a name in a folder.
type item struct {
	name  string
	below *folder // below is nil for a file.
	fileRecord
	// isKnown says that the record describes the file as it is. wasIndexed says that the old index had the name.
	isKnown, wasIndexed bool
}

// compare walks a tree. old may be nil.
func compare(root string, old *catalog, opts walk.Options) *comparison {
	c := &comparison{old: old}
	c.top.comparison = c
	if old != nil {
		c.top.old = old.top
	}
	opts.Directories, opts.Sieve, opts.GivesRuledOut = walk.Recurse, func(string) walk.Sieve { return &c.top }, false
	walker := walk.New([]string{root}, opts)
	for entries := walker.Next(nil); len(entries) > 0; entries = walker.Next(entries[:0]) {
		for _, entry := range entries {
			if entry.Err != nil {
				c.unreadable++
			}
		}
	}
	return c
}

func (f *folder) Sift(fd int, children []walk.Child) {
	f.items = make([]item, 0, len(children))
	isOverlay := osfile.IsOverlay(fd)
	err := f.comparison.old.pair(f.old, children, func(c *walk.Child, r *record) {
		switch {
		case c.Kind == walk.Directory:
			f.addFolder(c, r)
		case c.Kind != walk.Regular:
		case isOverlay && !osfile.KeepsOwnTimes(fd, c.Name):
			c.RuleOut(0) // The file stays out of the index, so every search reads it.
		default:
			f.addFile(fd, c, r)
		}
	})
	if err != nil {
		f.isDamaged.Store(true)
	}
}

func (f *folder) addFolder(c *walk.Child, old *record) {
	below := &folder{comparison: f.comparison}
	if old != nil {
		below.old = old.below
	}
	c.SetSieve(below)
	f.items = append(f.items, item{name: c.Name, below: below})
}

func (f *folder) addFile(fd int, c *walk.Child, old *record) {
	c.RuleOut(0)
	stamp, isRegular := osfile.StampIn(fd, c.Name)
	switch {
	case !isRegular:
	case old != nil && old.stamp == stamp:
		f.items = append(f.items, item{name: c.Name, fileRecord: old.fileRecord, isKnown: true, wasIndexed: true})
	default:
		f.items = append(f.items, item{name: c.Name, fileRecord: fileRecord{stamp: stamp}, wasIndexed: old != nil})
	}
}

// eachFile calls visit for every file below the folder, with the path of its directory and a final slash.
func (f *folder) eachFile(prefix string, visit func(prefix string, file *item)) {
	for i := range f.items {
		it := &f.items[i]
		if it.below != nil {
			it.below.eachFile(prefix+it.name+"/", visit)
		} else {
			visit(prefix, it)
		}
	}
}
