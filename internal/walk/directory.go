package walk

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bmgrep/internal/osfile"
)

// A directory is one that the walk has found. Any goroutine may read it, and then only the walker uses it.
type directory struct {
	parent *directory
	depth  int
	// prefix is the path with a final separator. It is dropped after reading, as is the place.
	prefix string
	place
	sieve Sieve
	// identity is set only if links are followed, since only then can there be a loop.
	identity fs.FileInfo
	progress progress

	// children holds what is wanted in the directory, sorted.
	children []Child
	disk     osfile.FileSystem
	err      error
}

// A Kind is a type of file.
type Kind uint8

// The kinds.
const (
	Regular Kind = iota
	Directory
	link
	special
)

func kindOf(mode fs.FileMode) Kind {
	switch {
	case mode.IsRegular():
		return Regular
	case mode.IsDir():
		return Directory
	case mode&fs.ModeSymlink != 0:
		return link
	}
	return special
}

// A Child is a name in a directory.
type Child struct {
	Name string
	// Kind is the type of the entry itself, even if that is a link.
	Kind    Kind
	verdict verdict
	// isBroken marks a link that leads nowhere.
	isMarkedHidden, isSpecial, isBroken bool
	isRuledOut                          bool
	// number is the inode, or the size of the text if the file is ruled out. A tree has too many children for
	// each to have both.
	number uint64
	below  *directory // below is set for a directory.
}

// RuleOut says that a regular file has no match in its text of some bytes.
func (c *Child) RuleOut(textSize int64) { c.isRuledOut, c.number = true, uint64(textSize) }

// SetSieve gives the child a sieve, if it is a directory.
func (c *Child) SetSieve(s Sieve) {
	if c.below != nil {
		c.below.sieve = s
	}
}

// A Sieve knows some files of one directory that need not be opened.
type Sieve interface {
	// Sift is given the wanted children, sorted by name, and the directory's descriptor. It is called only on
	// a file system that is osfile.LocalDisk, and for several directories at once.
	Sift(fd int, children []Child)
}

// A reader is one goroutine's means of reading directories.
type reader struct {
	*Walker
	listing
	// These are reused from one directory to the next.
	children, inOrder []Child
	order             []*Child
}

// read fills in a directory's children.
func (r *reader) read(dir *directory) {
	defer func() { dir.prefix, dir.place, dir.sieve = "", place{}, nil }()
	path := asPath(dir.prefix)
	if r.opts.MaxDepth != nil && dir.depth >= *r.opts.MaxDepth {
		r.noteLeftOut()
		return
	}
	if r.opts.FollowLinks {
		dir.identity, dir.err = dir.identify(path)
	}
	if dir.err == nil {
		dir.err = r.open(path)
	}
	if dir.err != nil {
		return
	}
	defer r.close()

	dir.disk = r.disk
	r.children, dir.err = r.appendAll(r.children[:0], r.opts.Hidden != ShowHidden)
	if dir.scope != nil {
		dir.scope = dir.scope.Enter(dir.prefix, r.has)
	}
	wanted := r.sorted(r.wanted(dir))
	if dir.sieve != nil && r.disk >= osfile.LocalDisk {
		dir.sieve.Sift(r.fd, wanted)
	}
	if !r.opts.GivesRuledOut {
		wanted = slices.DeleteFunc(wanted, func(c Child) bool { return c.isRuledOut })
	}
	dir.children = slices.Clone(wanted)
}

// has is the ignore.Listing of the directory being read.
func (r *reader) has(name string) (exists, isSymlink bool) {
	for i := range r.children {
		if r.children[i].Name == name {
			return true, r.children[i].Kind == link
		}
	}
	return false, false
}

// identify returns the identity of the directory, or ErrLoop if it is one of its own ancestors.
func (d *directory) identify(path string) (fs.FileInfo, error) {
	file, err := osfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	identity, err := file.Stat()
	for above := d.parent; above != nil; above = above.parent {
		if os.SameFile(above.identity, identity) {
			return nil, ErrLoop
		}
	}
	return identity, err
}

func (r *reader) wanted(dir *directory) []*Child {
	r.order = r.order[:0]
	for i := range r.children {
		c := &r.children[i]
		if r.wants(dir, c) {
			r.order = append(r.order, c)
		}
		if c.verdict != included {
			r.noteLeftOut()
		}
	}
	return r.order
}

// sorted returns a copy of some children in order of name. It sorts the pointers, which are quicker to move.
func (r *reader) sorted(children []*Child) []Child {
	slices.SortFunc(children, func(a, b *Child) int { return strings.Compare(a.Name, b.Name) })
	r.inOrder = r.inOrder[:0]
	for _, c := range children {
		r.inOrder = append(r.inOrder, *c)
	}
	return r.inOrder
}

// wants finds out what a child is, and reports whether it is to be searched or entered.
func (r *reader) wants(dir *directory, c *Child) bool {
	if r.opts.Only != nil && !r.opts.Only(dir.prefix+c.Name) {
		return false
	}
	kind := c.Kind
	if kind == link {
		if !r.opts.FollowLinks || dir.scope != nil && dir.scope.IgnoresLink(c.Name) {
			return false
		}
		mode, err := osfile.Type(dir.prefix + c.Name)
		kind, c.isBroken = kindOf(mode), err != nil
	}
	c.isSpecial = kind == special && !c.isBroken
	c.verdict = r.judge(&dir.place, c, kind == Directory)
	switch {
	case r.skips(c.verdict):
		return false
	case kind == Directory:
		c.below = dir.subdirectory(c.Name)
		if filepath.IsAbs(c.below.fromCurrent) { // The walk may have come down to the current directory.
			c.below.fromCurrent = r.fromCurrent(c.below.fromCurrent)
		}
		return !r.opts.StaysOnDevice || osfile.DeviceOf(dir.prefix+c.Name) == r.device
	case c.isSpecial:
		return r.opts.Devices == Read
	case r.opts.MaxSize == nil:
		return true
	}
	info, err := os.Stat(dir.prefix + c.Name)
	if err == nil && info.Size() > *r.opts.MaxSize {
		c.verdict = excluded
	}
	return c.verdict != excluded
}

func (d *directory) subdirectory(name string) *directory {
	below := &directory{parent: d, depth: d.depth + 1, prefix: d.prefix + name + string(separatorOf(d.prefix))}
	below.fromCurrent = below.prefix
	if d.fromCurrent != d.prefix || os.PathSeparator != '/' {
		below.fromCurrent = d.fromCurrent + name + "/"
	}
	if d.scope != nil {
		below.scope = d.scope.Child(name)
	}
	return below
}
