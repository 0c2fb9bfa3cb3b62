//go:build unix

package source

import (
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// killTree ends a process and, where /proc lists them, its descendants. A process group would be simpler,
// but would keep Ctrl-C and the terminal from the program.
func killTree(process *os.Process) {
	// A stopped process starts no more children. The signal fails if the process has been waited for.
	if process.Signal(syscall.SIGSTOP) == nil {
		killDescendants(process.Pid)
	}
	_ = process.Kill()
}

func killDescendants(parent int) {
	lists, _ := filepath.Glob("/proc/" + strconv.Itoa(parent) + "/task/*/children")
	for _, list := range lists {
		children, _ := os.ReadFile(list)
		for word := range strings.FieldsSeq(string(children)) {
			child, err := strconv.Atoi(word)
			if err == nil && syscall.Kill(child, syscall.SIGSTOP) == nil {
				killDescendants(child)
				_ = syscall.Kill(child, syscall.SIGKILL)
			}
		}
	}
}

// hasFreeDescriptors reports whether this many more files could be opened.
func hasFreeDescriptors(count int) bool {
	if count == 0 {
		return true
	}
	fd, err := syscall.Open("/", syscall.O_RDONLY, 0)
	if err != nil {
		return !errors.Is(err, syscall.EMFILE)
	}
	defer func() { _ = syscall.Close(fd) }()
	return hasFreeDescriptors(count - 1)
}
