package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"syscall"

	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/walk"
)

// A voice words the messages. Scripts match grep's, so under its names they are grep's.
type voice interface {
	name() string
	// remark returns the wording of something that has two, or "" to say nothing.
	remark(r syntax.Remark) string
	// fatal returns all that is printed for an error that ends the command.
	fatal(err error) string
	aboutFile(err error) string
	help() string
	version() string
}

// A worded error has grep's words too, if it has any for it.
type worded struct {
	syntax.Remark
	// showsUsage says that grep goes on to say how it is used.
	showsUsage bool
}

func (w worded) Error() string { return w.Message }

func errorOf(message, grep string) error {
	return worded{Remark: syntax.Remark{Message: message, Grep: grep}}
}

func usageError(message, grep string) error {
	return worded{syntax.Remark{Message: message, Grep: grep}, true}
}

// patternErrors has one for each pattern that is at fault.
type patternErrors []error

func (e patternErrors) Error() string { return e[0].Error() }

type ownVoice struct{}

func (ownVoice) name() string                  { return "bmgrep" }
func (ownVoice) remark(r syntax.Remark) string { return r.Message }
func (ownVoice) fatal(err error) string        { return "bmgrep: " + describe(err) + "\n" }
func (ownVoice) aboutFile(err error) string    { return describe(err) }
func (ownVoice) help() string                  { return help(usage, about, examples) }
func (ownVoice) version() string               { return "bmgrep " + version }

type grepsVoice struct{}

const grepsUsage = "grep [OPTION]... PATTERNS [FILE]..."

func (grepsVoice) name() string                  { return "grep" }
func (grepsVoice) remark(r syntax.Remark) string { return r.Grep }
func (grepsVoice) help() string                  { return help(grepsUsage, aboutAsGrep, nil) }
func (grepsVoice) version() string {
	return "grep (bmgrep " + version + ", standing in for GNU grep) 3.8"
}

func (v grepsVoice) fatal(err error) (text string) {
	if all, ok := errors.AsType[patternErrors](err); ok {
		for _, err := range all {
			text += v.fatal(err)
		}
		return text
	}
	w, _ := errors.AsType[worded](err)
	if w.Grep != "" || !w.showsUsage {
		text = "grep: " + cmp.Or(w.Grep, describe(err)) + "\n"
	}
	if w.showsUsage {
		text += fmt.Sprintf("Usage: %s\nTry 'grep --help' for more information.\n", grepsUsage)
	}
	return text
}

func (grepsVoice) aboutFile(err error) string {
	if errors.Is(err, walk.ErrDirectory) {
		return "Is a directory"
	}
	return describe(err)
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
