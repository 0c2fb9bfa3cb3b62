// Package convert knows the formats that another program reads: how to tell each, which program to run, and
// how to make lines of what that prints. It runs nothing itself.
//
// Start reading at the table of formats. office.go tells apart the documents that are zip files, and pdf.go
// and markup.go turn a program's output into lines.
package convert

import (
	"bytes"
	"path"
	"slices"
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

// A Program reads a file on its standard input, which may have to be seekable.
type Program struct {
	Name, DebianPackage string
	// arguments holds the arguments, separated by spaces.
	arguments string
}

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

// formats has a row for each signature. A zip is listed since it may be a document.
var formats = [...]Format{
	{Name: "pdf", Class: Document, signature: "%PDF-"},
	{Name: "rtf", Class: Document, signature: `{\rtf1`},
	{Name: "zip", Class: Document, signature: "PK\x03\x04"},
	{Name: "7z", Class: Archive, signature: "7z\xbc\xaf\x27\x1c"},

	{Name: "rpm", Class: Archive, signature: "\xed\xab\xee\xdb"},
	{Name: "cpio", Class: Archive, signature: "07070"},
	{Name: "cpio", Class: Archive, signature: "\xc7\x71"},
	{Name: "rar", Class: Archive, signature: "Rar!\x1a\x07"},
	{Name: "cab", Class: Archive, signature: "MSCF\x00\x00\x00\x00"},
	{Name: "iso", Class: Archive, signature: "CD001\x01", offset: isoOffset},
	{Name: "brotli", Class: Compressed, suffix: ".br"},
}

// Program returns the program that reads the format.
func (f *Format) Program() Program {
	switch {
	case f.Class == Compressed:
		return Program{"brotli", "brotli", "--decompress --stdout"}
	case f.BecomesZip():
		return Program{"bsdtar", "libarchive-tools", "--create --file=- --absolute-paths --format=zip --options=zip:compression=store @-"}
	case f.Class == Archive:
		return Program{"bsdtar", "libarchive-tools", "--create --file=- --absolute-paths --format=pax @-"}
	case f.IsPaged():
		return Program{"pdftotext", "poppler-utils", "-enc UTF-8 -eol unix - -"}
	}
	// HTML keeps styles apart from the words, and only a standalone page has the title.
	return Program{"pandoc", "pandoc", "--sandbox --quiet --standalone --wrap=none --to=html --from=" + f.Name}
}

// Arguments returns the program's arguments.
func (p Program) Arguments() []string { return strings.Fields(p.arguments) }

// Environment returns the environment of the programs, given the user's. A later entry wins.
func Environment(users []string) []string {
	// Pandoc's runtime is told to leave its first 64 MB uncollected, and to run no timer, which it would wait
	// for when it ends. Benchmark: documents.
	const pandocRuntime = "GHCRTS=-O64m -V0"
	// In the C locale, bsdtar refuses names that are not ASCII.
	return slices.Concat([]string{pandocRuntime}, users, []string{"LC_ALL=C.UTF-8"})
}

// PandocFormats is the program that lists the formats that pandoc reads.
func PandocFormats() Program { return Program{"pandoc", "pandoc", "--list-input-formats"} }

// IsPaged reports whether the format's program prints pages, which are for NewPages. The text of any other
// document is for MarkupText.
func (f *Format) IsPaged() bool { return f.Name == "pdf" }

// BecomesZip reports whether the format's program prints a zip in place of a tar. cpio stores a file that has
// several names under the last of them, and bsdtar would write that to a tar as a mere link.
func (f *Format) BecomesZip() bool { return f.Name == "cpio" || f.Name == "rpm" }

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
	return len(head) >= end && string(head[f.offset:end]) == f.signature && (f.Name != "cpio" || isCPIO(head, name))
}

// isCPIO looks past a signature that other files have by chance.
func isCPIO(head []byte, name string) bool {
	const shortestHeader = 76
	if head[0] != '0' {
		return path.Ext(name) == ".cpio"
	}
	return len(head) > shortestHeader && len(bytes.Trim(head[:shortestHeader], "0123456789abcdefABCDEF")) == 0 && bytes.IndexByte(head, 0) > 0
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
