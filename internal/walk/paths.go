package walk

import (
	"bmgrep/internal/osfile"
	"cmp"
	"os"
	"path/filepath"
	"strings"
)

func withoutFinalSeparators(path string) string {
	return path[:len(strings.TrimRight(filepath.ToSlash(path), "/"))]
}

// asPrefix returns what to put before the names in a directory. The prefix ends in a backslash only on
// Windows, and only if the path has one.
func asPrefix(path string) string {
	isBareDrive := path == filepath.VolumeName(path) && strings.HasSuffix(path, ":")
	if isBareDrive {
		return path // C:name is in that drive's current directory.
	}
	separator := byte('/')
	if strings.IndexByte(path, os.PathSeparator) >= 0 {
		separator = os.PathSeparator
	}
	return withoutFinalSeparators(path) + string(separator)
}

// asPath is the reverse of asPrefix.
func asPath(prefix string) string {
	path := withoutFinalSeparators(prefix)
	if path == filepath.VolumeName(prefix) { // A root keeps its separator.
		return cmp.Or(prefix, ".")
	}
	return path
}

func separatorOf(prefix string) byte {
	if len(prefix) > 0 && os.IsPathSeparator(prefix[len(prefix)-1]) {
		return prefix[len(prefix)-1]
	}
	return '/'
}

// fromCurrent returns a path as rules that are relative to the current directory see it.
func (w *Walker) fromCurrent(path string) string {
	path = filepath.ToSlash(path)
	if filepath.IsAbs(path) {
		return strings.TrimPrefix(path, w.current())
	}
	for strings.HasPrefix(path, "./") {
		path = strings.TrimLeft(path[1:], "/")
	}
	return path
}

// currentPrefix returns the path of the current directory, with a final slash.
func currentPrefix() string { return filepath.ToSlash(asPrefix(osfile.RealPath("."))) }
