package osfile

import (
	"os"
	"testing"
)

func TestOnlyKnownFileSystemsAreLocal(t *testing.T) {
	for path, want := range map[string]FileSystem{"/proc/self/status": PossiblyRemote, "/dev/shm": NativeDisk} {
		file, err := os.Open(path)
		if err != nil {
			t.Skip(err)
		}
		if got := FileSystemOf(int(file.Fd())); got != want {
			t.Errorf("%s is of kind %d, want %d", path, got, want)
		}
		file.Close()
	}
}
