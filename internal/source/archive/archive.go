// Package archive gives the members of zip, tar, ar, cpio and rpm files, and the attachments of mail, as readers.
// It never writes anything under a member's name.
//
// Start reading here, and then at tar.go or zip.go. ziplayout.go judges a zip's directory, and
// salvage.go reads a zip without one.
package archive

import (
	"bytes"
	"io"
	"path"
	"slices"
	"strings"
	"time"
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
	// Name returns the member's name, which is untrusted. It is empty for a part of the archive that is no
	// file: what stands before a zip, or what has lost its header.
	Name() string
	Size() int64
	// Detach reports whether the member can be read while the list goes on, and how many bytes of
	// memory that takes. A member that cannot must be closed before the next is asked for.
	Detach() (memory int, ok bool)
	// Open returns the member's bytes, which must be closed. A detached member must be opened exactly
	// once.
	Open() (io.ReadCloser, error)
}

// ModTime returns when a member of a tar or a zip was last changed. For any other it returns the zero time.
func ModTime(member Member) time.Time {
	switch m := member.(type) {
	case *zipMember:
		return m.header.Modified
	case *streamedMember:
		if m.modified > 0 {
			return time.Unix(m.modified, 0)
		}
	}
	return time.Time{}
}

// A Kind is a format of archive.
type Kind int

// The kinds.
const (
	None Kind = iota
	Zip
	Tar
	Ar
	Cpio
	Rpm
)

// HeadSize is how many bytes of a file it takes to tell its kind.
const HeadSize = blockSize

// KindOf returns the kind of the file that starts with head.
func KindOf(head []byte) Kind {
	switch {
	case len(head) >= blockSize && (*tarHeader)(head).isValid():
		return Tar
	case isZip(head):
		return Zip
	case bytes.HasPrefix(head, []byte(arMagic)):
		return Ar
	case isCpio(head):
		return Cpio
	case bytes.HasPrefix(head, []byte(rpmMagic)):
		return Rpm
	}
	return None
}

// MayEndInZip reports whether a file starts as a compiled program does, which may have a zip attached.
func MayEndInZip(head []byte) bool {
	magics := []string{"MZ\x90\x00", "MZP\x00", "MZx\x00", "\x7fELF", "\xcf\xfa\xed\xfe"}
	return slices.ContainsFunc(magics, func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) })
}

// IsLikelyName reports whether a name is that of an archive. It is for a file that cannot be read, and
// so cannot be told by its content.
func IsLikelyName(name string) bool {
	name = strings.ToLower(strings.TrimRight(name, "}"))
	return strings.Contains(name, ".tar.") || slices.Contains([]string{".zip", ".jar", ".war", ".whl", ".tar", ".tgz"}, path.Ext(name))
}

// An unreadable is a member that cannot be read.
type unreadable struct {
	name string
	err  error
}

func (f unreadable) Name() string                 { return f.name }
func (unreadable) Size() int64                    { return -1 }
func (unreadable) Detach() (int, bool)            { return 0, true }
func (f unreadable) Open() (io.ReadCloser, error) { return nil, f.err }

// A nameless is some bytes of a zip's file that are not part of the zip.
type nameless struct{ *io.SectionReader }

func (nameless) Name() string                   { return "" }
func (nameless) Detach() (int, bool)            { return 0, true }
func (n nameless) Open() (io.ReadCloser, error) { return io.NopCloser(n), nil }
