//go:build linux

package main

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

//go:embed corpora.sh
var corporaScript string

// An outcome is the median time of each column in one case.
type outcome struct {
	name     string
	times    map[string]time.Duration
	wrong    map[string]bool // wrong marks the tools whose output was not grep's.
	patience time.Duration   // A run that took this long was stopped.
	// best is of the peers that were right, and bestOnOne of those that had no second core to use.
	best, bestOnOne time.Duration
}

func (o outcome) ratio(column string) float64 {
	if column == oneCore {
		return float64(o.times[column]) / float64(o.bestOnOne)
	}
	return float64(o.times[column]) / float64(o.best)
}

func race(names []string) error {
	docs, _ := filepath.Abs("docs")
	binary, err := setUp()
	if err != nil {
		return err
	}
	defer os.RemoveAll(freshCopy)
	cases, err := allCases()
	if len(names) > 0 {
		cases = slices.DeleteFunc(cases, func(c raceCase) bool { return !slices.Contains(names, c.name) })
	}
	if err != nil || len(cases) < len(names) {
		return cmp.Or(err, errors.New("unknown case; the names are in docs/performance.md"))
	}

	var outcomes []outcome
	others := newTable("Case", rival, "Its time", "bmgrep", "Ratio")
	for i, c := range cases {
		fmt.Fprintf(os.Stderr, "[%2d/%d] %-22s", i+1, len(cases), c.name)
		o, err := runCase(c, binary)
		if err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		fmt.Fprintf(os.Stderr, "%7s ms, %.2f of the fastest peer\n", milliseconds(o.times["bmgrep"]), o.ratio("bmgrep"))
		if c.rival == "" {
			outcomes = append(outcomes, o)
		} else {
			others.row(c.name, c.rivalsName(), milliseconds(o.best), milliseconds(o.times["bmgrep"]), fmt.Sprintf("%.2f", o.ratio("bmgrep")))
		}
	}
	results := report(outcomes)
	fmt.Print("\n", results, "\n", others)
	if len(names) > 0 {
		return nil
	}
	growth, err := measureGrowth()
	fmt.Print("\n", growth)
	if err != nil {
		return err
	}
	page := filepath.Join(docs, "performance.md")
	return errors.Join(publish(page, "race", results), publish(page, "rivals", others.String()), publish(page, "growth", growth), publish(page, "setting", setting(binary)),
		os.WriteFile(filepath.Join(docs, "race.svg"), raceChart(outcomes), 0o644))
}

// setUp builds bmgrep as go install would, lays out the corpora, and moves to their directory.
func setUp() (binary string, err error) {
	cache, _ := os.UserCacheDir()
	dir, _ := filepath.Abs(cmp.Or(os.Getenv("BMGREP_CORPORA"), filepath.Join(cache, "bmgrep-corpora")))
	binary = filepath.Join(dir, "bin", "bmgrep")
	run := func(program string, args ...string) error {
		cmd := exec.Command(program, args...)
		cmd.Stdout, cmd.Stderr = os.Stderr, os.Stderr
		return cmd.Run()
	}
	if err := run("go", "build", "-o", binary, "bmgrep"); err != nil {
		return "", err
	}
	if err := os.Chdir(dir); err != nil {
		return "", err
	}
	if err := run("bash", "-c", corporaScript); err != nil {
		return "", err
	}
	if err := layLogs(); err != nil {
		return "", err
	}
	// The logs are made from the script's word list, and a second run of the script compresses them.
	return binary, run("bash", "-c", corporaScript)
}

var errNoPeerAgrees = errors.New("no peer gave the same output in time")

func runCase(c raceCase, binary string) (outcome, error) {
	o := outcome{name: c.name, patience: c.patience(), times: map[string]time.Duration{}, wrong: map[string]bool{}, best: math.MaxInt64, bestOnOne: math.MaxInt64}
	ready, err := prepare(c)
	if err != nil {
		return o, err
	}
	out, err := os.CreateTemp("/dev/shm", "bench")
	if err != nil {
		return o, err
	}
	defer os.RemoveAll(out.Name())
	defer out.Close()

	peers, ours := entrants(ready, binary)
	all := slices.Concat(peers, ours)
	// The first run of all only warms the cache.
	for _, e := range append(ours[:1:1], all...) {
		elapsed, runErr := e.run(ready, out)
		e.times = []time.Duration{elapsed}
		e.answer, err = digest(out, c.isTree())
		if cmp.Or(runErr, err) != nil {
			return o, cmp.Or(runErr, err)
		}
	}
	judge := ours[0]
	if !c.isGenerated {
		finisher := slices.IndexFunc(peers, func(e *entrant) bool { return e.times[0] < c.patience() })
		if finisher < 0 { // The output of a stopped run judges nothing.
			c.retries++
			return runCase(c, binary)
		}
		judge = peers[finisher]
	}
	isWrong := func(e *entrant) bool {
		differs := e.answer != judge.answer && !c.printsOther
		return differs || c.isGenerated && e.hasFailed
	}
	right := slices.DeleteFunc(slices.Clone(peers), isWrong)
	switch {
	case ours[0].hasFailed:
		return o, errors.New("bmgrep failed, or was stopped")
	case slices.ContainsFunc(ours, isWrong):
		return o, errors.New("bmgrep's output is not that of " + judge.column)
	case len(right) == 0:
		return o, errNoPeerAgrees
	}
	if err := interleave(ready, out, right, ours); err != nil {
		return o, err
	}
	for _, e := range all {
		elapsed := median(e.times)
		earlier, ok := o.times[e.column]
		if !ok || elapsed < earlier {
			o.times[e.column], o.wrong[e.column] = elapsed, isWrong(e)
		}
		if !slices.Contains(peers, e) || isWrong(e) {
			continue
		}
		o.best = min(o.best, elapsed)
		if e.oneCore || e.column == "grep" || !c.keepsPeersBusy() {
			o.bestOnOne = min(o.bestOnOne, elapsed)
		}
	}
	return o, nil
}

// interleave runs the entrants in turn, so that a slow spell of the machine hits them all. A peer
// that is far behind is left out, after a second try if one unlucky run could explain that.
func interleave(c raceCase, out *os.File, peers, ours []*entrant) error {
	best := slices.MinFunc(peers, func(a, b *entrant) int { return cmp.Compare(a.times[0], b.times[0]) }).times[0]
	isFarBehind := func(e *entrant) bool { return !e.oneCore && e.times[0] > best*3/2+20*time.Millisecond }
	for _, e := range peers {
		if isFarBehind(e) && !c.isGenerated && e.times[0] < max(3*best, time.Second) {
			elapsed, err := e.run(c, out)
			if err != nil {
				return err
			}
			e.times[0] = min(e.times[0], elapsed)
		}
	}
	peers = slices.DeleteFunc(peers, isFarBehind)
	rounds := min(max(time.Second/2/best, 4), 100)
	if c.isGenerated && ours[0].times[0] < best*4/5 { // Among hundreds, only the close ones are timed with care.
		rounds = 0
	}
	for range rounds {
		for _, e := range slices.Concat(peers, ours) {
			elapsed, err := e.run(c, out)
			if err != nil {
				return err
			}
			e.times = append(e.times, elapsed)
		}
	}
	return nil
}
