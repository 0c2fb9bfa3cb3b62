package walk

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
)

// separators is those that a path can have. Names are joined with the kind that the operand has, if any.
const separators = "/" + string(os.PathSeparator)

// asPrefix returns what to put before the names in a directory.
func asPrefix(path string) string {
	if isBareDrive := path == filepath.VolumeName(path) && strings.HasSuffix(path, ":"); isBareDrive {
		return path // C:name is in that drive's current directory
	}
	separator := byte('/')
	if strings.IndexByte(path, os.PathSeparator) >= 0 {
		separator = os.PathSeparator
	}
	return strings.TrimRight(path, separators) + string(separator)
}

// asPath is the reverse of asPrefix.
func asPath(prefix string) string {
	path := strings.TrimRight(prefix, separators)
	if path == filepath.VolumeName(prefix) { // a root keeps its separator
		return cmp.Or(prefix, ".")
	}
	return path
}

func separatorOf(prefix []byte) byte {
	if len(prefix) > 0 && prefix[len(prefix)-1] == os.PathSeparator {
		return os.PathSeparator
	}
	return '/'
}
