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
	process *exec.Cmd
	output  io.ReadCloser
	stderr  firstBytes
}

// startCommand gives the program the file's path as its one argument, and the file as its standard input.
func startCommand(program, path string) (*command, error) {
	file, err := osfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if strings.HasPrefix(path, "-") {
		path = "." + string(os.PathSeparator) + path
	}
	c := &command{process: exec.Command(program, path)}
	c.process.Stdin, c.process.Stderr = file, &c.stderr
	c.process.WaitDelay = 100 * time.Millisecond // A child of the program may keep standard error open.
	c.output, err = c.process.StdoutPipe()
	if err == nil {
		err = c.process.Start()
	}
	if err != nil {
		return nil, errors.New("cannot run --pre: " + err.Error())
	}
	return c, nil
}

func (c *command) Read(p []byte) (int, error) {
	n, err := c.output.Read(p)
	if !errors.Is(err, io.EOF) {
		return n, err
	}
	_ = c.process.Wait()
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

// Close stops a program whose output is no longer wanted.
func (c *command) Close() error {
	if c.process.ProcessState == nil {
		_ = c.process.Process.Kill()
		_ = c.process.Wait()
	}
	return nil
}

// firstBytes keeps the start of what is written to it.
type firstBytes []byte

func (b *firstBytes) Write(p []byte) (int, error) {
	const most = 4 << 10
	*b = append(*b, p[:min(len(p), most-len(*b))]...)
	return len(p), nil
}
