package osfile

import (
	"os"
	"syscall"
	"time"
)

// TimesOf returns the times of what a path leads to.
func TimesOf(path string) Times {
	info, err := os.Stat(path)
	if err != nil {
		return Times{}
	}
	data := info.Sys().(*syscall.Win32FileAttributeData)
	of := func(t syscall.Filetime) time.Time { return time.Unix(0, t.Nanoseconds()) }
	return Times{Modified: info.ModTime(), Accessed: of(data.LastAccessTime), Created: of(data.CreationTime)}
}
