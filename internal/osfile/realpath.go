package osfile

import (
	"cmp"
	"os"
	"path/filepath"
)

// RealPath returns the one path by which a file is known: absolute, and without symbolic links. If the file is
// gone, it returns an absolute path. Unlike filepath.Abs, it lets .. lead out of a linked directory as the system does.
func RealPath(path string) string {
	resolved, _ := filepath.EvalSymlinks(path)
	path = cmp.Or(resolved, path)
	if filepath.IsAbs(path) || filepath.VolumeName(path) != "" || path != "" && os.IsPathSeparator(path[0]) {
		path, _ = filepath.Abs(path)
		return path
	}
	current, _ := os.Getwd()
	resolved, _ = filepath.EvalSymlinks(current)
	return filepath.Join(cmp.Or(resolved, current), path)
}
