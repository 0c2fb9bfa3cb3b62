package source

import (
	"golang.org/x/text/encoding"

	"bmgrep/internal/osfile"
	"bmgrep/internal/source/archive"
)

// An Input is something to search: a file, standard input, or a member of an archive.
type Input struct {
	Path  string
	Stdin bool
	// Member, if not nil, is read in place of the path.
	Member archive.Member
	// MayBlock says that the path is not a regular file, so opening it may wait for a writer.
	MayBlock bool
	// Disk is the kind of file system that a regular file is known to be on. If that is osfile.NativeDisk, Inode
	// is set too.
	Disk  osfile.FileSystem
	Inode uint64
	Decoding
}

// A Decoding is what has been asked for between the bytes of an input and its text.
type Decoding struct {
	// Command, if not empty, is run on the path, and its output is read.
	Command    string
	Decompress bool
	// Archives opens an archive as a list of members, and Documents reads the text of a PDF or the like.
	Archives, Documents bool
	// Encoding is that of a text without a byte-order mark, or nil for UTF-8.
	Encoding encoding.Encoding
	// StripsEscapes leaves out a terminal's escape sequences.
	StripsEscapes bool
}

// IsStored reports whether the text is the input's own bytes. Only the first of those bytes can prove otherwise,
// by being a byte-order mark or UTF-16. Every shortcut that relies on the stored bytes asks this.
func (d Decoding) IsStored() bool { return d == Decoding{} }

// Name returns the name whose suffix tells what the input may be.
func (in *Input) Name() string {
	if in.Member != nil {
		return in.Member.Name()
	}
	return in.Path
}

// Open opens the text and looks at its first bytes, which for a pipe means waiting for them.
func (in Input) Open(opts *Options) (Source, error) {
	stored, err := in.openStored(opts)
	if err != nil || stored.Stream().foreign == nil {
		return stored, err
	}
	return converted(stored, in, opts)
}

func (in Input) openStored(opts *Options) (Source, error) {
	switch {
	case in.Member != nil:
		return openMember(in, opts)
	case in.Command != "":
		return openCommand(in, opts)
	}
	return openFile(in, opts)
}

// isOnNativeDisk reports whether the file is known to be a regular one on a native disk, and not the output.
func (in *Input) isOnNativeDisk(opts *Options) bool {
	return in.Inode != 0 && !osfile.HasInode(opts.Output, in.Inode)
}
