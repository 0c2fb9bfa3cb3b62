package cli

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"bmgrep/internal/source"
	"bmgrep/internal/testing/sample"
)

// An event is a record of a made-up log, or one of its lines. second is -1 before the first stamp.
type event struct {
	file          string
	second, first int
	lines         []string
}

func (e event) has(word string) bool { return strings.Contains(strings.Join(e.lines, "\n"), word) }

func clockAt(second int) string {
	return fmt.Sprintf("2026-03-01T10:%02d:%02dZ", second/60, second%60)
}

func randomLog(r *rand.Rand, name string, isSorted bool) (records []event) {
	words := func() string { return sample.Word(r, "abc", 1+r.IntN(3)) }
	second, number := 0, 1
	if r.IntN(4) == 0 {
		records, number = append(records, event{name, -1, 1, []string{words()}}), 2
	}
	for range 1 + r.IntN(40) {
		second += sample.Pick(r, 0, 0, 1, 5, 70)
		if !isSorted {
			second = max(second-r.IntN(3)*30, 0)
		}
		lines := []string{clockAt(second) + " " + words()}
		for range sample.Pick(r, 0, 0, 1, 4) {
			lines = append(lines, "\t"+words())
		}
		records, number = append(records, event{name, second, number, lines}), number+len(lines)
	}
	return records
}

// A logTrial is a search of some logs, which can work out its own answer from their events.
type logTrial struct {
	logs                                 [][]event
	byRecord, invert, isSorted, isMerged bool
	since, until, context, limit         int
	needed                               string
}

func (tr *logTrial) arguments(r *rand.Rand) []string {
	args := []string{"-Hn", "--since=" + clockAt(tr.since), "--until=" + clockAt(tr.until), fmt.Sprint("--limit=", tr.limit), "--no-group-separator", fmt.Sprint("-C", tr.context)}
	for flag, isOn := range map[string]bool{"-v": tr.invert, "--sorted": tr.isSorted, "--merge": tr.isMerged, "--and=" + tr.needed: tr.needed != ""} {
		if isOn {
			args = append(args, flag)
		}
	}
	if tr.byRecord {
		args = append(args, sample.Pick(r, "--records", "--records=^2026"))
	}
	return append(args, sample.Pick(r, "-F", "-E", "--multiline"), "ab")
}

// shown returns the units of a log that are printed, and marks the lines of those that are selected.
func (tr *logTrial) shown(records []event) (shown []event) {
	units := records
	if !tr.byRecord {
		units = nil
		for _, e := range records {
			for i := range e.lines {
				units = append(units, event{e.file, e.second, e.first + i, e.lines[i : i+1]})
			}
		}
	}
	isInRange := func(e event) bool { return tr.since <= e.second && e.second < tr.until }
	isSelected := func(e event) bool { return isInRange(e) && (e.has("ab") && e.has(tr.needed)) != tr.invert }
	for i, e := range units {
		mark := "-"
		if isSelected(e) {
			mark = ":"
		}
		if isInRange(e) && slices.ContainsFunc(units[max(i-tr.context, 0):min(i+tr.context+1, len(units))], isSelected) {
			e.lines = slices.Clone(e.lines)
			for j, line := range e.lines {
				e.lines[j] = fmt.Sprint(e.file, mark, e.first+j, mark, line, "\n")
			}
			shown = append(shown, e)
		}
	}
	return shown
}

func (tr *logTrial) answer() (out string) {
	var all []event
	for _, records := range tr.logs {
		all = append(all, tr.shown(records)...)
	}
	if tr.isMerged {
		slices.SortStableFunc(all, func(a, b event) int { return a.second - b.second })
	}
	for _, e := range all[:min(len(all), tr.limit)] {
		out += strings.Join(e.lines, "")
	}
	return out
}

func TestLogsAreSearchedByTheirEventsWhateverTheBlocks(t *testing.T) {
	command := newRunner(t)
	t.Chdir(t.TempDir())
	for seed := range sample.Rounds(2000) {
		r := sample.Rand(seed)
		tr := logTrial{byRecord: r.IntN(2) == 0, invert: r.IntN(4) == 0, isSorted: r.IntN(2) == 0, since: r.IntN(200), context: r.IntN(2) * r.IntN(4), limit: 9999}
		tr.until, tr.isMerged, tr.needed = tr.since+r.IntN(400), tr.isSorted && r.IntN(2) == 0, sample.Pick(r, "", "", "c")
		if tr.context == 0 {
			tr.limit = sample.Pick(r, 1, 5, 9999)
		}
		args := tr.arguments(r)
		for _, name := range []string{"a", "b"} {
			records, text := randomLog(r, name, tr.isSorted), ""
			for _, e := range records {
				text += strings.Join(e.lines, "\n") + "\n"
			}
			if err := os.WriteFile(name, []byte(text[:len(text)-r.IntN(2)]), 0o644); err != nil {
				t.Fatal(err)
			}
			tr.logs, args = append(tr.logs, records), append(args, name)
		}
		blockSize = sample.Pick(r, 7, 64, 200, source.BlockSize)
		args = append(args, sample.Pick(r, "--mmap", "--no-mmap"), sample.Pick(r, "-j1", "-j3"))
		got, want := command.run("bmgrep", args...), tr.answer()
		if got.stdout != want || strings.Contains(got.stderr, "warning") {
			t.Fatalf("seed %d, %q in blocks of %d: %s\n%s", seed, args, blockSize, got.stderr, firstDifference(got, outcome{stdout: want}))
		}

		// Without line numbers a sorted file is bisected, and its offsets must still be true.
		args[0] = "-b"
		bisected := command.run("bmgrep", args...)
		whole := command.run("bmgrep", slices.DeleteFunc(args, func(arg string) bool { return arg == "--sorted" })...)
		if bisected != whole && (bisected.stdout != whole.stdout || strings.Contains(bisected.stderr, "warning")) {
			t.Fatalf("seed %d, %q in blocks of %d: --sorted gives\n%s", seed, args, blockSize, firstDifference(bisected, whole))
		}
	}
}
