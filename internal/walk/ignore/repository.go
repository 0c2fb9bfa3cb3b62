package ignore

import (
	"bmgrep/internal/osfile"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// A repository answers what the ignore files do not say. It leaves reading the index to git. If git is
// not installed, no file counts as tracked.
type repository struct {
	top string // top is an absolute path with a final slash.
	// tracked is sorted, and is read when it is first needed.
	tracked []string
	once    sync.Once
	warn    WarnFunc
}

// tracks reports whether a file, or anything in a directory, is in git's index. No ignore rule applies
// to such a file.
func (r *repository) tracks(path string, isDir bool) bool {
	if r == nil {
		return false
	}
	path = path[len(r.top):]
	r.once.Do(func() {
		names, message := git(r.top, "ls-files", "-z")
		if message != "" {
			r.warn(filepath.Clean(r.top), "git failed, so tracked files that a rule ignores are skipped: "+message)
		}
		r.tracked = strings.Split(names, "\x00")
		slices.Sort(r.tracked)
	})
	_, found := slices.BinarySearch(r.tracked, path)
	if found || !isDir {
		return found
	}
	i, _ := slices.BinarySearch(r.tracked, path+"/")
	return i < len(r.tracked) && strings.HasPrefix(r.tracked[i], path+"/")
}

// gitDirectories returns the directory that has a work tree's HEAD, and the one that it shares with other work
// trees. In a submodule or a linked work tree, .git is a file that points elsewhere.
func gitDirectories(top string) (own, common string) {
	own = filepath.Join(osfile.RealPath(top), ".git")
	target, ok := strings.CutPrefix(readFile(own), "gitdir: ")
	if ok {
		own = resolve(filepath.Dir(own), target)
	}
	return own, resolve(own, readFile(filepath.Join(own, "commondir")))
}

// isRepository reports whether a directory's .git has all that gitrepository-layout(5) requires. Git takes no
// notice of any other.
func isRepository(top string) bool {
	own, common := gitDirectories(top)
	for _, path := range [...]string{filepath.Join(own, "HEAD"), filepath.Join(common, "objects"), filepath.Join(common, "refs")} {
		_, err := osfile.Type(path)
		if err != nil {
			return false
		}
	}
	return true
}

func infoExclude(top string) string {
	_, common := gitDirectories(top)
	return filepath.Join(common, "info", "exclude")
}

// resolve returns the path on a line that was read in dir.
func resolve(dir, line string) string {
	path := strings.TrimRight(line, "\r\n")
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}
