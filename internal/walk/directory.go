package walk

import (
	"cmp"
	"io/fs"
	"os"
	"slices"
	"strings"

	"bmgrep/internal/ignore"
	"bmgrep/internal/longpath"
)

// A directory is one level of the walk.
type directory struct {
	unread     bool
	entries    []fs.DirEntry // those still to come, sorted
	pathLength int
	identity   fs.FileInfo   // only if links are followed, since only then can there be a loop
	scope      *ignore.Scope // nil unless git's rules apply
}

// step reads the innermost directory, or handles its next entry, or leaves it.
func (w *Walker) step(batch []Entry) []Entry {
	dir := &w.stack[len(w.stack)-1]
	w.path = w.path[:dir.pathLength]
	switch {
	case dir.unread:
		dir.unread = false
		path := cmp.Or(strings.TrimSuffix(string(w.path), "/"), string(w.path), ".")
		if err := w.read(dir, path); err != nil {
			return append(batch, Entry{Path: path, Err: err})
		}
	case len(dir.entries) > 0:
		entry := dir.entries[0]
		dir.entries = dir.entries[1:]
		return w.visit(batch, dir.scope, entry.Name(), entry.Type())
	default:
		w.stack = w.stack[:len(w.stack)-1]
	}
	return batch
}

func (w *Walker) read(dir *directory, path string) error {
	file, err := longpath.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	if w.opts.FollowLinks {
		identity, err := file.Stat()
		if err != nil {
			return err
		}
		if slices.ContainsFunc(w.stack, func(above directory) bool { return os.SameFile(above.identity, identity) }) {
			return ErrLoop
		}
		dir.identity = identity
	}
	dir.entries, err = file.ReadDir(-1)
	slices.SortFunc(dir.entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	if dir.scope != nil {
		dir.scope = dir.scope.Enter(path, dir.entries)
	}
	return err
}

func (w *Walker) visit(batch []Entry, scope *ignore.Scope, name string, kind fs.FileMode) []Entry {
	var err error
	if isLink(kind) {
		// To git a link is a file, wherever it leads.
		if !w.opts.FollowLinks || scope != nil && scope.Ignores(name) {
			return batch
		}
		kind, err = longpath.Type(string(w.path) + name)
	}
	switch {
	case err == nil && kind.IsDir():
		w.descend(scope, name)
	case w.opts.Files.excludes(name) || scope != nil && scope.Ignores(name):
	case err != nil || kind.IsRegular() || w.opts.Devices == Read:
		return append(batch, Entry{Path: string(w.path) + name, Special: err == nil && !kind.IsRegular(), Err: err})
	}
	return batch
}

func (w *Walker) descend(scope *ignore.Scope, name string) {
	if w.opts.Dirs.excludes(name) {
		return
	}
	if scope != nil {
		if scope = scope.Child(name); scope == nil {
			return
		}
	}
	w.path = append(append(w.path, name...), '/')
	w.stack = append(w.stack, directory{unread: true, pathLength: len(w.path), scope: scope})
}

func withOneSlash(path string) string { return strings.TrimRight(path, "/") + "/" }
