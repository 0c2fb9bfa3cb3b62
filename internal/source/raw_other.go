//go:build unix && !(linux && (amd64 || arm64))

package source

import (
	"syscall"

	"bmgrep/internal/osfile"
)

var (
	rawOpen   = osfile.OpenFD
	rawStat   = syscall.Fstat
	rawRead   = syscall.Read
	rawReadAt = syscall.Pread
)

func rawClose(fd int) { _ = syscall.Close(fd) }
