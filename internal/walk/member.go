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
	excludesDir := func(dir string) bool { return dir != "" && dir != "." && w.opts.Dirs.excludes(dir) }
	if len(w.opts.Dirs) > 0 && slices.ContainsFunc(strings.Split(dirs, "/"), excludesDir) {
		return Entry{}, false
	}
	verdict := w.opts.Files.judge(base)
	return Entry{Path: archive + "{" + name + "}", OnlyIfArchive: verdict == notIncluded}, verdict != excluded
}

// skips reports whether a file with a verdict is not even opened.
func (w *Walker) skips(v verdict) bool { return v == excluded || v == notIncluded && !w.opts.Archives }
