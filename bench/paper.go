//go:build linux

package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"time"

	"bmgrep/internal/testing/sample"
	"bmgrep/shift"
)

var (
	alphabets = []int{2, 4, 20, 70}
	lengths   = []int{2, 4, 8, 16, 32, 64, 128, 256, 512, 1024}
	// papersRatios is CL's time over the best fine-tuned method's in the paper, at m = 1024.
	papersRatios = map[int]float64{2: 1.25, 4: 1.46, 20: 2.02, 70: 2.32}
)

// A timing is the nanoseconds that each strategy takes for one pattern.
type timing map[shift.Strategy]float64

func paper() error {
	results := map[int][]timing{} // The indexes are the alphabet and then the length.
	headings := []string{"Alphabet"}
	for _, s := range shift.Strategies() {
		headings = append(headings, string(s))
	}
	t := newTable(append(headings, "cl / best ft", "In the paper", "best ft / bits")...)
	for _, size := range alphabets {
		for _, m := range lengths {
			times := timeStrategies(distinctPatterns(size, m))
			results[size] = append(results[size], times)
			fmt.Fprintf(os.Stderr, "alphabet %2d, m = %4d:", size, m)
			for _, s := range shift.Strategies() {
				fmt.Fprintf(os.Stderr, "  %s %.0f", s, times[s])
			}
			fmt.Fprintln(os.Stderr)
		}
		longest, cells := results[size][len(lengths)-1], []string{fmt.Sprint(size)}
		for _, s := range shift.Strategies() {
			cells = append(cells, fmt.Sprintf("%.0f", longest[s]))
		}
		best := min(longest[shift.FT1], longest[shift.FT2], longest[shift.FT3])
		for _, ratio := range []float64{longest[shift.CL] / best, papersRatios[size], best / longest[shift.Bits]} {
			cells = append(cells, fmt.Sprintf("%.2f", ratio))
		}
		t.row(cells...)
	}
	fmt.Print("\n", t)
	return errors.Join(publish("docs/algorithm.md", "paper", t.String()), os.WriteFile("docs/paper.svg", paperChart(results), 0o644))
}

// distinctPatterns returns 1,000 random patterns. They repeat only if there are not that many.
func distinctPatterns(size, m int) [][]byte {
	const count = 1000
	r, seen := sample.Rand(size*m), map[string]bool{}
	var patterns [][]byte
	for len(patterns) < count {
		pattern := sample.Bytes(r, size, m)
		if !seen[string(pattern)] || float64(len(seen)) >= math.Pow(float64(size), float64(m)) {
			seen[string(pattern)], patterns = true, append(patterns, pattern)
		}
	}
	return patterns
}

// timeStrategies reads the clock around all the patterns, not each, and allocates nothing in between.
func timeStrategies(patterns [][]byte) timing {
	const rounds, slowRounds = 31, 3
	var builder shift.Builder
	var buffer []int32
	times := map[shift.Strategy][]time.Duration{}
	for round := range rounds {
		for _, s := range shift.Strategies() {
			if s == shift.BF && round >= slowRounds {
				continue
			}
			buffer, _ = builder.GoodSuffix(s, patterns[0], buffer)
			start := time.Now()
			for _, pattern := range patterns {
				buffer, _ = builder.GoodSuffix(s, pattern, buffer)
			}
			elapsed := time.Since(start)
			times[s] = append(times[s], elapsed)
		}
	}
	result := timing{}
	for s := range times {
		result[s] = float64(median(times[s])) / float64(len(patterns))
	}
	return result
}
