package source

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"

	"bmgrep/internal/osfile"
)

// A command is a program at work on a file. Reading it gives what the program prints.
type command struct {
	runner  *Runner
	process *exec.Cmd
	output  *os.File
	stderr  firstBytes
	// patience, if not 0, is how long the program may print nothing before it is stopped.
	patience time.Duration
	// isComplaint, if not nil, tells whether the message of a program that has succeeded means that it has not.
	isComplaint func(message string) bool
	// explain, if not nil, improves on the message of a program that has failed.
	explain func(message string) string
}

// openCommand gives the user's program the file's path as its one argument, and the file as its standard input.
func openCommand(input Input, opts *Options) (Source, error) {
	file, err := osfile.Open(input.Path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	path := input.Path
	if strings.HasPrefix(path, "-") {
		path = "." + string(os.PathSeparator) + path
	}
	process := exec.Command(input.Command, path)
	process.Stdin = file
	c, err := opts.Runner.start(process, (*exec.Cmd).Start)
	if err != nil {
		return nil, errors.New("cannot run --pre: " + err.Error())
	}
	p := newPiped(c, -1, opts, c)
	p.stop, p.stream.ready, p.stream.grace = c.stop, c.ready, commandGrace
	input.Path = "" // The name says nothing of what the program prints.
	p.stream.unwrap(input, opts)
	return p, nil
}

func (c *command) Read(p []byte) (int, error) {
	if c.patience == 0 {
		return c.read(p)
	}
	timer := time.AfterFunc(c.patience, c.stop)
	n, err := c.read(p)
	if !timer.Stop() {
		err = fmt.Errorf("%s printed nothing for %v, and was stopped; raise --converter-timeout", c.process.Args[0], c.patience)
	}
	return n, err
}

func (c *command) read(p []byte) (int, error) {
	n, err := c.output.Read(p)
	if !errors.Is(err, io.EOF) {
		return n, err
	}
	c.wait()
	if c.process.ProcessState.Success() && (c.isComplaint == nil || !c.isComplaint(string(c.stderr))) {
		return n, io.EOF
	}
	message := fmt.Sprintf("%s failed (%v)", c.process.Args[0], c.process.ProcessState)
	stderr := strings.TrimSpace(string(c.stderr))
	if c.explain != nil {
		stderr = c.explain(stderr)
	}
	if stderr != "" {
		message += ": " + stderr
	}
	return n, errors.New(message)
}

func (c *command) wait() {
	_ = c.process.Wait()
	c.runner.mu.Lock()
	defer c.runner.mu.Unlock()
	delete(c.runner.running, c)
}

// ready reports whether the program has printed more, or ended. It always waits a little, so that a
// program that is merely slow is read in whole blocks, and its failure is seen with its last lines.
func (c *command) ready(time.Duration) bool {
	const pause = 100 * time.Millisecond
	h, _ := open(Input{Stdin: true}, c.output)
	return h.ready(pause)
}

// stop ends a program whose output is no longer wanted. It may be called during a Read.
func (c *command) stop() {
	c.runner.mu.Lock()
	defer c.runner.mu.Unlock()
	if c.runner.running[c] {
		killTree(c.process.Process)
	}
}

func (c *command) Close() error {
	if c.process.ProcessState == nil {
		c.stop()
		c.wait()
	}
	return c.output.Close()
}

// firstBytes keeps the start of what is written to it.
type firstBytes []byte

func (b *firstBytes) Write(p []byte) (int, error) {
	const most = 4 << 10
	*b = append(*b, p[:min(len(p), most-len(*b))]...)
	return len(p), nil
}
