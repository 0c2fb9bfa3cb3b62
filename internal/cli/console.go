package cli

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"syscall"

	"golang.org/x/term"

	"bmgrep/internal/walk"
	"bmgrep/output"
)

// A console is standard output and standard error. It keeps the progress bar out of their way.
type console struct {
	outIsTerminal, errIsTerminal bool
	silent, quiet                bool
	failed                       bool // some file could not be searched
	bar                          *progressBar
}

func newConsole() *console {
	return &console{outIsTerminal: term.IsTerminal(int(os.Stdout.Fd())), errIsTerminal: term.IsTerminal(int(os.Stderr.Fd()))}
}

func (c *console) Write(p []byte) (int, error) {
	if c.bar != nil && c.bar.sharesScreen {
		defer c.bar.hide(p[len(p)-1] == '\n')()
	}
	return os.Stdout.Write(p)
}

func (c *console) writeErr(text string) {
	if c.bar != nil {
		defer c.bar.hide(true)()
	}
	_, _ = os.Stderr.WriteString(text)
}

func (c *console) say(message string) { c.writeErr("bmgrep: " + message + "\n") }

func (c *console) sayAbout(name, message string) {
	if c.errIsTerminal {
		name = output.EscapeName(name)
	}
	c.say(name + ": " + message)
}

func (c *console) givesHints() bool { return !c.silent && !c.quiet }

// fail reports a file that could not be searched.
func (c *console) fail(name string, err error) {
	c.failed = c.failed || !errors.Is(err, walk.ErrLoop)
	if !c.silent {
		c.sayAbout(name, describe(err))
	}
}

// describe words an error as grep would: the system's own with a capital, and without Go's
// account of the call.
func describe(err error) string {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	message := err.Error()
	if errno, ok := errors.AsType[syscall.Errno](err); ok && message == errno.Error() {
		return strings.ToUpper(message[:1]) + message[1:]
	}
	return message
}

// isClosedPipe is for where SIGPIPE does not end the process first.
func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		os.PathSeparator == '\\' && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}
