//go:build linux

package main

import (
	"bufio"
	"context"
	"errors"
	"hash/maphash"
	"io"
	"math"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// An entrant is one tool's way to run a case, and how it did.
type entrant struct {
	column  string // Entrants that share a name are shown by their best time.
	command []string
	oneCore bool
	times   []time.Duration
	answer  uint64
	// hasFailed says that the last run ended in an error, or was stopped.
	hasFailed bool
}

const (
	patience = 4 * time.Second
	oneCore  = "One core"
	rival    = "Rival"
)

// entrants returns the peers, grep first, and then bmgrep's variants.
func entrants(c raceCase, binary string) (peers, ours []*entrant) {
	if c.usesLink {
		return []*entrant{{column: rival, command: append([]string{c.rival}, c.args...)}}, []*entrant{{column: "bmgrep", command: append([]string{"links/rg"}, c.args...)}}
	}
	if c.rival != "" {
		return []*entrant{{column: rival, command: []string{"sh", "-c", c.rival}}}, []*entrant{{column: "bmgrep", command: append([]string{binary}, c.args...)}}
	}
	grep, literal, unzip, hidden := "grep", []string{"-F"}, []string(nil), []string(nil)
	if strings.HasPrefix(c.args[0], "-E") || strings.HasPrefix(c.args[0], "-P") {
		literal = nil
	}
	if strings.HasSuffix(c.input(), ".gz") {
		grep, unzip = "zgrep", []string{"-z"}
	}
	if c.isTree() {
		hidden = []string{"--hidden"}
	}
	// ripgrep recurses, takes regular expressions and skips binary files without being asked.
	rgArgs := slices.Concat([]string{"--no-config", "-uu", "--include-zero", "--engine=auto"}, literal, unzip,
		[]string{strings.NewReplacer("r", "", "E", "", "P", "", "I", "").Replace(c.args[0])})
	for _, arg := range c.args[1:] {
		rgArgs = append(rgArgs, strings.Replace(arg, "--include=", "--glob=", 1))
	}
	enter := func(column, program string, args ...[]string) *entrant {
		return &entrant{column: column, command: append([]string{program}, slices.Concat(args...)...)}
	}
	peers = []*entrant{
		enter("grep", grep, literal, c.args),
		enter("ripgrep", "peers/bin/rg", rgArgs),
		enter("ripgrep", "peers/bin/rg", []string{"--no-mmap"}, rgArgs),
		enter("ugrep", "peers/bin/ugrep", literal, unzip, hidden, c.args),
	}
	if c.isGenerated {
		return []*entrant{peers[1], peers[3]}, []*entrant{enter("bmgrep", binary, c.args)}
	}
	if c.input() == "wide.txt" { // GNU grep cannot read this input.
		peers = peers[1:]
	}
	for _, peer := range peers {
		if c.keepsPeersBusy() && peer.column != "grep" {
			peers = append(peers, &entrant{command: peer.command, oneCore: true})
		}
	}
	ours = []*entrant{enter("bmgrep", binary, c.args), {column: oneCore, command: append([]string{binary}, c.args...), oneCore: true}}
	// Without AVX-512, the AVX2 run would time the same code again.
	if exec.Command(binary, "--simd=avx512", "-V").Run() == nil {
		ours = append(ours, enter("AVX2", binary, []string{"--simd=avx2"}, c.args))
	}
	return peers, ours
}

// run times one run, whose output replaces what is in out.
func (e *entrant) run(c raceCase, out *os.File) (time.Duration, error) {
	_, err := out.Seek(0, io.SeekStart)
	err = errors.Join(err, out.Truncate(0))
	if err == nil && c.state == cold {
		err = evict(c.input())
	}
	if err != nil {
		return 0, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), c.patience())
	defer cancel()
	command := e.command
	if c.state == piped && e.column != rival {
		command = slices.Concat([]string{"sh", "-c", `cat "$0" | "$@"`, c.input()}, command[:len(command)-1])
	}
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Stdout, cmd.Env = out, append(os.Environ(), "LC_ALL=C.UTF-8", cacheVariable(noCache))
	if c.hasIndex {
		cmd.Env = append(cmd.Env, cacheVariable(indexCache))
	}
	if e.oneCore {
		defer keepToOneCore()()
	}
	start := time.Now()
	if err := cmd.Run(); cmd.ProcessState == nil {
		return 0, err
	}
	elapsed := time.Since(start)
	e.hasFailed = cmd.ProcessState.ExitCode() != 0 && cmd.ProcessState.ExitCode() != 1
	return elapsed, nil
}

// keepToOneCore pins this thread, and so what it starts, until the function it returns is called.
func keepToOneCore() (release func()) {
	var all, one unix.CPUSet
	runtime.LockOSThread()
	_ = unix.SchedGetaffinity(0, &all)
	for cpu := 0; one.Count() == 0; cpu++ {
		if all.IsSet(cpu) {
			one.Set(cpu)
		}
	}
	_ = unix.SchedSetaffinity(0, &one)
	return func() {
		_ = unix.SchedSetaffinity(0, &all)
		runtime.UnlockOSThread()
	}
}

var seed = maphash.MakeSeed()

// digest sums up the output. The lines of a tree may come in any order.
func digest(out *os.File, anyOrder bool) (sum uint64, err error) {
	lines := bufio.NewScanner(io.NewSectionReader(out, 0, math.MaxInt64))
	for lines.Buffer(nil, 1<<30); lines.Scan(); sum += maphash.Bytes(seed, lines.Bytes()) {
		if !anyOrder {
			sum *= 31
		}
	}
	return sum, lines.Err()
}

func evict(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	return errors.Join(file.Sync(), unix.Fadvise(int(file.Fd()), 0, 0, unix.FADV_DONTNEED))
}

// prepare puts a case's input in its state, and returns the case as it is then to be run.
func prepare(c raceCase) (raceCase, error) {
	switch {
	case c.state == fresh:
		err := exec.Command("dd", "if="+c.input(), "of="+freshCopy, "bs=16k", "conv=fsync").Run()
		c.args = append(slices.Clone(c.args[:len(c.args)-1]), freshCopy)
		return c, err
	case c.hasIndex:
		_, _, err := measure("", "bin/bmgrep --build-index "+c.input(), 1)
		return c, err
	case c.isTree() || c.isGenerated:
		return c, nil
	}
	return c, errors.Join(evict(c.input()), exec.Command("dd", "if="+c.input(), "of=/dev/null", "bs=1M").Run())
}

const freshCopy = "fresh.txt"
