// Package convert knows the formats that have to be converted before they are searched: how to tell each, and
// which program to run for it, if any. It runs nothing itself.
//
// Start reading at the table of formats. program.go and libreoffice.go have the programs.
package convert

import (
	"bytes"
	"path"
	"strings"

	"bmgrep/internal/char"
	"bmgrep/internal/source/document"
	"bmgrep/internal/source/mail"
)

// A Class is a set of kinds of file. Each kind has its flag.
type Class uint8

// The kinds. The program of a compressed file gives its content, and that of an archive a tar stream.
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

// The names of the formats that may hold a document.
const (
	PDF      = "pdf"
	RTF      = "rtf"
	Zip      = "zip"
	Compound = "compound"
	Mail     = "mail"
)

// formats has a row for each signature. A zip is listed since it may be a document. The signature of each
// archive goes as far as its first NUL, on which Format.Input relies.
var formats = [...]Format{
	{Name: PDF, Class: Document, signature: "%PDF-"},
	{Name: RTF, Class: Document, signature: `{\rtf1`},
	{Name: Zip, Class: Document, signature: "PK\x03\x04"},
	{Name: Compound, Class: Document, signature: document.CompoundSignature},
	{Name: Mail, Class: Document | Archive},
	{Name: "7z", Class: Archive, signature: "7z\xbc\xaf\x27\x1c\x00"},
	{Name: "rar", Class: Archive, signature: "Rar!\x1a\x07\x00"},
	{Name: "rar", Class: Archive, signature: "Rar!\x1a\x07\x01\x00"},
	{Name: "cab", Class: Archive, signature: "MSCF\x00\x00\x00\x00"},
	{Name: "iso", Class: Archive, signature: "CD001\x01", offset: isoOffset},
	{Name: "brotli", Class: Compressed, suffix: ".br"},
}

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
	case f.Name == Mail:
		return mail.IsMail(head, hasSuffix(name, ".eml .mbox .mbx .mht .mhtml"))
	case f.signature == "":
		return path.Ext(name) == f.suffix && !char.MayBeText(head[:min(len(head), sampleSize)])
	case f.Name == PDF && path.Ext(name) == ".pdf" && bytes.Contains(head[:min(len(head), sampleSize)], []byte(" 0 obj")):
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
	case ".pdf", ".odt", ".ods", ".odp", ".epub":
		return Document
	}
	if hasSuffix(name, zippedOffice) {
		return Document
	}
	return 0
}

const zippedOffice = ".docx .docm .dotx .dotm .xlsx .xlsm .xltx .xltm .pptx .pptm .potx .potm .ppsx .ppsm"

// IsOfficeName reports whether a name is that of a document of Microsoft Office.
func IsOfficeName(name string) bool {
	return hasSuffix(name, zippedOffice+" .doc .dot .xls .xlt .ppt .pot .pps")
}

// hasSuffix reports whether a name ends, in any case, in one of some suffixes that spaces separate.
func hasSuffix(name, suffixes string) bool {
	own := strings.ToLower(path.Ext(name))
	for rest := suffixes; own != "" && rest != ""; {
		var suffix string
		suffix, rest, _ = strings.Cut(rest, " ")
		if suffix == own {
			return true
		}
	}
	return false
}

// Decompressed returns the name that a compressed file's content would have.
func Decompressed(name string) string {
	for ClassBySuffix(name) == Compressed {
		name = strings.TrimSuffix(name, path.Ext(name))
	}
	return name
}
