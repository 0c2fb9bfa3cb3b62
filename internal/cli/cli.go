// Package cli is the bmgrep command. Information flows through it one way:
//
//	persona.go  the name of the program gives a persona: a flag table, defaults and wording
//	parse.go    the configuration file and the command line turn the defaults into options
//	plan.go     the options are resolved into a plan, which has a part for each stage
//	task.go     the plan is carried out
//
// Start reading at Main. Nothing changes the options after parsing, or the plan after resolving.
package cli

import (
	"bmgrep/internal/memory"
	"os"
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
	p := personaOf(program, os.Getenv)
	c := newConsole(p)
	status, err := run(p, args, c)
	if err == nil {
		return status
	}
	if !isClosedPipe(err) {
		c.say(p.wording.fatal(err))
	}
	return exitTrouble
}

func run(p *persona, args []string, c *console) (status int, err error) {
	opts, err := parse(p, args, os.LookupEnv)
	if err != nil {
		return exitTrouble, err
	}
	plan, err := resolve(p, opts, c)
	if err != nil {
		return exitTrouble, err
	}
	memory.TuneCollector(plan.hasSmallHeap)
	return plan.run(c)
}
