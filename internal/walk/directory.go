package walk

import (
	"io/fs"
	"os"
	"slices"
	"strings"

	"bmgrep/internal/osfile"
)

// A directory is one level of the walk.
type directory struct {
	unread bool
	// children holds the entries still to come, sorted, without the regular files that are excluded.
	children   []child
	pathLength int
	identity   fs.FileInfo // identity is set only if links are followed, since only then can there be a loop.
	place
}

// A child is a name in a directory.
type child struct {
	name  string
	kind  fs.FileMode
	disk  osfile.FileSystem // disk and inode are as in Entry.
	inode uint64
	// verdict is set only for a regular file.
	verdict        verdict
	isMarkedHidden bool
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
		next := &dir.children[0]
		dir.children = dir.children[1:]
		return w.visit(batch, &dir.place, next)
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
		dir.scope = dir.scope.Enter(string(w.path), dir.has)
	}
	for i := range dir.children {
		c := &dir.children[i]
		if c.kind.IsRegular() {
			c.verdict = w.judge(&dir.place, c, false)
		}
	}
	dir.children = slices.DeleteFunc(dir.children, func(c child) bool { return w.skips(c.verdict) })
	slices.SortFunc(dir.children, func(a, b child) int { return strings.Compare(a.name, b.name) })
	return err
}

// has is the directory's ignore.Listing.
func (d *directory) has(name string) (exists, isSymlink bool) {
	for i := range d.children {
		if d.children[i].name == name {
			return true, isLink(d.children[i].kind)
		}
	}
	return false, false
}

// identify returns the identity of the directory at a path. It returns ErrLoop if that directory is one
// of its own ancestors.
func (w *Walker) identify(path string) (fs.FileInfo, error) {
	file, err := osfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	identity, err := file.Stat()
	if slices.ContainsFunc(w.stack, func(above directory) bool { return os.SameFile(above.identity, identity) }) {
		return nil, ErrLoop
	}
	return identity, err
}

func (w *Walker) visit(batch []Entry, in *place, c *child) []Entry {
	kind, v := c.kind, c.verdict
	var err error
	if isLink(kind) {
		if !w.opts.FollowLinks || in.scope != nil && in.scope.IgnoresLink(c.name) {
			return batch
		}
		kind, err = osfile.Type(string(w.path) + c.name)
	}
	isDir := err == nil && kind.IsDir()
	if !c.kind.IsRegular() {
		v = w.judge(in, c, isDir)
	}
	switch {
	case w.skips(v):
	case isDir:
		w.descend(in, c.name)
	case w.isTooLarge(c.name):
	case err != nil || kind.IsRegular() || w.opts.Devices == Read:
		entry := Entry{Path: string(w.path) + c.name, Disk: c.disk, Inode: c.inode, OnlyIfArchive: v == notIncluded, Err: err}
		entry.Special = err == nil && !kind.IsRegular()
		return append(batch, entry)
	}
	return batch
}

func (w *Walker) descend(in *place, name string) {
	if w.opts.StaysOnDevice && osfile.DeviceOf(string(w.path)+name) != w.device {
		return
	}
	below := place{fromCurrent: in.fromCurrent + name + "/"}
	if in.scope != nil {
		below.scope = in.scope.Child(name)
	}
	w.path = append(append(w.path, name...), separatorOf(w.path))
	w.stack = append(w.stack, directory{unread: true, pathLength: len(w.path), place: below})
}

func (w *Walker) isTooLarge(name string) bool {
	if w.opts.MaxSize == nil {
		return false
	}
	info, err := os.Stat(string(w.path) + name)
	return err == nil && info.Size() > *w.opts.MaxSize
}
