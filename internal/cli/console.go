package cli

import (
	"errors"
	"os"
	"strings"
	"syscall"

	"golang.org/x/term"

	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/walk"
	"bmgrep/output"
)

// A console is standard output and standard error. It keeps the progress bar out of their way.
type console struct {
	persona
	outIsTerminal, errIsTerminal bool
	silent, quiet                bool
	failed                       bool // some file could not be searched
	bar                          *progressBar
}

func newConsole(as persona) *console {
	return &console{persona: as, outIsTerminal: term.IsTerminal(int(os.Stdout.Fd())), errIsTerminal: term.IsTerminal(int(os.Stderr.Fd()))}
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

func (c *console) say(message string) { c.writeErr(c.voice.name() + ": " + message + "\n") }

func (c *console) sayAbout(name, message string) {
	if c.errIsTerminal && c.guesses {
		name, message = output.EscapeName(name), escapeLines(message)
	}
	c.say(name + ": " + message)
}

// escapeLines is for a message that may quote another program.
func escapeLines(message string) string {
	lines := strings.Split(message, "\n")
	for i, line := range lines {
		lines[i] = output.EscapeName(line)
	}
	return strings.Join(lines, "\n")
}

func (c *console) warnAbout(name, message string) {
	if !c.silent && !c.quiet {
		c.sayAbout(name, message)
	}
}

func (c *console) givesHints() bool { return c.guesses && !c.silent && !c.quiet }

// warn gives those warnings that the voice has words for. grep's own are given even under -s and -q.
func (c *console) warn(warnings []syntax.Remark) {
	for _, warning := range warnings {
		text := c.voice.remark(warning)
		if text != "" && (c.givesHints() || c.grepsRules) {
			c.say("warning: " + text)
		}
	}
}

// fail reports a file that could not be searched.
func (c *console) fail(name string, err error) {
	_, isWarning := errors.AsType[walk.Warning](err)
	c.failed = c.failed || !isWarning
	if !c.silent {
		c.sayAbout(name, c.voice.aboutFile(err))
	}
}

// isClosedPipe is for where SIGPIPE does not end the process first.
func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		os.PathSeparator == '\\' && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}
