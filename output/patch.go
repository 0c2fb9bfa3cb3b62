package output

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/fatih/color"
)

// An Edit is some whole lines of a file, and what is to stand in their place.
type Edit struct {
	// Number is that of the first line.
	Number   int64
	Old, New []byte
	// Heading, if not empty, names the function that the lines are in.
	Heading []byte
}

// IsChange reports whether the edit is more than context.
func (e *Edit) IsChange() bool { return !bytes.Equal(e.Old, e.New) }

// Patch prints edits as a unified diff. It has no "diff --git" lines, so that git applies it from the current
// directory, as patch does.
type Patch struct {
	buffer
	contextSize             int
	removed, added, heading style

	// name is empty once the header of the file has been printed.
	name string
	// next is the number of the line after the last edit, and growth is how many lines the hunks so far have added.
	next, growth int64
	// change holds the changes in a row that have yet to go into the hunk, and context the lines after the last.
	change  Edit
	context [][]byte
	hunk    hunk
}

// A hunk is held until it ends, since its header counts its lines.
type hunk struct {
	isOpen                    bool
	first, oldLines, newLines int64
	heading, body             []byte
}

// NewPatch returns a printer that writes to w, with up to contextSize lines on either side of a change.
func NewPatch(w io.Writer, contextSize int, isColored bool) *Patch {
	p := &Patch{buffer: buffer{w: w}, contextSize: contextSize}
	if isColored {
		colored := func(c color.Attribute) style { return style{"\x1b[" + parameters(c) + "m", "\x1b[m"} }
		p.removed, p.added, p.heading = colored(color.FgRed), colored(color.FgGreen), colored(color.FgCyan)
	}
	return p
}

// Name names the file. It must come before the file's first change.
func (p *Patch) Name(path string) { p.name = path }

// Add takes the next edit of the file, and keeps its memory.
func (p *Patch) Add(e Edit) {
	if e.Number != p.next {
		p.endHunk()
		p.context = nil
	}
	p.next = e.Number + int64(bytes.Count(e.Old, []byte("\n")))
	joinsLine := len(p.change.New) > 0 && !bytes.HasSuffix(p.change.New, []byte("\n"))
	if e.IsChange() || joinsLine {
		p.addChange(e)
		return
	}
	p.endChange()
	for line := range bytes.Lines(e.Old) {
		p.context = append(p.context, line)
	}
	if len(p.context)-p.contextSize > p.contextSize {
		p.endHunk()
	}
	if !p.hunk.isOpen {
		p.context = p.context[max(len(p.context)-p.contextSize, 0):]
	}
}

func (p *Patch) addChange(e Edit) {
	if !p.hunk.isOpen {
		p.hunk = hunk{isOpen: true, first: e.Number - int64(len(p.context)), heading: e.Heading, body: p.hunk.body[:0]}
	}
	p.addContext(p.context)
	p.context = nil
	p.change.Old, p.change.New = append(p.change.Old, e.Old...), append(p.change.New, e.New...)
}

func (p *Patch) addContext(lines [][]byte) {
	for _, line := range lines {
		p.hunk.add(' ', style{}, line)
	}
	p.hunk.oldLines += int64(len(lines))
	p.hunk.newLines += int64(len(lines))
}

func (p *Patch) endChange() {
	p.hunk.oldLines += p.hunk.add('-', p.removed, p.change.Old)
	p.hunk.newLines += p.hunk.add('+', p.added, p.change.New)
	p.change.Old, p.change.New = p.change.Old[:0], p.change.New[:0]
}

// add puts a sign before each line of a text, and returns their number.
func (h *hunk) add(sign byte, s style, text []byte) (count int64) {
	for line := range bytes.Lines(text) {
		content, isEnded := bytes.CutSuffix(line, []byte("\n"))
		h.body = append(append(append(append(append(h.body, s.on...), sign), content...), s.off...), '\n')
		if !isEnded {
			h.body = append(h.body, "\\ No newline at end of file\n"...)
		}
		count++
	}
	return count
}

func (p *Patch) endHunk() {
	h := &p.hunk
	if !h.isOpen {
		return
	}
	p.endChange()
	p.addContext(p.context[:min(len(p.context), p.contextSize)])
	if p.name != "" {
		p.string("--- " + quotedPath("a/"+p.name) + "\n+++ " + quotedPath("b/"+p.name) + "\n")
	}
	p.styled(p.heading, "@@ -"+lineRange(h.first, h.oldLines)+" +"+lineRange(h.first+p.growth, h.newLines)+" @@")
	if len(h.heading) > 0 {
		p.string(" " + EscapeName(string(h.heading)))
	}
	p.byte('\n')
	p.pass(h.body)
	p.name, p.growth, h.isOpen = "", p.growth+h.newLines-h.oldLines, false
}

// End ends a file.
func (p *Patch) End() {
	p.endHunk()
	p.name, p.next, p.growth, p.context = "", 0, 0, nil
}

// lineRange spells the lines of one side of a hunk. If there are none, the format names the line before them.
func lineRange(first, count int64) string {
	switch count {
	case 0:
		return fmt.Sprintf("%d,0", first-1)
	case 1:
		return fmt.Sprint(first)
	}
	return fmt.Sprintf("%d,%d", first, count)
}

// quotedPath spells a path as git and patch read it: in the quotes of C if it has unusual bytes, and with a tab after
// it if it has a space.
func quotedPath(path string) string {
	isUnusual := func(r rune) bool { return r < ' ' || r == '"' || r == '\\' || 0x7f <= r && r < 0xa0 || r == '\ufffd' }
	switch {
	case strings.ContainsFunc(path, isUnusual) || strings.HasSuffix(path, " "):
	case strings.Contains(path, " "):
		return path + "\t"
	default:
		return path
	}
	quoted := []byte{'"'}
	for _, b := range []byte(path) {
		if b >= 0x7f || isUnusual(rune(b)) {
			quoted = fmt.Appendf(quoted, `\%03o`, b)
		} else {
			quoted = append(quoted, b)
		}
	}
	return string(quoted) + `"`
}
