//go:build !linux && !windows

package walk

import "io/fs"

func isMarkedHidden(fs.DirEntry) bool { return false }
