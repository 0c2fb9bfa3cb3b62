// Package archive gives the members of zip and tar files. It takes a reader and gives readers. It may
// not know lines or patterns, and never writes anything under a member's name.
package archive

import (
	"io"
	"path"
	"slices"
	"strings"
)

// An Archive is a list of members, of which only the regular files are given.
type Archive interface {
	// Next returns io.EOF after the last member. Any error ends the list.
	Next() (Member, error)
	// Warning returns what the user should know of a list that has ended, or "".
	Warning() string
	// Close frees what the archive holds, once its members are closed.
	Close()
}

// A Member is a file in an archive.
type Member interface {
	// Name is untrusted. It is empty for a part of the archive that is too damaged to have one.
	Name() string
	Size() int64
	// Detach reports whether the member can be read while the list goes on, and if so how much memory
	// that takes. If not, it must be done with before the next is asked for.
	Detach() (memory int, ok bool)
	// Open must be called once if the member has been detached, and what it returns must be closed.
	Open() (io.ReadCloser, error)
}

// A Kind is a format of archive.
type Kind int

// The kinds.
const (
	None Kind = iota
	Zip
	Tar
)

// HeadSize is how much of a file it takes to tell its kind.
const HeadSize = blockSize

// KindOf returns the kind of the file that starts with head.
func KindOf(head []byte) Kind {
	switch {
	case len(head) >= blockSize && (*tarHeader)(head).isValid():
		return Tar
	case isZip(head):
		return Zip
	}
	return None
}

// IsLikelyName is for a file that cannot be read, and so cannot be told by its content.
func IsLikelyName(name string) bool {
	name = strings.ToLower(strings.TrimRight(name, "}"))
	return strings.Contains(name, ".tar.") || slices.Contains([]string{".zip", ".jar", ".war", ".whl", ".tar", ".tgz"}, path.Ext(name))
}

// A unreadable is a member that cannot be read.
type unreadable struct {
	name string
	err  error
}

func (f unreadable) Name() string                 { return f.name }
func (unreadable) Size() int64                    { return -1 }
func (unreadable) Detach() (int, bool)            { return 0, true }
func (f unreadable) Open() (io.ReadCloser, error) { return nil, f.err }
