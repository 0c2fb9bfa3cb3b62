// Package cli is the bmgrep command: it parses the command line and wires the other packages together.
package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
)

// version is set by the release build.
var version = "2.0.0"

// The exit statuses, as in grep.
const (
	exitSelected = 0
	exitNone     = 1
	exitTrouble  = 2
)

// Main runs the command, which was called by the name of program, and returns its exit status.
func Main(program string, args []string) int {
	c := newConsole(personaOf(program))
	_, strictOrder := os.LookupEnv("POSIXLY_CORRECT")
	o, err := parse(args, c.persona, environment{strictOrder, os.Getenv(configVariable)})
	status := exitSelected
	if err == nil {
		c.silent, c.quiet = o.silent, o.quiet
		status, err = run(o, c)
	}
	switch {
	case err != nil && isClosedPipe(err):
	case err != nil:
		c.writeErr(c.voice.fatal(err))
	case !c.failed || c.quiet && status == exitSelected:
		return status
	}
	return exitTrouble
}

func run(o *options, c *console) (status int, err error) {
	var text string
	switch {
	case o.version:
		backend, _ := o.search.SIMD.Resolve()
		text = fmt.Sprintf("%s\nsimd: %s (%s/%s)\n", c.voice.version(), backend, runtime.GOOS, runtime.GOARCH)
	case o.help:
		text = c.voice.help()
	case o.generate != "":
		text = generate(o.generate)
	case o.listTypes:
		text = o.types().String()
	case o.listFiles:
		return listFiles(o, c)
	default:
		return runSearch(o, c)
	}
	return exitSelected, write(c, text)
}

func write(w io.Writer, text string) error {
	_, err := io.WriteString(w, text)
	return writeError(err)
}

func writeError(err error) error {
	if err == nil || isClosedPipe(err) {
		return err
	}
	return errors.New("write error: " + describe(err))
}
