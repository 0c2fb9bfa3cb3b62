// Package ignore applies rules in the format of .gitignore. Start reading at Scope. rule.go matches one line
// of an ignore file, and globs.go has the rules that come from the command line.
package ignore

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bmgrep/internal/osfile"
)

// Options says which rules apply. They are listed from the strongest to the weakest.
type Options struct {
	Dot         bool // Dot reads .rgignore, and then .ignore.
	Git         bool // Git reads .gitignore.
	InfoExclude bool // InfoExclude reads a repository's info/exclude.
	Global      bool // Global reads git's core.excludesFile.
	// Extra holds the texts of more ignore files, whose rules are relative to the current directory.
	Extra []string

	// Parents reads the files in the directories above the one that is searched.
	Parents     bool
	IgnoresCase bool
	GitRules    GitRules
	// IsQuiet gives no warning about a malformed rule.
	IsQuiet bool
}

// GitRules says where and how git's three kinds of file apply.
type GitRules int

// The ways to apply git's files.
const (
	// AsGitDoes asks git for its settings and for the tracked files, which no rule of git's hides. It ignores
	// .git. Outside a repository, the files below the start of the search apply.
	AsGitDoes GitRules = iota
	// InRepositories applies the files of the innermost repository, and none outside one.
	InRepositories
	// Everywhere takes no notice of where repositories start.
	Everywhere
)

func (o *Options) readsGitFiles() bool { return o.Git || o.InfoExclude || o.Global }

// A Verdict is what some rules say of a path.
type Verdict uint8

// The verdicts.
const (
	Unmatched Verdict = iota
	Ignored
	Kept
)

// A Scope is the rules in force in one directory.
type Scope struct {
	opts *Options
	warn WarnFunc
	// path is the directory's absolute path, with a final slash.
	path string

	// The rules of the first four layers are relative to the directories of their files. Those of global and
	// extra are relative to the current directory.
	ripgrep, dot, git, infoExclude layer
	global, extra                  layer

	gitSyntax ruleSyntax
	// appliesGit says that git's files are read here.
	appliesGit bool
	// repository is nil unless git is asked about one.
	repository *repository
	// isExcluded says that git ignores the directory, so only tracked files in it count.
	isExcluded bool
}

// A WarnFunc is told of a repository or an ignore file whose rules could not all be applied.
type WarnFunc func(path, message string)

// A Listing reports whether a directory has an entry with a name, and whether that is a symbolic link.
type Listing func(name string) (exists, isLink bool)

// Above returns the scope that a search starting at dir inherits from the directories above it. It returns
// nil if no rules apply.
func Above(dir string, opts *Options, warn WarnFunc) *Scope {
	if !opts.Dot && !opts.readsGitFiles() && len(opts.Extra) == 0 {
		return nil
	}
	s := &Scope{opts: opts, warn: warn, appliesGit: opts.GitRules == Everywhere}
	s.gitSyntax = s.syntax()
	for _, text := range opts.Extra {
		s.add(&s.extra, "--ignore-file", text, 0, s.syntax())
	}
	if opts.Global && opts.GitRules != AsGitDoes {
		s.read(&s.global, configuredExcludesFile(), 0, s.syntax())
	}

	paths := pathsDownTo(dir)
	for _, path := range paths[:len(paths)-1] {
		s.path = path
		s.enter(path, opts.Parents, func(name string) (exists, isLink bool) {
			_, err := os.Stat(path + name)
			return err == nil, false
		})
	}
	s.path = paths[len(paths)-1]
	if opts.GitRules == AsGitDoes && opts.Git && !s.appliesGit {
		s.startGit()
	}
	return s
}

// pathsDownTo returns the absolute paths from the root to a directory, each with a final slash.
func pathsDownTo(dir string) (paths []string) {
	dir = osfile.RealPath(dir)
	for below := ""; dir != below; below, dir = dir, filepath.Dir(dir) {
		paths = append(paths, strings.TrimSuffix(filepath.ToSlash(dir), "/")+"/")
	}
	slices.Reverse(paths)
	return paths
}

func (s *Scope) syntax() ruleSyntax {
	return ruleSyntax{dialect: Ripgrep, ignoresCase: s.opts.IgnoresCase}
}

// Enter returns the scope inside a directory. The receiver must come from Above or Child. dir is the path
// by which the directory is opened, and is empty or ends in a separator.
func (s Scope) Enter(dir string, listing Listing) *Scope {
	s.enter(dir, true, listing)
	return &s
}

