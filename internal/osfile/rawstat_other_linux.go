//go:build !amd64 && !arm64

package osfile

import "golang.org/x/sys/unix"

func statIn(dir int, name string, stat *unix.Stat_t) error {
	return unix.Fstatat(dir, name, stat, unix.AT_SYMLINK_NOFOLLOW)
}
