//go:build !linux

package walk

import "bmgrep/internal/longpath"

// list returns a directory's children.
func (w *Walker) list(path string) (children []child, err error) {
	file, err := longpath.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	entries, err := file.ReadDir(-1)
	for _, entry := range entries {
		if !w.opts.SkipsHidden || !isMarkedHidden(entry) {
			children = append(children, child{name: entry.Name(), kind: entry.Type()})
		}
	}
	return children, err
}
