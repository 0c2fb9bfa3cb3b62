package walk

import (
	"path"
	"slices"
	"strings"
)

// Member returns the entry of a file in an archive, and whether it is wanted. It may be called by
// several workers at once. A member with no name stands for the archive itself.
func (w *Walker) Member(archive, name string) (entry Entry, isWanted bool) {
	if name == "" {
		return Entry{Path: archive}, true
	}
	dirs, base := path.Split(name)
	excludesDir := func(dir string) bool { return dir != "" && dir != "." && w.opts.Dirs.excludes(dir) || w.hides(dir) }
	if w.hides(base) || slices.ContainsFunc(strings.Split(dirs, "/"), excludesDir) {
		return Entry{}, false
	}
	verdict := w.judge(base)
	return Entry{Path: archive + "{" + name + "}", OnlyIfArchive: verdict == notIncluded}, verdict != excluded
}
