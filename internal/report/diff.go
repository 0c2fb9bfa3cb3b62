package report

import (
	"bytes"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"bmgrep/internal/osfile"
	"bmgrep/output"
)

// DiffOptions says how a patch is made.
type DiffOptions struct {
	Template Template
	// Context is how many unchanged lines stand on either side of a change. The search must give one more after it,
	// since a replacement may join that line to its own.
	Context   int
	IsColored bool
	Limit     *Limit
	// Fail is told of each file that has a change, and cannot be patched.
	Fail func(name string, err error)
}

// Diff returns the report that prints the replacements as a patch.
func Diff(w io.Writer, opts DiffOptions) Report {
	return &diff{DiffOptions: opts, patch: output.NewPatch(w, opts.Context, opts.IsColored), patched: map[string]bool{}}
}

type diff struct {
	DiffOptions
	patch *output.Patch
	file  output.File
	// hasChange says that the file has one. isSkipped then says that it is left out all the same.
	hasChange, isSkipped bool
	files                int
	// patched has the real path of each file in the patch, since a second name must not patch one again.
	patched map[string]bool
}

var (
	errNotStored = errors.New("not patched: its text is not the stored bytes of a file")
	errBinary    = errors.New("not patched: it is binary; use -a to patch it all the same")
)

func (d *diff) Needs() Needs {
	return Needs{Detail: d.Template.detail(), Grouping: WholeMatch, Numbers: true, Extents: true}
}

func (d *diff) begin(file output.File) {
	d.file, d.hasChange, d.isSkipped = file, false, !file.IsStored
	d.files++
	d.patch.End()
}

func (*diff) insert([]byte, bool) {}

func (d *diff) take(edits []output.Edit) error {
	for _, edit := range edits {
		if edit.IsChange() && !d.hasChange {
			d.startFile()
		}
		if d.isSkipped {
			continue
		}
		if edit.IsChange() && !d.Limit.admits(d.files, result, true) {
			edit.New = edit.Old
		}
		if edit.Number == 1 && d.file.HasMark {
			const mark = "\xef\xbb\xbf"
			edit.Old, edit.New = append([]byte(mark), edit.Old...), append([]byte(mark), edit.New...)
		}
		d.patch.Add(edit)
	}
	return nil
}

// startFile names the file by its real path from the current directory, since git patches nothing through a link.
func (d *diff) startFile() {
	d.hasChange = true
	if d.isSkipped {
		return
	}
	path := osfile.RealPath(d.file.Path)
	d.isSkipped, d.patched[path] = d.patched[path], true
	relative, err := filepath.Rel(osfile.RealPath("."), path)
	if err != nil {
		relative = path
	}
	d.patch.Name(strings.TrimPrefix(filepath.ToSlash(relative), "/"))
}

func (d *diff) end(file *Ending) error {
	d.patch.End()
	var err error
	switch {
	case d.hasChange && !d.file.IsStored:
		err = errNotStored
	case file.Note != "":
		err, file.Note = errBinary, ""
	}
	if err != nil {
		_ = d.flush() // The next flush returns the error again.
		d.Fail(file.File.Name, err)
	}
	return nil
}

func (d *diff) finish(output.Totals) error {
	err := d.flush()
	if err == nil {
		d.Limit.tell()
	}
	return err
}

func (d *diff) flush() error { return d.patch.Flush() }

func (d *diff) NewBatch(q Queue) Batch { return &diffBatch{report: d, queue: q} }

type diffBatch struct {
	report *diff
	queue  Queue
	edits  []output.Edit
	size   int
	// endsInCRLF says that the last line with an ending had that one.
	endsInCRLF  bool
	replacement []byte
}

func (b *diffBatch) Continue(output.File) { b.endsInCRLF = false }
func (*diffBatch) Gap()                   {}
func (b *diffBatch) Discard()             { b.edits, b.size = nil, 0 }

func (b *diffBatch) Line(line *output.Line) {
	const mostHeld, editSize = 256 << 10, 96 // These are in bytes.
	if bytes.HasSuffix(line.Text, []byte("\n")) {
		b.endsInCRLF = bytes.HasSuffix(line.Text, []byte("\r\n"))
	}
	edit := output.Edit{Number: line.Number, Old: bytes.Clone(line.Text)}
	edit.New = edit.Old
	if line.NextMatch != nil {
		edit.New = b.replaced(line)
	}
	if line.Function != nil {
		edit.Heading = line.Function.Name
	}
	b.edits, b.size = append(b.edits, edit), b.size+len(edit.Old)+len(edit.New)+editSize
	if b.size > mostHeld {
		_ = b.Flush()
	}
}

func (b *diffBatch) replaced(line *output.Line) (text []byte) {
	done := 0
	for start, end := line.NextMatch(); start >= 0; start, end = line.NextMatch() {
		text, done = append(text, line.Text[done:start]...), end
		b.replacement = b.report.Template.expand(b.replacement[:0], line.Capture)
		for _, c := range b.replacement { // A new line gets the ending that its neighbours have.
			if c == '\n' && b.endsInCRLF && !bytes.HasSuffix(text, []byte("\r")) {
				text = append(text, '\r')
			}
			text = append(text, c)
		}
	}
	return append(text, line.Text[done:]...)
}

func (b *diffBatch) Flush() error {
	edits := b.edits
	b.queue.Commit(b.size, func() error { return b.report.take(edits) })
	b.Discard()
	return nil
}
