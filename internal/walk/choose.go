package walk

import (
	"path"
	"strings"

	"bmgrep/internal/walk/glob"
	"bmgrep/internal/walk/ignore"
)

// Hidden says what is done with hidden files and directories.
type Hidden int

// The rules for hidden names. A glob of Options.Globs that keeps a name outweighs each of them.
const (
	ShowHidden Hidden = iota
	SkipHidden
	SkipHiddenUnlessChosen // A name that an ignore file keeps, or that has a wanted type, is not skipped.
)

// A place is where a name was found.
type place struct {
	// fromCurrent is the path from the current directory. It is empty, or ends in a slash.
	fromCurrent string
	scope       *ignore.Scope // scope is nil unless ignore files apply.
}

// judge returns the verdict on a name that was found in a directory or an archive.
func (w *Walker) judge(in *place, c *Child, isDir bool) verdict {
	byName := w.judgeByFilters(c.Name, isDir)
	if byName == excluded {
		return excluded
	}
	switch w.judgeByGlobs(in, c.Name, isDir) {
	case ignore.Kept:
		return byName
	case ignore.Ignored:
		return excluded
	}
	if w.opts.Globs.HasInclusion && !isDir {
		byName = notIncluded
	}
	if w.skips(byName) {
		return byName
	}

	byRules := ignore.Unmatched
	if in.scope != nil {
		byRules = in.scope.Judge(in.fromCurrent, c.Name, isDir)
	}
	byType, hasWantedType := w.judgeByType(c.Name, isDir)
	if byRules == ignore.Ignored || byType == excluded || w.hides(c, byRules == ignore.Kept || hasWantedType) {
		return excluded
	}
	return max(byName, byType)
}

func (w *Walker) judgeByFilters(name string, isDir bool) verdict {
	if isDir && w.opts.Dirs.excludes(name) {
		return excluded
	}
	if isDir {
		return included
	}
	v := w.opts.Files.judge(name)
	if v == notIncluded && w.opts.Decompressed != nil {
		return w.opts.Files.judge(w.opts.Decompressed(name))
	}
	return v
}

func (w *Walker) judgeByGlobs(in *place, name string, isDir bool) ignore.Verdict {
	v := w.opts.Globs.Judge(in.fromCurrent, name, isDir)
	if v == ignore.Unmatched && w.opts.Globs.HasInclusion && !isDir && w.opts.Decompressed != nil {
		return w.opts.Globs.Judge(in.fromCurrent, w.opts.Decompressed(name), false)
	}
	return v
}

func (w *Walker) judgeByType(name string, isDir bool) (v verdict, isWanted bool) {
	if isDir || len(w.opts.Types) == 0 {
		return included, false
	}
	last := w.types.last(name)
	if last < 0 && w.opts.Decompressed != nil {
		last = w.types.last(w.opts.Decompressed(name))
	}
	switch {
	case last < 0:
		return w.opts.Types.unmatched(), false
	case w.opts.Types[last].Include:
		return included, true
	}
	return excluded, false
}

// noteIfExempt takes an operand that is searched. An archive is not exempt, since its members are judged.
func (w *Walker) noteIfExempt(operand string) {
	if w.opts.Archives || len(w.opts.Types) == 0 && w.opts.Globs.IsEmpty() {
		return
	}
	dir, name := path.Split(w.fromCurrent(operand))
	byGlobs := w.judgeByGlobs(&place{fromCurrent: dir}, name, false)
	byType, _ := w.judgeByType(name, false)
	if byGlobs == ignore.Ignored || byGlobs == ignore.Unmatched && (w.opts.Globs.HasInclusion || byType != included) {
		w.hasExempted.Store(true)
	}
}

// skips reports whether a file with a verdict is not even opened.
func (w *Walker) skips(v verdict) bool { return v == excluded || v == notIncluded && !w.opts.Archives }

func (w *Walker) hides(c *Child, isChosen bool) bool {
	isHidden := c.isMarkedHidden || strings.HasPrefix(c.Name, ".") && c.Name != "." && c.Name != ".."
	return isHidden && (w.opts.Hidden == SkipHidden || w.opts.Hidden == SkipHiddenUnlessChosen && !isChosen)
}

// An indexedFilter finds the deciding glob in a filter that can have hundreds, as one of all types does.
type indexedFilter struct {
	filter    Filter
	index     glob.Index
	unindexed []int
}

func newIndexedFilter(filter Filter) indexedFilter {
	f := indexedFilter{filter: filter}
	for i, g := range filter {
		isIndexed := f.index.Add(i, g.Pattern)
		if !isIndexed {
			f.unindexed = append(f.unindexed, i)
		}
	}
	return f
}

// last returns the position of the last glob that matches a name, or -1.
func (f *indexedFilter) last(name string) int {
	matches := func(i int) bool { return glob.Shell.Match(f.filter[i].Pattern, name) }
	return glob.LastAbove(f.index.Last(name, matches), f.unindexed, matches)
}
