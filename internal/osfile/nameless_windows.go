package osfile

import (
	"os"

	"golang.org/x/sys/windows"
)

// createNameless returns a new file that is gone once it is closed, however the process ends.
func createNameless(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL|windows.O_FILE_FLAG_DELETE_ON_CLOSE, 0o600)
}
