package source

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"sync"
	"time"
)

// A Runner starts the programs of a search, and can stop them all. It is safe for concurrent use.
type Runner struct {
	// Patience is how long a converter may print nothing before it is stopped.
	Patience time.Duration

	mu                    sync.Mutex
	running               map[*command]bool
	isPrepared, isStopped bool

	// homes has the temporary folders of LibreOffice, and idleHomes those that are not in use.
	homes, idleHomes []string

	localeOnce sync.Once
	locale     string
}

var errEnded = errors.New("the search has ended")

// DescriptorsPerCommand is the most file descriptors that starting a command takes: the file, three pipes
// and the handle of the process.
const DescriptorsPerCommand = 8

// Prepare checks that programs can be run. It is best called before any file is opened.
func (r *Runner) Prepare() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.isPrepared {
		return nil
	}
	// The Go runtime needs descriptors to wait for pipes and timers, and crashes if it finds none free.
	const needed = 2 + DescriptorsPerCommand
	if !hasFreeDescriptors(needed) {
		return fmt.Errorf("running a program takes %d free file descriptors; raise ulimit -n", needed)
	}
	time.NewTimer(time.Hour).Stop()
	r.running, r.isPrepared = map[*command]bool{}, true
	return nil
}

// Stop ends the commands that are still running, removes their files, and lets no more start.
func (r *Runner) Stop() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.isStopped = true
	for c := range r.running {
		killTree(c.process.Process)
	}
	for _, home := range r.homes {
		_ = os.RemoveAll(home)
	}
	r.idleHomes = nil
}

// start connects a process, and has launch start it.
func (r *Runner) start(process *exec.Cmd, launch func(*exec.Cmd) error) (*command, error) {
	err := r.Prepare()
	if err != nil {
		return nil, err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.isStopped {
		return nil, errEnded
	}
	output, input, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer input.Close()
	c := &command{runner: r, process: process, output: output}
	process.Stdout, process.Stderr = input, &c.stderr
	process.WaitDelay = 100 * time.Millisecond // A child of the program may keep standard error open.
	err = launch(process)
	if err != nil {
		_ = output.Close()
		return nil, err
	}
	r.running[c] = true
	return c, nil
}
