package osfile

import (
	"time"

	"golang.org/x/sys/unix"
)

// TimesOf returns the times of what a path leads to.
func TimesOf(path string) Times {
	var info unix.Stat_t
	if unix.Stat(path, &info) != nil {
		return Times{}
	}
	return Times{Modified: time.Unix(info.Mtim.Unix()), Accessed: time.Unix(info.Atim.Unix()), Created: time.Unix(info.Btim.Unix())}
}
