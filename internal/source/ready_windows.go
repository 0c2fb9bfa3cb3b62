package source

import (
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// ready reports whether a read would return at once, waiting up to patience for that. Windows cannot
// wait on a pipe without reading it, so the pipe is polled. A console is never ready.
func (h handle) ready(patience time.Duration) bool {
	for deadline := time.Now().Add(patience); ; time.Sleep(time.Millisecond) {
		var waiting uint32
		ok, _, err := peekNamedPipe.Call(h.file.Fd(), 0, 0, 0, uintptr(unsafe.Pointer(&waiting)), 0)
		switch {
		case ok == 0:
			return err == windows.ERROR_BROKEN_PIPE //nolint:errorlint // Call returns a bare Errno
		case waiting > 0 || !time.Now().Before(deadline):
			return waiting > 0
		}
	}
}

var peekNamedPipe = windows.NewLazySystemDLL("kernel32.dll").NewProc("PeekNamedPipe")
