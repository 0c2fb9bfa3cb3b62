package osfile

import (
	"io/fs"
	"syscall"
	"testing"
)

// A reparsePoint is what os.Lstat gives for one, as os/types_windows.go makes it.
type reparsePoint struct {
	fs.FileInfo
	mode       fs.FileMode
	attributes uint32
}

func (p reparsePoint) Mode() fs.FileMode { return p.mode }
func (p reparsePoint) Sys() any {
	return &syscall.Win32FileAttributeData{FileAttributes: p.attributes | syscall.FILE_ATTRIBUTE_REPARSE_POINT}
}

func TestReparsePointsAreFilesDirectoriesOrLinks(t *testing.T) {
	for name, c := range map[string]struct {
		point reparsePoint
		want  fs.FileMode
	}{
		"a cloud file":      {reparsePoint{mode: fs.ModeIrregular}, 0},
		"a cloud directory": {reparsePoint{mode: fs.ModeIrregular | fs.ModeDir, attributes: syscall.FILE_ATTRIBUTE_DIRECTORY}, fs.ModeDir},
		"a junction":        {reparsePoint{mode: fs.ModeIrregular, attributes: syscall.FILE_ATTRIBUTE_DIRECTORY}, fs.ModeSymlink},
		"a socket":          {reparsePoint{mode: fs.ModeSocket}, fs.ModeSocket},
	} {
		if got := TypeOf(c.point); got != c.want {
			t.Errorf("%s has the type %v, want %v", name, got, c.want)
		}
	}
}
