package sink

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"bmgrep/internal/hint"
	"bmgrep/output"
)

func newReport(out *strings.Builder, format Format) *Report {
	return &Report{Format: format, Terminator: '\n', Messages: messages{out}}
}

// messages prints each message among the results.
type messages struct{ out *strings.Builder }

func (m messages) Notify(name, message string)    { fmt.Fprintf(m.out, "<%s: %s>", name, message) }
func (m messages) Warn(name, message string)      { m.Notify(name, message) }
func (m messages) Fail(name string, err error)    { m.Notify(name, err.Error()) }
func (messages) Advise(string, hint.Causes, bool) {}

// report prints two files that have two lines each, every line through a sink of its own, and a
// file that has none.
func report(out *strings.Builder, format Format) error {
	r := newReport(out, format)
	for _, name := range []string{"a", "none", "b"} {
		file, count := output.File{Name: name, ShowName: true}, int64(2)
		if name == "none" {
			count = 0
		}
		for i := int64(0); i < count && format.Needs().Detail >= Lines; i++ {
			if i == 0 {
				r.StartLines(file)
			}
			s := format.NewSink(r)
			s.Continue(file)
			s.Line(&output.Line{Text: []byte("x\n"), Number: i + 1})
			_ = s.Flush()
		}
		r.End(&Ending{File: file, Selected: count, Totals: output.Totals{Files: 1, Lines: count, Matches: 3 * count, BinaryOffset: -1}})
	}
	return r.Close()
}

func TestFormatsJoinWhatTheirSinksPrint(t *testing.T) {
	var out strings.Builder
	plain := output.Options{}
	for want, format := range map[string]Format{
		"a:x\na:x\n--\nb:x\nb:x\n": Text(&out, output.Options{Separate: true, Separator: "--"}, true),
		"a\nx\nx\n\nb\nx\nx\n":     Text(&out, output.Options{Heading: true}, true),
		"a:2\nnone:0\nb:2\n":       CountSelected(&out, plain),
		"a:6\nnone:0\nb:6\n":       CountMatches(&out, plain),
		"a\nb\n":                   List(&out, plain, true),
		"none\n":                   List(&out, plain, false),
		"":                         Quiet(Whether),
	} {
		out.Reset()
		if err := report(&out, format); err != nil || out.String() != want {
			t.Errorf("got %q, %v; want %q", out.String(), err, want)
		}
	}
}

func TestJSONCountsTheBytesThatSinksPrint(t *testing.T) {
	var out strings.Builder
	err := report(&out, JSON(&out, false, nil))
	first, rest, _ := strings.Cut(out.String(), `{"type":"end"`)
	if want := fmt.Sprintf(`"bytes_printed":%d,`, len(first)); err != nil || !strings.Contains(rest, want) || strings.Count(out.String(), `"begin"`) != 2 {
		t.Errorf("%s lacks %s; %v", out.String(), want, err)
	}
}

func TestABreakEndsTheLineAndDropsTheRestOfTheFile(t *testing.T) {
	var out strings.Builder
	r := newReport(&out, Text(&out, output.Options{}, false))
	for _, name := range []string{"broken", "whole"} {
		file := output.File{Name: name}
		r.StartLines(file)
		_, _ = fmt.Fprint(r, "half")
		if name == "broken" {
			r.Break(errors.New("shrank"))
		}
		_, _ = fmt.Fprint(r, " and half\n")
		r.End(&Ending{File: file, Totals: output.Totals{Files: 1}})
	}
	if err := r.Close(); err != nil || out.String() != "half\n<broken: shrank>half and half\n" {
		t.Errorf("%q, %v", out.String(), err)
	}
}
