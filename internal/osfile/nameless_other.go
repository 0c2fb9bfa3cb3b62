//go:build !windows

package osfile

import "os"

// createNameless returns a new file that is gone once it is closed, however the process ends.
func createNameless(path string) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return nil, err
	}
	return file, os.Remove(path)
}
