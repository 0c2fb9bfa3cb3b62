//go:build unix && !(linux && (amd64 || arm64))

package source

import (
	"syscall"

	"bmgrep/internal/osfile"
)

var (
	quickOpen   = osfile.OpenFD
	quickStat   = syscall.Fstat
	quickRead   = syscall.Read
	quickReadAt = syscall.Pread
)

func quickClose(fd int) { _ = syscall.Close(fd) }
