package report

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"bmgrep/internal/hint"
	"bmgrep/output"
)

func newReport(out *strings.Builder, report Report) *Committer {
	return &Committer{Report: report, Terminator: '\n', Messages: messages{out}}
}

// messages prints each message among the results.
type messages struct{ out *strings.Builder }

func (m messages) Notify(name, message string)    { fmt.Fprintf(m.out, "<%s: %s>", name, message) }
func (m messages) Warn(name, message string)      { m.Notify(name, message) }
func (m messages) Fail(name string, err error)    { m.Notify(name, err.Error()) }
func (messages) Advise(string, hint.Causes, bool) {}
func (messages) Suggest(string, string)           {}

// A directQueue commits at once.
type directQueue struct{ *Committer }

func (q directQueue) Commit(_ int, commit func() error) { _ = q.Committer.Commit(commit) }

// printFiles prints two files that have two lines each, every line through a batch of its own, and a
// file that has none.
func printFiles(out *strings.Builder, report Report) error {
	r := newReport(out, report)
	for _, name := range []string{"a", "none", "b"} {
		file, count := output.File{Name: name, ShowName: true}, int64(2)
		if name == "none" {
			count = 0
		}
		for i := int64(0); i < count && report.Needs().Detail >= Lines; i++ {
			if i == 0 {
				r.StartLines(file)
			}
			s := report.NewBatch(directQueue{r})
			s.Continue(file)
			s.Line(&output.Line{Text: []byte("x\n"), Number: i + 1})
			_ = s.Flush()
		}
		_ = r.End(&Ending{File: file, Selected: count, Totals: output.Totals{Files: 1, Lines: count, Matches: 3 * count, BinaryOffset: -1}})
	}
	return r.Close(nil)
}

func TestFormatsJoinWhatTheirSinksPrint(t *testing.T) {
	var out strings.Builder
	plain := GrepLayout(output.Options{}, true)
	standard := StandardLayout(output.StandardOptions{Options: output.Options{Heading: true}, CRLF: true}, true, false)
	for want, report := range map[string]Report{
		"a:x\na:x\n--\nb:x\nb:x\n":   GrepLayout(output.Options{Separate: true, Separator: "--"}, true).Lines(&out),
		"a\nx\nx\n\nb\nx\nx\n":       GrepLayout(output.Options{Heading: true}, true).Lines(&out),
		"a\r\nx\nx\n\r\nb\r\nx\nx\n": standard.Lines(&out),
		"a:x\na:x\nb:x\nb:x\n":       Provisional(plain.Lines(&out)),
		"a:2\nnone:0\nb:2\n":         Counts(&out, plain, NoMatches, false),
		"a:6\nb:6\n":                 Counts(&out, plain, AllMatches, true),
		"a\nb\n":                     List(&out, plain, true),
		"none\n":                     List(&out, plain, false),
		"":                           Quiet(Needs{Detail: Whether}),
	} {
		out.Reset()
		if err := printFiles(&out, report); err != nil || out.String() != want {
			t.Errorf("got %q, %v; want %q", out.String(), err, want)
		}
	}
}

func TestJSONCountsTheBytesThatSinksPrint(t *testing.T) {
	var out strings.Builder
	err := printFiles(&out, JSON(&out, JSONOptions{}))
	first, rest, _ := strings.Cut(out.String(), `{"type":"end"`)
	if want := fmt.Sprintf(`"bytes_printed":%d,`, len(first)); err != nil || !strings.Contains(rest, want) || strings.Count(out.String(), `"begin"`) != 2 {
		t.Errorf("%s lacks %s; %v", out.String(), want, err)
	}
}

func TestABreakEndsTheLineAndDropsTheRestOfTheFile(t *testing.T) {
	var out strings.Builder
	r := newReport(&out, GrepLayout(output.Options{}, false).Lines(&out))
	for _, name := range []string{"broken", "whole"} {
		file := output.File{Name: name}
		r.StartLines(file)
		_, _ = fmt.Fprint(r, "half")
		if name == "broken" {
			r.Break(errors.New("shrank"))
		}
		_, _ = fmt.Fprint(r, " and half\n")
		_ = r.End(&Ending{File: file, Totals: output.Totals{Files: 1}})
	}
	if err := r.Close(nil); err != nil || out.String() != "half\n<broken: shrank>half and half\n" {
		t.Errorf("%q, %v", out.String(), err)
	}
}

func TestProvisionalLinesOfAnySizeAreKeptOrDropped(t *testing.T) {
	var out strings.Builder
	r, line := newReport(&out, Provisional(GrepLayout(output.Options{}, false).Lines(&out))), strings.Repeat("x", 1<<20)+"\n"
	for _, outcome := range []Outcome{Rejected, Whole} {
		r.StartLines(output.File{})
		for range 10 {
			_, _ = fmt.Fprint(r, line)
		}
		_ = r.End(&Ending{Outcome: outcome, Totals: output.Totals{Files: 1}})
	}
	if err := r.Close(nil); err != nil || out.String() != strings.Repeat(line, 10) {
		t.Errorf("%d bytes, %v", out.Len(), err)
	}
}

func TestTemplateSyntaxes(t *testing.T) {
	groups := []string{"ab", "a"}
	for text, want := range map[string][2]string{
		"$1x": {"ax", ""}, "${1}x$$": {"ax$", "ax$"}, "$2": {"error", ""}, "${a b}": {"error", "${a b}"}, "$first-$": {"a-$", "a-$"},
	} {
		for syntax, want := range want {
			template, err := TemplateSyntax(syntax).Parse(text, 1, map[string][]int{"first": {1}})
			got := string(template.expand(nil, func(group int) []byte { return []byte(groups[group]) }))
			if err != nil {
				got = "error"
			}
			if got != want {
				t.Errorf("%s in syntax %d: %q, want %q", text, syntax, got, want)
			}
		}
	}
}
