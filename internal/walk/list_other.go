//go:build !linux

package walk

import "bmgrep/internal/osfile"

// appendListing appends a directory's children.
func (w *Walker) appendListing(children []child, path string) ([]child, error) {
	file, err := osfile.Open(path)
	if err != nil {
		return children, err
	}
	defer file.Close()
	entries, err := file.ReadDir(-1)
	for _, entry := range entries {
		isHidden := w.opts.Hidden != ShowHidden && isMarkedHidden(entry)
		children = append(children, child{name: entry.Name(), kind: entry.Type(), isMarkedHidden: isHidden})
	}
	return children, err
}
