//go:build !linux && !darwin && !windows

package osfile

import "os"

// TimesOf returns the times of what a path leads to. Only that of the last change is known here.
func TimesOf(path string) Times {
	info, err := os.Stat(path)
	if err != nil {
		return Times{}
	}
	return Times{Modified: info.ModTime()}
}
