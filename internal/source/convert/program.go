package convert

import (
	"io"
	"os"
	"strings"
)

// A Program reads a file on its standard input, which may have to be seekable.
type Program struct {
	Name, DebianPackage string
	// arguments holds the arguments, separated by spaces.
	arguments string
}

func bsdtar(arguments string) Program { return Program{"bsdtar", "libarchive-tools", arguments} }

// Program returns the program that reads a compressed file, an archive or a PDF.
func (f *Format) Program() Program {
	switch f.Class {
	case Compressed:
		return Program{"brotli", "brotli", "--decompress --stdout"}
	case Archive:
		return bsdtar("--create --file=- --absolute-paths --format=pax @-")
	}
	return Program{"pdftotext", "poppler-utils", "-enc UTF-8 -bbox-layout - -"}
}

// TellsOfLostText reports whether what pdftotext has said means that it could not read some text. It ends with
// status 0 even so, and most of its other messages are harmless.
func TellsOfLostText(message string) bool {
	isSaid := func(words string) bool { return strings.Contains(message, words) }
	return isSaid("flate stream") || isSaid("LZW stream") || isSaid("Unknown filter") || isSaid("Missing language pack") || isSaid("Weird page contents")
}

// Input returns what the format's program is given of a file.
//
// bsdtar cannot be told a format: it guesses one from the first bytes. Two kinds of guess are unsafe. It reads
// the files that an mtree list names, and it runs other programs for some kinds of compression. Neither guess is
// possible after the signature of an archive, since that is no compression's and has a NUL, which the first line
// of a list cannot have. An ISO image can start with anything, so that part is replaced. It holds no files.
func (f *Format) Input(file *os.File, size int64) io.Reader {
	if f.offset != isoOffset {
		return file
	}
	const systemArea = isoOffset - 1
	filler := strings.Repeat("\xff\x00", systemArea/2) // Zeros alone would be taken for an empty tar.
	return io.MultiReader(strings.NewReader(filler), io.NewSectionReader(file, systemArea, size-systemArea))
}

// Arguments returns the program's arguments.
func (p Program) Arguments() []string { return strings.Fields(p.arguments) }

// Environment returns the environment of a program, given the user's and a locale. A later entry wins.
func Environment(users []string, locale string) []string { return append(users, "LC_ALL="+locale) }

// LocaleCheck is a program that prints a message only if its locale is not installed.
func LocaleCheck() Program { return bsdtar("--version") }

// ArchiveCheck is a program that reads all of an archive, and says what is wrong with its members. The program
// of an archive says only "(null)".
func ArchiveCheck() Program { return bsdtar("--extract --to-stdout --file=-") }
