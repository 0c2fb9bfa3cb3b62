package searcher

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"bmgrep/internal/char"
	"bmgrep/internal/report"
	"bmgrep/internal/testing/naive"
	"bmgrep/internal/testing/sample"
	"bmgrep/output"
)

func randomSpanQuery(r *rand.Rand, report naive.Report) naive.SpanQuery {
	q := naive.SpanQuery{Report: report, Multiline: r.IntN(3) > 0}
	q.Pattern = sample.Pick(r, `(a)`, `(a*)`, `(^)`, `($)`, `(.*)$`, `(b) ?$`, `^(\w*)$`, `(.)$`, `(\b)`)
	if q.Multiline {
		q.Pattern = sample.Pick(r, `(a)\nb`, `(\n)`, `(a)\n`, `(\s+)`, `^(\s*)$`, `(?s)(a.*?)b`, `(a*)\n?`, `(.*)\n\n`, `\n(b|$)`, `(b)[^a]`)
	}
	if r.IntN(3) > 0 {
		q.Replacement = new(sample.Pick(r, "", ";", "${0}", "<${1}>"))
	}
	if report == naive.Lines {
		q.Context = r.IntN(3)
	}
	q.Invert = (report == naive.Count || report == naive.Lines && q.Replacement == nil) && r.IntN(3) == 0
	return q
}

func trialOf(q naive.SpanQuery, text string, hasCRLF bool) *trial {
	tr := &trial{names: []string{"f"}, texts: map[string]string{"f": text}, longLine: 70, hasCRLF: hasCRLF}
	tr.Query = naive.Query{Patterns: []string{q.Pattern}, Flags: "P", Before: q.Context, After: q.Context}
	tr.replaces, tr.passthru = q.Replacement != nil, q.Report == naive.Passthru
	for flag, isSet := range map[string]bool{"U": q.Multiline, "v": q.Invert, "o": q.Report == naive.OnlyMatching} {
		if isSet {
			tr.Flags += flag
		}
	}
	var template report.Template
	if tr.replaces {
		template, _ = report.StrictNames.Parse(*q.Replacement, 1, nil)
	}
	tr.format = func(out *strings.Builder, opts output.Options) report.Report {
		opts.LinePerMatch = q.Report == naive.Vimgrep
		opts.LineNumber, opts.Column = opts.LinePerMatch, opts.LinePerMatch
		switch {
		case q.Report == naive.Count:
			return report.Counts(out, report.GrepLayout(opts, true), report.NoMatches, false)
		case q.Report == naive.Submatches:
			return report.JSON(out, report.JSONOptions{Template: template})
		case tr.replaces:
			replacing, _ := report.GrepLayout(opts, true).Replace(out, template, char.LineEndingOf(false, hasCRLF))
			return replacing
		}
		return report.GrepLayout(opts, false).Lines(out)
	}
	return tr
}

// asNaive brings an output to the form in which the naive search gives it.
func asNaive(t *testing.T, printed string, q naive.SpanQuery) string {
	t.Helper()
	switch q.Report {
	case naive.Vimgrep:
		return fmt.Sprintln(strings.Count(printed, "\n"))
	case naive.Submatches:
		return submatchesOf(t, printed, q.Replacement != nil)
	}
	return strings.ReplaceAll(printed, "\r\n", "\n")
}

func submatchesOf(t *testing.T, printed string, replaces bool) (list string) {
	t.Helper()
	type text struct{ Text string }
	for line := range strings.Lines(printed) {
		var message struct {
			Data struct {
				Submatches []struct{ Match, Replacement text }
			}
		}
		if err := json.Unmarshal([]byte(line), &message); err != nil {
			t.Fatal(err)
		}
		for _, m := range message.Data.Submatches {
			if !replaces {
				m.Replacement = m.Match
			}
			list += fmt.Sprintf("%q %q\n", strings.ReplaceAll(m.Match.Text, "\r\n", "\n"), strings.ReplaceAll(m.Replacement.Text, "\r\n", "\n"))
		}
	}
	return list
}

func TestSpansAndReplacementsAgreeWithANaiveSearch(t *testing.T) {
	for seed := range sample.Rounds(2000) {
		r := sample.Rand(seed)
		q := randomSpanQuery(r, naive.Report(r.IntN(int(naive.Reports))))
		var text string
		for range 1 + r.IntN(12) {
			text += sample.Word(r, "aab ", r.IntN(4)) + "\n"
		}
		want := q.Search(text)
		for _, ending := range []string{"\n", "\r\n"} {
			// As in grep, a dot may take the CR of a single line, so long as nothing is replaced.
			if ending == "\r\n" && !q.Multiline && q.Replacement == nil && strings.Contains(q.Pattern, ".") {
				continue
			}
			tr := trialOf(q, strings.ReplaceAll(text, "\n", ending), ending == "\r\n" || r.IntN(2) == 0)
			tr.writeFiles(t)
			for _, w := range []way{inOneBlock, randomWay(r)} {
				printed, _ := tr.run(t, w)
				lines := strings.ReplaceAll(printed, "--\n", "")
				losesEndings := q.Report <= naive.Passthru && strings.Count(lines, ending) != strings.Count(lines, "\n")
				if got := asNaive(t, printed, q); got != want || losesEndings {
					t.Fatalf("seed %d: %+v on %q, blocks of %d\n got %q\nwant %q", seed, q, tr.texts["f"], w.source.BlockSize, printed, want)
				}
			}
		}
	}
}
