package source

import (
	"bytes"
	"errors"
	"path"
	"strings"

	"bmgrep/internal/char"
	"bmgrep/internal/source/archive"
	"bmgrep/internal/source/convert"
	"bmgrep/internal/source/decompress"
	"bmgrep/internal/source/mail"
)

// An Unread is a kind of file that was searched only as bytes, though a flag would have opened it.
type Unread uint8

// The kinds. The zero value stands for none.
const (
	UnreadCompressed Unread = 1 + iota
	UnreadArchive
	UnreadPDF
	UnreadDocument
)

// wanted returns the kinds of container that are to be opened.
func (in *Input) wanted(opts *Options) (classes convert.Class) {
	if in.Member != nil && in.Member.Name() == "" {
		return 0 // The bytes belong to an archive that is already open.
	}
	if in.Decompress && opts.Runner != nil {
		classes |= convert.Compressed
	}
	if in.Archives {
		classes |= convert.Archive
	}
	if in.Documents {
		classes |= convert.Document
	}
	return classes
}

func (s *Stream) isContainer() bool { return s.archiveKind != archive.None || s.foreign != nil }

// findContainer reports whether the stream is an archive, or in a foreign format. It does not hold up a slow
// stream that starts with a line of text.
func (s *Stream) findContainer(name string, wanted convert.Class) bool {
	for wanted&^convert.Compressed != 0 && s.err == nil && len(s.data) < convert.HeadSize && !s.showsItsKind() {
		s.Fill()
	}
	s.foreign = convert.Recognise(s.data, name, wanted)
	if wanted&convert.Archive == 0 {
		return s.foreign != nil
	}
	kind := archive.KindOf(s.data)
	switch {
	case kind == archive.Tar: // Its first name may be any signature, and its first member an image.
		s.foreign = nil
	case s.foreign != nil:
		return true
	case kind == archive.None && (archive.IsLauncher(s.data) || archive.MayEndInZip(s.data) && !s.isSeekable):
		kind = archive.Zip
	case kind == archive.None && path.Ext(name) == ".tar" && bytes.IndexByte(s.data, 0) >= 0:
		kind = archive.Tar
	}
	s.archiveKind = kind
	return kind != archive.None
}

// showsItsKind reports whether a slow stream has given enough to tell what it is. A script may yet prove to
// launch a zip.
func (s *Stream) showsItsKind() bool {
	isText := bytes.IndexByte(s.data, '\n') >= 0 && bytes.IndexByte(s.data, 0) < 0 && !bytes.HasPrefix(s.data, []byte("#!"))
	return s.MayStall() && (isText || archive.KindOf(s.data) != archive.None)
}

// checkSuffix notes the damage of a file that is neither text nor the container that its name promises.
func (s *Stream) checkSuffix(name string, wanted convert.Class) {
	const enough = 1 << 10
	head := s.data[:min(len(s.data), enough)]
	// A compressed file may have been unpacked on its way here, and kept its name.
	promisesMore := convert.ClassBySuffix(name)&wanted != 0 && len(head) > 0
	// macOS keeps a file's metadata beside it, and Office the name of whoever has it open.
	isCompanion := strings.HasPrefix(path.Base(name), "._") || strings.HasPrefix(path.Base(name), "~$")
	if promisesMore && !isCompanion && !char.MayBeText(head) && unreadKind(s.data, "") == 0 {
		s.damage = errors.New("this is not the " + path.Ext(name) + " file that its name says; it may be damaged, and was searched as it is")
	}
}

// unreadKind tells from the head of a file whether there is more in it than its bytes show.
func unreadKind(head []byte, name string) Unread {
	compression, _ := decompress.Recognise(head)
	foreign := convert.Recognise(head, name, convert.Compressed|convert.Archive|convert.Document)
	switch {
	case compression != nil && (strings.Contains(name, ".tar.") || path.Ext(name) == ".tgz"):
		return UnreadArchive
	case compression != nil || foreign != nil && foreign.Class == convert.Compressed:
		return UnreadCompressed
	case foreign == nil && archive.KindOf(head) == archive.None:
		return 0
	case foreign == nil || foreign.Class == convert.Archive || foreign.Name == convert.Zip && !looksLikeDocument(head, name):
		return UnreadArchive
	case foreign.Name == convert.Compound && !convert.IsOfficeName(name):
		return 0
	case foreign.Name == convert.Mail && !mail.HasEncodedText(head):
		return 0
	case foreign.Name == convert.PDF:
		return UnreadPDF
	}
	return UnreadDocument
}

// looksLikeDocument judges a zip by its name, or by that of its first member.
func looksLikeDocument(head []byte, name string) bool {
	first := head[min(30, len(head)):]
	return convert.ClassBySuffix(name) == convert.Document ||
		bytes.HasPrefix(first, []byte("[Content_Types].xml")) || bytes.HasPrefix(first, []byte("mimetypeapplication/"))
}
