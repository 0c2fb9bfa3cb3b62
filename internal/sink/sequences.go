package sink

import (
	"io"

	"bmgrep/output"
)

// sequences is a format whose sinks also take the parts of records, and sites.
type sequences struct {
	*text
	needs Needs
}

// Records returns the format that prints whole records as they are.
func Records(w io.Writer, opts output.Options) Format {
	return sequences{&text{printer: output.NewText(w, opts), opts: opts}, Needs{Lines: true}}
}

// BED returns the format that prints a line for each site.
func BED(w io.Writer, opts output.Options) Format {
	return sequences{&text{printer: output.NewText(w, opts), opts: opts}, Needs{Sites: true}}
}

func (f sequences) Needs() Needs { return f.needs }