func (s *Scope) enter(dir string, readsFiles bool, listing Listing) {
	has := func(name string) bool { exists, _ := listing(name); return exists }
	base, o := len(s.path), s.opts
	isTop := o.readsGitFiles() && (has(".git") || o.GitRules == InRepositories && has(".jj"))
	if isTop && o.GitRules == AsGitDoes {
		isTop = isRepository(cmp.Or(dir, "."))
	}
	if isTop {
		s.enterRepository()
	}
	if !readsFiles {
		return
	}
	if isTop && o.InfoExclude {
		s.read(&s.infoExclude, infoExclude(cmp.Or(dir, ".")), base, s.gitSyntax)
	}
	if o.Git && s.appliesGit {
		exists, isLink := listing(".gitignore")
		if exists && !(isLink && o.GitRules == AsGitDoes) { // Git does not follow a link in place of .gitignore.
			s.read(&s.git, dir+".gitignore", base, s.gitSyntax)
		}
	}
	if o.Dot && has(".ignore") {
		s.read(&s.dot, dir+".ignore", base, s.syntax())
	}
	if o.Dot && has(".rgignore") {
		s.read(&s.ripgrep, dir+".rgignore", base, s.syntax())
	}
}

// read adds the rules of a file to a layer. base is as in ruleFile.
func (s *Scope) read(to *layer, path string, base int, syntax ruleSyntax) {
	s.add(to, path, readFile(path), base, syntax)
}

func (s *Scope) add(to *layer, name, text string, base int, syntax ruleSyntax) {
	if text == "" {
		return
	}
	file, err := parseRuleFile(strings.Split(strings.TrimPrefix(text, "\ufeff"), "\n"), base, syntax)
	if err != nil && !s.opts.IsQuiet {
		s.warn(name, err.Error())
	}
	*to = append(slices.Clip(*to), file)
}

// enterRepository notes that the directory is the top of a repository.
func (s *Scope) enterRepository() {
	switch s.opts.GitRules {
	case AsGitDoes:
		s.startGit()
		s.repository = &repository{top: s.path, warn: s.warn}
	case InRepositories:
		s.git, s.infoExclude, s.appliesGit = nil, nil, true
	}
}

// startGit drops git's rules so far, and takes up the settings that git has in the directory.
func (s *Scope) startGit() {
	settings := settingsIn(s.path)
	s.gitSyntax = ruleSyntax{ignoresCase: settings.ignoresCase}
	s.git, s.infoExclude, s.appliesGit, s.isExcluded = nil, nil, true, false
	s.read(&s.infoExclude, settings.excludesFile, len(s.path), s.gitSyntax)
}

// Child returns what a subdirectory inherits.
func (s Scope) Child(name string) *Scope {
	if s.repository != nil {
		s.isExcluded = s.judgeByGit(name, true) == Ignored && s.repository.tracks(s.path+name, true)
	}
	s.path += name + "/"
	return &s
}

// Judge returns the verdict on a name in the directory. fromCurrent is the directory's path from the
// current one, and is empty or ends in a slash.
func (s *Scope) Judge(fromCurrent, name string, isDir bool) Verdict {
	if name == ".git" && s.opts.Git && s.opts.GitRules == AsGitDoes {
		return Ignored
	}
	v := cmp.Or(s.ripgrep.judge(s.path, name, isDir), s.dot.judge(s.path, name, isDir))
	if v != Unmatched {
		return v
	}
	v = s.judgeByGit(name, isDir)
	if v == Ignored && s.repository.tracks(s.path+name, isDir) {
		v = Unmatched
	}
	if v == Unmatched && s.appliesGit {
		v = s.global.judge(fromCurrent, name, isDir)
	}
	return cmp.Or(v, s.extra.judge(fromCurrent, name, isDir))
}

func (s *Scope) judgeByGit(name string, isDir bool) Verdict {
	if s.isExcluded {
		return Ignored
	}
	return cmp.Or(s.git.judge(s.path, name, isDir), s.infoExclude.judge(s.path, name, isDir))
}

// IgnoresLink reports whether git ignores a symbolic link. To git a link is a file, wherever it leads.
func (s *Scope) IgnoresLink(name string) bool {
	return s.opts.GitRules == AsGitDoes && s.judgeByGit(name, false) == Ignored && !s.repository.tracks(s.path+name, false)
}

// readFile returns the text of a file. As in git, a file that cannot be read is empty.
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
	text, _ := io.ReadAll(io.LimitReader(file, gitsLimit))
	return string(text)
}
