// Package ignore tells which files git ignores. Start reading at Scope; rule.go matches one line of an
// ignore file.
package ignore

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bmgrep/internal/osfile"
)

// A Scope is the rules in force in one directory.
type Scope struct {
	files      []*ruleFile // files goes from the lowest precedence to the highest.
	prefix     string      // prefix is the directory's path from the top of the repository, with a final slash.
	repository *repository // repository is nil outside a repository.
	// excluded says that the directory is ignored, so only tracked files in it count.
	excluded    bool
	ignoresCase bool
	warn        WarnFunc
}

// A WarnFunc is given git's message, if git could not list the files of the repository at top.
type WarnFunc func(top, message string)

// Above returns the scope that a search starting at dir inherits from the directories above it.
func Above(dir string, warn WarnFunc) *Scope {
	dir, _ = filepath.Abs(dir)
	resolved, err := filepath.EvalSymlinks(dir)
	if err == nil {
		dir = resolved
	}
	var below []string
	for top := dir; top != filepath.Dir(top); {
		below = append(below, filepath.Base(top))
		top = filepath.Dir(top)
		if _, err := os.Stat(filepath.Join(top, ".git")); err != nil {
			continue
		}
		s := topScope(top, warn)
		for _, name := range slices.Backward(below) {
			s.add(filepath.Join(top, s.prefix, ".gitignore"))
			s.prefix += name + "/"
		}
		return s
	}
	return globalScope(dir, warn)
}

func globalScope(dir string, warn WarnFunc) *Scope {
	settings := settingsIn(dir)
	s := &Scope{ignoresCase: settings.ignoresCase, warn: warn}
	s.add(settings.excludesFile)
	return s
}

func topScope(dir string, warn WarnFunc) *Scope {
	s := globalScope(dir, warn)
	s.repository = &repository{top: dir, warn: warn}
	s.add(s.repository.infoExclude())
	return s
}

// Enter returns the scope inside the directory at a path. The receiver must come from Above or Child.
func (s Scope) Enter(dir string, hasGit, hasGitignore bool) *Scope {
	if hasGit {
		s = *topScope(dir, s.warn)
	}
	if hasGitignore {
		s.add(dir + "/.gitignore")
	}
	return &s
}

// Child returns what a subdirectory inherits, or nil if everything in it is ignored.
func (s Scope) Child(name string) *Scope {
	s.excluded = s.excludes(name, true)
	if name == ".git" || s.excluded && !s.repository.tracks(s.prefix+name, true) {
		return nil
	}
	s.prefix += name + "/"
	return &s
}

// Ignores reports whether git ignores the file with this name.
func (s *Scope) Ignores(name string) bool {
	return name == ".git" || s.excludes(name, false) && !s.repository.tracks(s.prefix+name, false)
}

func (s *Scope) excludes(name string, isDir bool) bool {
	if s.excluded {
		return true
	}
	path := s.folded(s.prefix + name)
	for _, file := range slices.Backward(s.files) {
		rule := file.decide(path, isDir)
		if rule != nil {
			return !rule.negated
		}
	}
	return false
}

// folded returns a path or some rules in the case in which they are compared. Git folds only ASCII.
func (s *Scope) folded(text string) string {
	if !s.ignoresCase {
		return text
	}
	lower := []byte(strings.ReplaceAll(text, "[[:upper:]]", "[[:lower:]]"))
	for i, b := range lower {
		if 'A' <= b && b <= 'Z' {
			lower[i] = b - 'A' + 'a'
		}
	}
	return string(lower)
}

// add adds the rules of the file at a path. As in git, a file that cannot be read has none.
func (s *Scope) add(path string) {
	text := readFile(path)
	if text != "" {
		s.files = append(slices.Clip(s.files), parseRuleFile(s.folded(text), len(s.prefix)))
	}
}

func readFile(path string) string {
	const gitsLimit = 100 << 20
	kind, err := osfile.Type(path)
	if err != nil || !kind.IsRegular() {
		return ""
	}
	file, err := osfile.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	var text strings.Builder
	_, _ = io.CopyN(&text, file, gitsLimit)
	return text.String()
}
