//go:build linux

package main

import (
	"fmt"
)

// measureGrowth returns the time and peak memory of some searches. Files are read, so that mapped
// pages do not count as memory.
func measureGrowth() (string, error) {
	t := newTable("Search", "Input", "ms", "Peak MB")
	for _, c := range [][2]string{
		{"-c PM_RESUME", "code-tenth.txt"}, {"-c PM_RESUME", "code.txt"},
		{"-nv PM_RESUME", "code-tenth.txt"}, {"-nv PM_RESUME", "code.txt"},
		{"-rn PM_RESUME", "tree"}, {"-xcf ids.txt", "idlines.txt"},
		{"--records --since=2026-05-04T07:00Z KeyError", "jobs-tenth.log"}, {"--records --since=2026-05-04T07:00Z KeyError", "jobs.log"},
		{"--merge WARN jobs-tenth.log", "jobs-tenth.log"}, {"--merge WARN jobs.log", "jobs.log"},
		{"--timeline INFO", "jobs-tenth.log"}, {"--timeline INFO", "jobs.log"},
		{"-Eo --tally 'job-[0-9]+'", "jobs-tenth.log"}, {"-Eo --tally 'job-[0-9]+'", "jobs.log"},
	} {
		if _, err := prepare(raceCase{args: c[:]}); err != nil {
			return "", err
		}
		elapsed, peak, err := measure("", "bin/bmgrep --no-mmap --no-index "+c[0]+" "+c[1], 5)
		if err != nil {
			return "", err
		}
		t.row("`"+c[0]+"`", c[1], milliseconds(elapsed), fmt.Sprint(peak/1e6))
	}
	return t.String(), nil
}
