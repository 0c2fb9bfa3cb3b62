package walk

import (
	"path"
	"strings"
)

// Member returns the entry of a file in an archive, and whether it is wanted. It may be called by
// several workers at once. A member with no name stands for the archive itself.
func (w *Walker) Member(archive, name string) (entry Entry, isWanted bool) {
	if name == "" {
		return Entry{Path: archive}, true
	}
	dirs, base := path.Split(name)
	in := place{fromCurrent: w.fromCurrent(archive) + "/"}
	for dir := range strings.SplitSeq(dirs, "/") {
		if dir == "" || dir == "." {
			continue
		}
		if w.judge(&in, &Child{Name: dir}, true) == excluded {
			w.noteLeftOut()
			return Entry{}, false
		}
		in.fromCurrent += dir + "/"
	}
	verdict := w.judge(&in, &Child{Name: base}, false)
	if verdict != included {
		w.noteLeftOut()
	}
	return Entry{Path: archive + "{" + name + "}", OnlyIfArchive: verdict == notIncluded}, verdict != excluded
}
