package osfile

import (
	"os"

	"golang.org/x/sys/windows"
)

// AllowEscapes makes a console obey escape sequences. Otherwise it prints them.
func AllowEscapes(console *os.File) {
	var mode uint32
	handle := windows.Handle(console.Fd())
	if windows.GetConsoleMode(handle, &mode) == nil {
		_ = windows.SetConsoleMode(handle, mode|windows.ENABLE_PROCESSED_OUTPUT|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING)
	}
}
