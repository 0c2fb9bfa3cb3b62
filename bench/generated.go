//go:build linux

package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// raceGenerated takes a count and a seed, or else races the usual ones and rewrites their figures.
func raceGenerated(args []string) error {
	settings := []int{300, 1}
	for i, arg := range args {
		number, err := strconv.Atoi(arg)
		if err != nil || number < 1 || i >= len(settings) {
			return errors.New("generated takes a count and a seed")
		}
		settings[i] = number
	}
	page, _ := filepath.Abs("docs/performance.md")
	binary, err := setUp()
	if err != nil {
		return err
	}
	cases, err := generate(settings[0], settings[1])
	if err != nil {
		return err
	}
	outcomes, err := raceComparable(cases, binary)
	if err != nil || len(outcomes) == 0 {
		return err
	}
	summary := summariseGenerated(outcomes, len(cases))
	fmt.Print(summary)
	if len(args) > 0 {
		return nil
	}
	return publish(page, "generated", summary)
}

// raceComparable leaves out the cases in which no peer gives bmgrep's output.
func raceComparable(cases []raceCase, binary string) (outcomes []outcome, err error) {
	for _, c := range cases {
		o, err := runCase(c, binary)
		switch {
		case errors.Is(err, errNoPeerAgrees):
			fmt.Fprintf(os.Stderr, "     %7s ms  %s: %v\n", "", c.name, err)
		case err != nil:
			return nil, fmt.Errorf("%s: %w", c.name, err)
		default:
			fmt.Fprintf(os.Stderr, "%.2f %7s ms  %s\n", o.ratio("bmgrep"), milliseconds(o.times["bmgrep"]), c.name)
			outcomes = append(outcomes, o)
		}
	}
	return outcomes, nil
}

func summariseGenerated(outcomes []outcome, count int) string {
	const shown, margin = 5, 1.2
	slices.SortFunc(outcomes, func(a, b outcome) int { return cmp.Compare(b.ratio("bmgrep"), a.ratio("bmgrep")) })
	over := func(limit float64) int {
		return len(slices.DeleteFunc(slices.Clone(outcomes), func(o outcome) bool { return o.ratio("bmgrep") <= limit }))
	}
	logSum := 0.0
	for _, o := range outcomes {
		logSum += math.Log(o.ratio("bmgrep"))
	}
	t := newTable("Search", "Fastest peer", "bmgrep", "Ratio")
	for _, o := range outcomes[:min(shown, len(outcomes))] {
		t.row("`"+strings.ReplaceAll(o.name, "|", `\|`)+"`", milliseconds(o.best), milliseconds(o.times["bmgrep"]), fmt.Sprintf("%.2f", o.ratio("bmgrep")))
	}
	return fmt.Sprintf("A peer gave the same output in %d of %d searches. Their geometric mean is %.2f; %d are over 1, and %d over %.1f. The worst are these.\n\n%s",
		len(outcomes), count, math.Exp(logSum/float64(len(outcomes))), over(1), over(margin), margin, t)
}
