// Package convert knows the formats that another program reads: how to tell each, which program to run, and
// how to make lines of what that prints. It runs nothing itself.
//
// Start reading at the table of formats. program.go has the programs, office.go tells apart the documents that
// are zip files, and pdf.go and markup.go turn a program's output into lines.
package convert

import (
	"bytes"
	"path"
	"strings"

	"bmgrep/internal/char"
)

// A Class is a set of kinds of file. Each kind has its flag.
type Class uint8

// The kinds. The program of a compressed file gives its content, that of an archive a tar stream, and that
// of a document its text.
const (
	Compressed Class = 1 << iota
	Archive
	Document
)

// A Format is a kind of file, and the way to read it.
type Format struct {
	Name  string
	Class Class
	// signature is at offset in the file. A format without one is known by its suffix.
	signature string
	offset    int
	suffix    string
}

const (
	isoOffset = 32<<10 + 1
	// HeadSize is how many bytes of a file it takes to tell its format.
	HeadSize = isoOffset + 8
)

// formats has a row for each signature. A zip is listed since it may be a document. The signature of each
// archive goes as far as its first NUL, on which Format.Input relies.
var formats = [...]Format{
	{Name: "pdf", Class: Document, signature: "%PDF-"},
	{Name: "rtf", Class: Document, signature: `{\rtf1`},
	{Name: "zip", Class: Document, signature: "PK\x03\x04"},
	{Name: "7z", Class: Archive, signature: "7z\xbc\xaf\x27\x1c\x00"},
	{Name: "rar", Class: Archive, signature: "Rar!\x1a\x07\x00"},
	{Name: "rar", Class: Archive, signature: "Rar!\x1a\x07\x01\x00"},
	{Name: "cab", Class: Archive, signature: "MSCF\x00\x00\x00\x00"},
	{Name: "iso", Class: Archive, signature: "CD001\x01", offset: isoOffset},
	{Name: "brotli", Class: Compressed, suffix: ".br"},
}

// IsPaged reports whether the format's program prints pages, which are for NewPages. The text of any other
// document is for MarkupText.
func (f *Format) IsPaged() bool { return f.Name == "pdf" }

// IsZip reports whether the file is a zip, which only OpenOffice can tell from a document.
func (f *Format) IsZip() bool { return f.Name == "zip" }

// Recognise returns the format, among some classes, of a file with a name that starts with head, or nil.
func Recognise(head []byte, name string, among Class) *Format {
	for i := range formats {
		if formats[i].Class&among != 0 && formats[i].fits(head, name) {
			return &formats[i]
		}
	}
	return nil
}

func (f *Format) fits(head []byte, name string) bool {
	const sampleSize = 1 << 10
	switch {
	case f.signature == "":
		return path.Ext(name) == f.suffix && !char.MayBeText(head[:min(len(head), sampleSize)])
	case f.IsPaged() && path.Ext(name) == ".pdf" && bytes.Contains(head[:min(len(head), sampleSize)], []byte(" 0 obj")):
		return true // Readers of PDF allow other bytes before the signature.
	}
	end := f.offset + len(f.signature)
	return len(head) >= end && string(head[f.offset:end]) == f.signature
}

// ClassBySuffix returns the kind of file that a name promises, or 0.
func ClassBySuffix(name string) Class {
	switch path.Ext(name) {
	case ".gz", ".tgz", ".bgz", ".bz2", ".tbz2", ".xz", ".txz", ".zst", ".lz4", ".lz", ".lzma", ".Z", ".br":
		return Compressed
	case ".zip", ".jar", ".war", ".whl", ".tar", ".7z", ".deb", ".rpm", ".cpio", ".rar", ".cab":
		return Archive
	case ".pdf", ".docx", ".xlsx", ".pptx", ".odt", ".ods", ".odp", ".epub":
		return Document
	}
	return 0
}

// Decompressed returns the name that a compressed file's content would have.
func Decompressed(name string) string {
	for ClassBySuffix(name) == Compressed {
		name = strings.TrimSuffix(name, path.Ext(name))
	}
	return name
}
