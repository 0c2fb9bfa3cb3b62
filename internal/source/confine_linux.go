package source

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

// systemPaths is what any program may have to read in order to run, separated by spaces.
const systemPaths = "/usr /bin /sbin /lib /lib32 /lib64 /nix/store /gnu/store /etc/ld.so.cache /etc/fonts /dev/null /dev/urandom"

// startConfined starts a process that can read only its standard input, installed software and some more paths, and
// cannot use TCP. Landlock enforces that, as landlock(7) describes. A kernel without it
// starts the process as it is.
func startConfined(process *exec.Cmd, readable ...string) error {
	version, _, errno := unix.Syscall(unix.SYS_LANDLOCK_CREATE_RULESET, 0, 0, unix.LANDLOCK_CREATE_RULESET_VERSION)
	if errno != 0 {
		return process.Start()
	}
	result := make(chan error)
	go func() {
		// Landlock confines one thread and its children for good. A thread that stays locked ends with its goroutine.
		runtime.LockOSThread()
		err := confineThread(process, readable, int(version))
		if err != nil {
			result <- fmt.Errorf("it cannot be confined: %w", err)
			return
		}
		result <- process.Start()
	}()
	return <-result
}

func confineThread(process *exec.Cmd, readable []string, landlockVersion int) error {
	const firstWithTCP = 4
	denied := unix.LandlockRulesetAttr{Handled_access_fs: unix.LANDLOCK_ACCESS_FS_READ_FILE}
	if landlockVersion >= firstWithTCP {
		denied.Handled_access_net = unix.LANDLOCK_ACCESS_NET_BIND_TCP | unix.LANDLOCK_ACCESS_NET_CONNECT_TCP
	}
	ruleset, _, errno := unix.Syscall(unix.SYS_LANDLOCK_CREATE_RULESET, uintptr(unsafe.Pointer(&denied)), unsafe.Sizeof(denied), 0)
	if errno != 0 {
		return errno
	}
	defer unix.Close(int(ruleset))

	for _, path := range append(softwareOf(process.Path), readable...) {
		fd, err := unix.Open(path, unix.O_PATH|unix.O_CLOEXEC, 0)
		if err == nil {
			allowReading(ruleset, uintptr(fd))
			unix.Close(fd)
		}
	}
	input, isFile := process.Stdin.(*os.File)
	if isFile { // A program may open its input again as /dev/stdin.
		allowReading(ruleset, input.Fd())
	}
	err := unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0)
	if err != nil {
		return err
	}
	_, _, errno = unix.Syscall(unix.SYS_LANDLOCK_RESTRICT_SELF, ruleset, 0, 0)
	if errno != 0 {
		return errno
	}
	return nil
}

// allowReading exempts a file, or all below a directory. A failure only leaves the rules stricter.
func allowReading(ruleset, fd uintptr) {
	rule := unix.LandlockPathBeneathAttr{Allowed_access: unix.LANDLOCK_ACCESS_FS_READ_FILE, Parent_fd: int32(fd)}
	_, _, _ = unix.Syscall6(unix.SYS_LANDLOCK_ADD_RULE, ruleset, unix.LANDLOCK_RULE_PATH_BENEATH, uintptr(unsafe.Pointer(&rule)), 0, 0, 0)
}

// softwareOf returns the paths in which a program, its libraries and its data can be installed.
func softwareOf(program string) []string {
	target, _ := filepath.EvalSymlinks(program)
	own := []string{prefixOf(program), prefixOf(cmp.Or(target, program))}
	return slices.Concat(strings.Fields(systemPaths), own, filepath.SplitList(os.Getenv("LD_LIBRARY_PATH")))
}

// prefixOf returns the prefix under which a program is installed, such as /opt/conda for /opt/conda/bin/bsdtar.
// If that would take in the user's own files, it returns just the program.
func prefixOf(program string) string {
	prefix := filepath.Dir(filepath.Dir(program))
	home, _ := os.UserHomeDir()
	holdsHome := strings.HasPrefix(home+"/", strings.TrimSuffix(prefix, "/")+"/")
	if holdsHome {
		return program
	}
	return prefix
}
