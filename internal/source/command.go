package source

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"

	"bmgrep/internal/osfile"
)

// A Converter runs a program on files, to get their text. It is safe for concurrent use.
type Converter struct {
	program string

	mu        sync.Mutex
	running   map[*command]bool
	isStopped bool
}

// DescriptorsPerCommand is the most file descriptors that starting a command takes: the file, three pipes
// and the handle of the process.
const DescriptorsPerCommand = 8

// NewConverter returns the converter of a program. It must be made before any file is opened.
func NewConverter(program string) (*Converter, error) {
	_, err := exec.LookPath(program)
	if err != nil {
		return nil, fmt.Errorf("%q is not a program that can be run; it takes no arguments, so wrap those in a script", program)
	}
	// The Go runtime needs descriptors to wait for pipes and timers, and crashes if it finds none free.
	const forRuntime = 2
	if !hasFreeDescriptors(forRuntime + DescriptorsPerCommand) {
		return nil, fmt.Errorf("running a program takes %d free file descriptors; raise ulimit -n", forRuntime+DescriptorsPerCommand)
	}
	time.NewTimer(time.Hour).Stop()
	return &Converter{program: program, running: map[*command]bool{}}, nil
}

// Stop ends the commands that are still running, and lets no more start.
func (v *Converter) Stop() {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.isStopped = true
	for c := range v.running {
		killTree(c.process.Process)
	}
}

// A command is a program at work on a file. Reading it gives what the program prints.
type command struct {
	converter *Converter
	process   *exec.Cmd
	output    *os.File
	stderr    firstBytes
}

// start gives the program the file's path as its one argument, and the file as its standard input.
func (v *Converter) start(path string) (*command, error) {
	file, err := osfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if strings.HasPrefix(path, "-") {
		path = "." + string(os.PathSeparator) + path
	}
	c := &command{converter: v, process: exec.Command(v.program, path)}
	c.process.Stdin, c.process.Stderr = file, &c.stderr
	c.process.WaitDelay = 100 * time.Millisecond // A child of the program may keep standard error open.
	err = v.launch(c)
	if err != nil {
		return nil, errors.New("cannot run --pre: " + err.Error())
	}
	return c, nil
}

func (v *Converter) launch(c *command) error {
	v.mu.Lock()
	defer v.mu.Unlock()
	if v.isStopped {
		return errors.New("the search has ended")
	}
	output, input, err := os.Pipe()
	if err != nil {
		return err
	}
	defer input.Close()
	c.output, c.process.Stdout = output, input
	err = c.process.Start()
	if err != nil {
		_ = output.Close()
		return err
	}
	v.running[c] = true
	return nil
}

func (c *command) Read(p []byte) (int, error) {
	n, err := c.output.Read(p)
	if !errors.Is(err, io.EOF) {
		return n, err
	}
	c.wait()
	if c.process.ProcessState.Success() {
		return n, io.EOF
	}
	message := fmt.Sprintf("%s failed (%v)", c.process.Args[0], c.process.ProcessState)
	stderr := strings.TrimSpace(string(c.stderr))
	if stderr != "" {
		message += ": " + stderr
	}
	return n, errors.New(message)
}

func (c *command) wait() {
	_ = c.process.Wait()
	c.converter.mu.Lock()
	defer c.converter.mu.Unlock()
	delete(c.converter.running, c)
}

// ready reports whether the program has printed more, or ended. It always waits a little, so that a
// program that is merely slow is read in whole blocks, and its failure is seen with its last lines.
func (c *command) ready(time.Duration) bool {
	const pause = 100 * time.Millisecond
	h, _ := open(Origin{Stdin: true}, c.output)
	return h.ready(pause)
}

// stop ends a program whose output is no longer wanted. It may be called during a Read.
func (c *command) stop() {
	c.converter.mu.Lock()
	defer c.converter.mu.Unlock()
	if c.converter.running[c] {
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
