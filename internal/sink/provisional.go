package sink

import (
	"cmp"
	"fmt"
	"io"
	"os"

	"bmgrep/internal/osfile"
)

// maxProvisional is how many bytes of a file's output wait in memory. The rest wait in a temporary file.
const maxProvisional = 8 << 20

// Provisional returns a format that prints the lines of a file only when the file has ended, and only if
// they still count as selected then.
func Provisional(format Format) Format { return &provisional{Format: format} }

type provisional struct {
	Format
	hasLines bool
	held     []byte
	// overflow holds the output that follows held, or is nil.
	overflow *os.File
	err      error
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

func (f *provisional) end(file *Ending) {
	if f.hasLines && file.Outcome != Rejected {
		f.release()
	}
	if f.overflow != nil {
		_ = f.overflow.Close()
	}
	f.hasLines, f.held, f.overflow = false, f.held[:0], nil
	f.Format.end(file)
}

func (f *provisional) release() {
	f.Format.insert(f.held, true)
	if f.overflow != nil && f.err == nil {
		_, f.err = io.Copy(inserter{f.Format}, io.NewSectionReader(f.overflow, 0, 1<<62))
	}
}

func (f *provisional) flush() error {
	var err error
	if f.err != nil {
		err = fmt.Errorf("cannot keep a file's lines in a temporary file: %s", f.err.Error())
	}
	return cmp.Or(f.Format.flush(), err)
}

// An inserter gives a format what is written to it.
type inserter struct{ Format }

func (w inserter) Write(formatted []byte) (int, error) {
	w.insert(formatted, false)
	return len(formatted), nil
}
