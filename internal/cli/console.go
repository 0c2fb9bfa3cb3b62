package cli

import (
	"errors"
	"os"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/term"

	"bmgrep/internal/osfile"
	"bmgrep/internal/source"
	"bmgrep/internal/walk"
	"bmgrep/output"
)

// A console is standard output and standard error. It keeps the progress bar out of their way.
type console struct {
	wording                      *wording
	outIsTerminal, errIsTerminal bool
	messages                     messagePlan
	// escapes spells out the control characters of messages, which a terminal could take for commands.
	escapes bool
	// failed says that some file could not be searched.
	failed bool
	// missingPrograms names those that have been reported, since each is reported once.
	missingPrograms []string
	bar             *progressBar
}

// A messagePlan is the console's part of the plan.
type messagePlan struct {
	showsFailures, showsWarnings, failsOnLoops bool
}

func newConsole(p *persona) *console {
	c := &console{wording: &p.wording, outIsTerminal: isTerminal(os.Stdout), errIsTerminal: isTerminal(os.Stderr)}
	if c.errIsTerminal { // Package color does the same for standard output.
		osfile.AllowEscapes(os.Stderr)
	}
	c.escapes = c.errIsTerminal && p.escapesNames
	return c
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func (c *console) takesEscapes() bool { return c.outIsTerminal && os.Getenv("TERM") != "dumb" }

// Write writes to standard output.
func (c *console) Write(p []byte) (int, error) {
	if c.bar != nil && c.bar.sharesScreen {
		defer c.bar.hide(p[len(p)-1] == '\n')()
	}
	n, err := os.Stdout.Write(p)
	return n, writeError(err)
}

func (c *console) writeErr(text string) {
	if c.bar != nil {
		defer c.bar.hide(true)()
	}
	_, _ = os.Stderr.WriteString(text)
}

// Notify gives a message about a file, or about the whole search if the name is empty.
func (c *console) Notify(name, message string) {
	if name == "" {
		c.say(c.wording.name + ": " + message + "\n")
		return
	}
	c.sayAbout(name, message)
}

// remark is Notify for the whole search.
func (c *console) remark(message string) { c.Notify("", message) }

// Warn is Notify for a message that -s and -q turn off.
func (c *console) Warn(name, message string) {
	if c.messages.showsWarnings {
		c.sayAbout(name, message)
	}
}

// Fail reports a file that could not be searched.
func (c *console) Fail(name string, err error) {
	_, isWarning := errors.AsType[walk.Warning](err)
	c.failed = c.failed || !isWarning || c.messages.failsOnLoops && errors.Is(err, walk.ErrLoop)
	missing, isMissing := errors.AsType[source.MissingProgram](err)
	isRepeated := isMissing && slices.Contains(c.missingPrograms, missing.Name)
	if isMissing && !isRepeated {
		c.missingPrograms = append(c.missingPrograms, missing.Name)
	}
	if c.messages.showsFailures && !isRepeated {
		c.Notify(name, c.wording.of(asPhrase(err)))
	}
}

func (c *console) sayAbout(name, message string) {
	const longestShown = 8 << 10 // A longer name is probably a line of some other file, and would bury the message.
	if len(name) > longestShown {
		name = strings.ToValidUTF8(name[:200], "") + "..." + strings.ToValidUTF8(name[len(name)-200:], "")
	}
	if c.escapes {
		name = output.EscapeName(name)
	}
	c.say(c.wording.name + ": " + name + ": " + message + "\n")
}

// say writes a message that may quote a name, a pattern or another program. Its line breaks stay.
func (c *console) say(message string) {
	lines := strings.Split(message, "\n")
	for i := 0; c.escapes && i < len(lines); i++ {
		lines[i] = output.EscapeName(lines[i])
	}
	c.writeErr(strings.Join(lines, "\n"))
}

// isClosedPipe reports whether the reader of the output has gone. It matters where SIGPIPE does not end
// the process first.
func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		os.PathSeparator == '\\' && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}

// writeError words an error of writing to standard output.
func writeError(err error) error {
	if err == nil || isClosedPipe(err) {
		return err
	}
	return errors.New("write error: " + describe(err))
}
