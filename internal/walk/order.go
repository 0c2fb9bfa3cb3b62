package walk

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"bmgrep/internal/osfile"
)

// An Order is how all the files of a walk are sorted. Its zero value leaves them as they come.
type Order struct {
	Key        SortKey
	IsReversed bool
}

// A SortKey is what files are sorted by.
type SortKey int

// The keys.
const (
	Unsorted SortKey = iota
	ByPath
	ByModified
	ByAccessed
	ByCreated
)

// A sortable is an entry with its keys. The key that is not in use is empty.
type sortable struct {
	entry Entry
	path  string
	time  time.Time
}

// sort sorts entries. Those with equal keys stay in the order of the walk.
func (o Order) sort(entries []Entry) {
	all := make([]sortable, len(entries))
	for i, entry := range entries {
		all[i] = o.withKeys(entry)
	}
	slices.SortStableFunc(all, func(a, b sortable) int {
		if o.IsReversed {
			a, b = b, a
		}
		return cmp.Or(strings.Compare(a.path, b.path), a.time.Compare(b.time))
	})
	for i := range all {
		entries[i] = all[i].entry
	}
}

func (o Order) withKeys(entry Entry) sortable {
	if o.Key == ByPath {
		// A separator sorts before every other byte, so that a directory's files stay together.
		return sortable{entry: entry, path: strings.ReplaceAll(filepath.ToSlash(entry.Path), "/", "\x00")}
	}
	times := osfile.TimesOf(entry.Path)
	return sortable{entry: entry, time: [...]time.Time{ByModified: times.Modified, ByAccessed: times.Accessed, ByCreated: times.Created}[o.Key]}
}
