package sink

import (
	"cmp"
	"fmt"
	"io"
	"time"

	"bmgrep/output"
)

// Complete returns a format that prints the same as another, but has each file searched to its end and all
// its matches counted.
func Complete(format Format) Format { return complete{format} }

type complete struct{ Format }

func (f complete) Needs() Needs {
	needs := f.Format.Needs()
	needs.Detail, needs.Tally = max(needs.Detail, Count), TallyAll
	return needs
}

// WithTotals returns a format that ends with the totals of the search, in ripgrep's words. newFormat makes
// the format of the results.
func WithTotals(w io.Writer, newFormat func(io.Writer) Format) Format {
	f := &withTotals{w: w, started: time.Now()}
	f.Format = Complete(newFormat(f))
	return f
}

type withTotals struct {
	Format
	w       io.Writer
	started time.Time
	printed int
	err     error
}

// Write counts the bytes of the results.
func (f *withTotals) Write(p []byte) (int, error) {
	if f.Needs().Detail >= Lines {
		f.printed += len(p)
	}
	return f.w.Write(p)
}

func (f *withTotals) finish(t output.Totals) {
	const text = "\n%d matches\n%d matched lines\n%d files contained matches\n%d files searched\n%d bytes printed\n" +
		"%d bytes searched\n%.6f seconds spent searching\n%.6f seconds total\n"
	f.Format.finish(t)
	_ = f.Format.flush() // The last flush returns the error again.
	_, f.err = fmt.Fprintf(f.w, text, t.Matches, t.Lines, t.MatchedFiles, t.Files, f.printed, t.Bytes, t.Elapsed.Seconds(), time.Since(f.started).Seconds())
}

func (f *withTotals) flush() error { return cmp.Or(f.Format.flush(), f.err) }
