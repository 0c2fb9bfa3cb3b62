//go:build !linux

package walk

import (
	"io/fs"
	"os"

	"bmgrep/internal/osfile"
)

// A listing is an open directory. Nothing is known of its file system here, so fd and disk stay unset.
type listing struct {
	file *os.File
	fd   int
	disk osfile.FileSystem
}

func (l *listing) open(path string) (err error) {
	l.file, err = osfile.Open(path)
	return err
}

func (l *listing) close() { _ = l.file.Close() }

// appendAll appends the children of the directory. It finds out which are marked as hidden only if asked.
func (l *listing) appendAll(children []Child, findsHidden bool) ([]Child, error) {
	entries, err := l.file.ReadDir(-1)
	for _, entry := range entries {
		children = append(children, Child{Name: entry.Name(), Kind: kindOfEntry(entry), isMarkedHidden: findsHidden && isMarkedHidden(entry)})
	}
	return children, err
}

// kindOfEntry looks closer at an irregular entry, which on Windows is a reparse point.
func kindOfEntry(entry fs.DirEntry) Kind {
	if entry.Type()&fs.ModeIrregular == 0 {
		return kindOf(entry.Type())
	}
	info, err := entry.Info()
	if err != nil {
		return Regular // Opening it will report why.
	}
	return kindOf(osfile.TypeOf(info))
}
