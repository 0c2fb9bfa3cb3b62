//go:build linux

package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// indexCache is XDG_CACHE_HOME for the runs that have an index, and noCache for the others.
const indexCache, noCache = "index-cache", "no-cache"

func cacheVariable(dir string) string {
	path, _ := filepath.Abs(dir)
	return "XDG_CACHE_HOME=" + path
}

// measureIndex times the index of the kernel, of ten copies of it, and of compressed logs.
func measureIndex() error {
	page, _ := filepath.Abs("docs/performance.md")
	if _, err := setUp(); err != nil {
		return err
	}
	const (
		forget = "rm -rf " + indexCache
		touch  = "find tree/drivers -name '*.c' | awk 'NR % 150 == 0' | head -100 | xargs touch; sleep 0.2"
		evict  = "sync; echo 3 >/proc/sys/vm/drop_caches"
		logs   = "-rc --decompress /404/not-there tree-logs"
	)
	steps := []struct {
		name, before, command string
		runs                  int
	}{
		{"Build", forget, "bin/bmgrep --build-index tree", 3},
		{"Update after 100 files changed", touch, "bin/bmgrep --build-index tree", 3},
		{"Search", "", "bin/bmgrep -rnI PM_RESUME tree", 9},
		{"Search, with `--no-index`", "", "bin/bmgrep --no-index -rnI PM_RESUME tree", 5},
		{"Cold cache: search", evict, "bin/bmgrep -rnI PM_RESUME tree", 3},
		{"Cold cache: ripgrep", evict, "peers/bin/rg -uun PM_RESUME tree", 3},
		{"Ten times the files: build", forget, "bin/bmgrep --build-index tree-tenfold", 1},
		{"Ten times the files: search", "", "bin/bmgrep -rnI PM_RESUME tree-tenfold", 3},
		{"Ten times the files: ripgrep", "", "peers/bin/rg -uun PM_RESUME tree-tenfold", 3},
		{"Rotated logs: build", forget, "bin/bmgrep --build-index --decompress tree-logs", 1},
		{"Rotated logs: search", "", "bin/bmgrep " + logs, 5},
		{"Rotated logs: search, with `--no-index`", "", "bin/bmgrep --no-index " + logs, 3},
	}
	t := newTable("Step", "ms", "Peak MB", "Index MB")
	for _, step := range steps {
		elapsed, peak, err := measure(step.before, step.command, step.runs)
		if err != nil {
			return fmt.Errorf("%s: %w", step.name, err)
		}
		size := ""
		if step.before == forget {
			out, _ := exec.Command("du", "-s", "--block-size=1MB", indexCache).Output()
			size, _, _ = strings.Cut(string(out), "\t")
		}
		t.row(step.name, milliseconds(elapsed), fmt.Sprint(peak/1e6), size)
	}
	fmt.Print(t)
	return cmp.Or(publish(page, "index", t.String()), os.RemoveAll(indexCache))
}

// measure returns the median time of a command, and its peak memory in bytes. Each run follows a shell script.
func measure(before, command string, runs int) (elapsed time.Duration, peak int, err error) {
	var times []time.Duration
	for range runs {
		if out, err := exec.Command("sh", "-ec", before).CombinedOutput(); err != nil {
			return 0, 0, fmt.Errorf("%w: %s", err, out)
		}
		// A child's own figure would start from this process's peak; that of time's child does not.
		cmd := exec.Command("time", append([]string{"-qf%M"}, strings.Fields(command)...)...)
		var stderr strings.Builder
		cmd.Stderr, cmd.Env = &stderr, append(os.Environ(), cacheVariable(indexCache))
		start := time.Now()
		_ = cmd.Run() // A failure leaves a message where the number should be.
		times = append(times, time.Since(start))
		var kibibytes int
		if _, err := fmt.Sscan(stderr.String(), &kibibytes); err != nil {
			return 0, 0, fmt.Errorf("%s: %s", command, &stderr)
		}
		peak = max(peak, kibibytes*1024)
	}
	return median(times), peak, nil
}
