package osfile

import (
	"time"

	"golang.org/x/sys/unix"
)

// TimesOf returns the times of what a path leads to.
func TimesOf(path string) Times {
	var info unix.Statx_t
	err := at(path, func(dir int, name string) error {
		return unix.Statx(dir, name, 0, unix.STATX_MTIME|unix.STATX_ATIME|unix.STATX_BTIME, &info)
	})
	if err != nil {
		return Times{}
	}
	of := func(t unix.StatxTimestamp) time.Time { return time.Unix(t.Sec, int64(t.Nsec)) }
	return Times{Modified: of(info.Mtime), Accessed: of(info.Atime), Created: of(info.Btime)}
}
