// Package changes asks git which lines of a working tree are new. It knows nothing of searching.
//
// Start reading at Since. git.go runs git so that no configuration can alter its answer or make it run a command,
// and patch.go reads that answer.
package changes

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"bmgrep/internal/osfile"
)

// Lines is some ranges of lines, in order.
type Lines []Range

// A Range is the lines from number First up to, but not including, End.
type Range struct{ First, End int }

// AllLines returns the lines of a file that is wholly new.
func AllLines() Lines { return Lines{{1, math.MaxInt}} }

// A Set is the new lines of some repositories. It is safe for concurrent use.
type Set struct {
	// byPath has each file with new lines, and each directory above one, by its real path.
	byPath map[string]Lines
	// realDirs has the real path of each directory that has been asked about.
	realDirs sync.Map
}

// Since returns the lines that have been added since the work left a revision, or since HEAD if that is empty. It
// asks the repository of each path.
func Since(revision string, paths []string) (*Set, error) {
	s := &Set{byPath: map[string]Lines{}}
	var asked, tops []string
	for _, path := range paths {
		dir := directoryOf(path)
		if slices.Contains(asked, dir) {
			continue
		}
		asked = append(asked, dir)
		repository, err := open(dir)
		if err != nil {
			return nil, err
		}
		if slices.Contains(tops, repository.top) {
			continue
		}
		tops = append(tops, repository.top)
		files, err := repository.addedSince(revision)
		if err != nil {
			return nil, err
		}
		s.add(repository.top, files)
	}
	return s, nil
}

// directoryOf returns where to ask git about a path.
func directoryOf(path string) string {
	info, err := os.Stat(path)
	switch {
	case err != nil, os.Getenv("GIT_DIR") != "": // That variable makes the current directory the top of the tree.
		return "."
	case info.IsDir():
		return path
	}
	return filepath.Dir(path)
}

func (s *Set) add(top string, files map[string]Lines) {
	for name, lines := range files {
		if len(lines) == 0 {
			continue
		}
		path := filepath.Join(top, name)
		s.byPath[path] = lines
		for ; len(path) > len(top); path = filepath.Dir(path) {
			s.byPath[filepath.Dir(path)] = AllLines()
		}
	}
}

// Has reports whether a file has new lines, or a directory has such a file.
func (s *Set) Has(path string) bool { return len(s.LinesOf(path)) > 0 }

// LinesOf returns the new lines of a file.
func (s *Set) LinesOf(path string) Lines {
	dir, name := filepath.Split(path)
	realDir, isKnown := s.realDirs.Load(dir)
	if !isKnown {
		realDir = osfile.RealPath(dir + ".")
		s.realDirs.Store(dir, realDir)
	}
	return s.byPath[filepath.Join(realDir.(string), name)]
}
