//go:build linux

// Command bench measures bmgrep. Run it from the top of the repository; -h says how.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(2)
	}
}

const usage = `Usage:
  go run ./bench [CASE...]                  race grep, ripgrep and ugrep
  go run ./bench generated [COUNT [SEED]]   race ripgrep and ugrep on searches that are drawn at random
  go run ./bench index                      time the building and use of indexes
  go run ./bench paper                      time the good-suffix strategies, as the paper does

All but paper first install packages and lay out 6 GB of files. A run without further arguments
rewrites the figures in docs/; any other only prints them.
`

func run(args []string) error {
	command := strings.Join(args[:min(len(args), 1)], "")
	isFlag := func(arg string) bool { return strings.HasPrefix(arg, "-") }
	switch {
	case slices.Contains(args, "-h") || slices.Contains(args, "--help") || slices.Contains(args, "-help") || command == "help":
		fmt.Print(usage)
		return nil
	case slices.ContainsFunc(args, isFlag), (command == "paper" || command == "index") && len(args) > 1:
		return errors.New("unexpected arguments; see -h")
	case command == "paper":
		return paper()
	case command == "generated":
		return raceGenerated(args[1:])
	case command == "index":
		return measureIndex()
	}
	return race(args)
}

// publish replaces what stands between the markers of a section in a page of the manual.
func publish(page, section, text string) error {
	old, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	begin, end := "<!-- bench:"+section+" -->\n", "<!-- /bench -->\n"
	before, rest, _ := bytes.Cut(old, []byte(begin))
	_, after, found := bytes.Cut(rest, []byte(end))
	if !found {
		return fmt.Errorf("%s has no section %s", page, section)
	}
	return os.WriteFile(page, slices.Concat(before, []byte(begin+text+end), after), 0o644)
}

// A table is Markdown, with its first column on the left and the rest on the right.
type table struct{ strings.Builder }

func newTable(headings ...string) *table {
	t := new(table)
	t.row(headings...)
	t.WriteString("|---|" + strings.Repeat("--:|", len(headings)-1) + "\n")
	return t
}

func (t *table) row(cells ...string) { t.WriteString("| " + strings.Join(cells, " | ") + " |\n") }

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}

func milliseconds(d time.Duration) string {
	if d < 20*time.Millisecond {
		return fmt.Sprintf("%.1f", d.Seconds()*1e3)
	}
	return fmt.Sprint(d.Round(time.Millisecond).Milliseconds())
}
