package walk

import (
	"io/fs"
	"os"
	"slices"
	"strings"

	"bmgrep/internal/osfile"
	"bmgrep/internal/walk/ignore"
)

// A directory is one level of the walk.
type directory struct {
	unread bool
	// children holds the entries still to come, sorted, without the regular files that are excluded.
	children   []child
	pathLength int
	identity   fs.FileInfo   // identity is set only if links are followed, since only then can there be a loop.
	scope      *ignore.Scope // scope is nil unless git's rules apply.
}

// A child is a name in a directory.
type child struct {
	name  string
	kind  fs.FileMode
	disk  osfile.FileSystem // disk and inode are as in Entry.
	inode uint64
}

// step reads the innermost directory, or handles its next entry, or leaves it.
func (w *Walker) step(batch []Entry) []Entry {
	dir := &w.stack[len(w.stack)-1]
	w.path = w.path[:dir.pathLength]
	switch {
	case dir.unread:
		dir.unread = false
		if w.opts.MaxDepth != nil && len(w.stack) > *w.opts.MaxDepth {
			break
		}
		path := asPath(string(w.path))
		if err := w.read(dir, path); err != nil {
			return append(batch, Entry{Path: path, Err: err})
		}
	case len(dir.children) > 0:
		next := dir.children[0]
		dir.children = dir.children[1:]
		return w.visit(batch, dir.scope, next)
	default:
		w.stack = w.stack[:len(w.stack)-1]
	}
	return batch
}

func (w *Walker) read(dir *directory, path string) (err error) {
	if w.opts.FollowLinks {
		dir.identity, err = w.identify(path)
		if err != nil {
			return err
		}
	}
	depth := len(w.stack) - 1
	if depth == len(w.childBuffers) {
		w.childBuffers = append(w.childBuffers, nil)
	}
	dir.children, err = w.appendListing(w.childBuffers[depth][:0], path)
	w.childBuffers[depth] = dir.children
	if dir.scope != nil {
		has := func(name string, asLink bool) bool {
			return slices.ContainsFunc(dir.children, func(c child) bool { return c.name == name && (asLink || !isLink(c.kind)) })
		}
		// Git does not follow a link in place of .gitignore.
		dir.scope = dir.scope.Enter(path, has(".git", true), has(".gitignore", false))
	}
	dir.children = slices.DeleteFunc(dir.children, func(c child) bool { return w.hides(c.name) || c.kind.IsRegular() && w.skips(w.judge(c.name)) })
	slices.SortFunc(dir.children, func(a, b child) int { return strings.Compare(a.name, b.name) })
	return err
}

// identify returns the identity of the directory at a path. It returns errLoop if that directory is one
// of its own ancestors.
func (w *Walker) identify(path string) (fs.FileInfo, error) {
	file, err := osfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	identity, err := file.Stat()
	if slices.ContainsFunc(w.stack, func(above directory) bool { return os.SameFile(above.identity, identity) }) {
		return nil, errLoop
	}
	return identity, err
}

func (w *Walker) visit(batch []Entry, scope *ignore.Scope, c child) []Entry {
	name, kind := c.name, c.kind
	var err error
	if isLink(kind) {
		// To git a link is a file, wherever it leads.
		if !w.opts.FollowLinks || scope != nil && scope.Ignores(name) {
			return batch
		}
		kind, err = osfile.Type(string(w.path) + name)
	}
	switch {
	case err == nil && kind.IsDir():
		w.descend(scope, name)
	case !c.kind.IsRegular() && w.skips(w.judge(name)) || scope != nil && scope.Ignores(name):
	case w.isTooLarge(name):
	case err != nil || kind.IsRegular() || w.opts.Devices == Read:
		entry := Entry{Path: string(w.path) + name, Disk: c.disk, Inode: c.inode, Special: err == nil && !kind.IsRegular(), Err: err}
		entry.OnlyIfArchive = w.opts.Archives && w.judge(name) != included
		return append(batch, entry)
	}
	return batch
}

func (w *Walker) descend(scope *ignore.Scope, name string) {
	if w.opts.Dirs.excludes(name) {
		return
	}
	if scope != nil {
		scope = scope.Child(name)
		if scope == nil {
			return
		}
	}
	w.path = append(append(w.path, name...), separatorOf(w.path))
	w.stack = append(w.stack, directory{unread: true, pathLength: len(w.path), scope: scope})
}

func (w *Walker) isTooLarge(name string) bool {
	if w.opts.MaxSize == nil {
		return false
	}
	info, err := os.Stat(string(w.path) + name)
	return err == nil && info.Size() > *w.opts.MaxSize
}
