//go:build linux

package main

import (
	"fmt"
	"os/exec"
	"strings"
	"time"
)

// measureGrowth returns the time and peak memory of some searches. Files are read, so that mapped
// pages do not count as memory.
func measureGrowth(binary string) (string, error) {
	t := newTable("Search", "Input", "ms", "Peak MB")
	for _, c := range [][2]string{
		{"-c PM_RESUME", "code-tenth.txt"}, {"-c PM_RESUME", "code.txt"},
		{"-nv PM_RESUME", "code-tenth.txt"}, {"-nv PM_RESUME", "code.txt"},
		{"-rn PM_RESUME", "tree"}, {"-xcf ids.txt", "idlines.txt"},
	} {
		if _, err := prepare(raceCase{args: c[:]}); err != nil {
			return "", err
		}
		var times []time.Duration
		peak := 0
		for range 5 {
			// A child's own figure would start from this process's peak; that of time's child does not.
			cmd := exec.Command("time", append([]string{"-f%M", binary, "--no-mmap"}, strings.Fields(c[0]+" "+c[1])...)...)
			var stderr strings.Builder
			cmd.Stderr = &stderr
			start := time.Now()
			if err := cmd.Run(); err != nil {
				return "", err
			}
			times = append(times, time.Since(start))
			var kibibytes int
			if _, err := fmt.Sscan(stderr.String(), &kibibytes); err != nil {
				return "", err
			}
			peak = max(peak, kibibytes*1024)
		}
		t.row("`"+c[0]+"`", c[1], milliseconds(median(times)), fmt.Sprint(peak/1e6))
	}
	return t.String(), nil
}
