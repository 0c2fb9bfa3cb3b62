//go:build !linux

package walk

import (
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
		children = append(children, Child{Name: entry.Name(), Kind: kindOf(entry.Type()), isMarkedHidden: findsHidden && isMarkedHidden(entry)})
	}
	return children, err
}
