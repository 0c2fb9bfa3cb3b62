package report

import (
	"cmp"
	"fmt"
	"io"
	"os"

	"bmgrep/internal/osfile"
)

// maxProvisional is how many bytes of a file's output wait in memory. The rest wait in a temporary file.
const maxProvisional = 8 << 20

// Provisional returns a report that prints the lines of a file only when the file has ended, and only if
// they still count as selected then.
func Provisional(report Report) Report { return &provisional{Report: report} }

type provisional struct {
	Report
	hasLines bool
	held     []byte
	commits  []func() error
	// overflow holds the output that follows held, or is nil.
	overflow *os.File
	err      error
}

func (f *provisional) NewBatch(q Queue) Batch { return f.Report.NewBatch(provisionalQueue{q, f}) }

// A provisionalQueue puts off the commits of a file until that has ended.
type provisionalQueue struct {
	Queue
	report *provisional
}

func (q provisionalQueue) Commit(size int, commit func() error) {
	q.Queue.Commit(size, func() error {
		q.report.commits = append(q.report.commits, commit)
		return nil
	})
}

func (f *provisional) insert(formatted []byte, _ bool) {
	f.hasLines = true
	if f.overflow == nil && len(f.held)+len(formatted) <= maxProvisional {
		f.held = append(f.held, formatted...)
		return
	}
	if f.overflow == nil && f.err == nil {
		f.overflow, f.err = osfile.CreateTemporary()
	}
	if f.err == nil {
		_, f.err = f.overflow.Write(formatted)
	}
}

func (f *provisional) end(file *Ending) (err error) {
	if f.hasLines && file.Outcome != Rejected {
		err = f.release()
	}
	if f.overflow != nil {
		_ = f.overflow.Close()
	}
	f.hasLines, f.held, f.commits, f.overflow = false, f.held[:0], nil, nil
	return cmp.Or(err, f.Report.end(file))
}

func (f *provisional) release() (err error) {
	f.Report.insert(f.held, true)
	if f.overflow != nil && f.err == nil {
		_, f.err = io.Copy(inserter{f.Report}, io.NewSectionReader(f.overflow, 0, 1<<62))
	}
	for i := 0; i < len(f.commits) && err == nil; i++ {
		err = f.commits[i]()
	}
	return err
}

func (f *provisional) flush() error {
	var err error
	if f.err != nil {
		err = fmt.Errorf("cannot keep a file's lines in a temporary file: %s", f.err.Error())
	}
	return cmp.Or(f.Report.flush(), err)
}

// An inserter gives a report what is written to it.
type inserter struct{ Report }

func (w inserter) Write(formatted []byte) (int, error) {
	w.insert(formatted, false)
	return len(formatted), nil
}
