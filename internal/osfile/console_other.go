//go:build !windows

package osfile

import "os"

// AllowEscapes does nothing, since a terminal obeys escape sequences unasked.
func AllowEscapes(*os.File) {}
