package output

import (
	"bmgrep/internal/osfile"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
)

// A Hyperlink is the address that a terminal opens when a file's name is clicked.
type Hyperlink struct {
	// parts alternates between text and the names of variables, starting with text.
	parts []string
}

// NewHyperlink returns the link of an address in which {path}, {line}, {column} and {host} are to be
// filled in.
func NewHyperlink(format, host string) (*Hyperlink, error) {
	if strings.ContainsFunc(format, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return nil, fmt.Errorf("%q has a character that an address may have only percent-encoded", format)
	}
	link := new(Hyperlink)
	for rest := strings.ReplaceAll(format, "{host}", percentEncoded(host)); rest != ""; {
		text, after, hasVariable := strings.Cut(rest, "{")
		name, after, isClosed := strings.Cut(after, "}")
		if hasVariable && (!isClosed || name != "path" && name != "line" && name != "column") {
			return nil, fmt.Errorf("{%s} is not one of {path}, {line}, {column}, {host}", name)
		}
		link.parts, rest = append(link.parts, text, name), after
	}
	if !link.has("path") || !strings.Contains(link.parts[0], ":") {
		return nil, fmt.Errorf("%q is not an address with {path}, such as vscode://file{path}:{line}:{column}", format)
	}
	return link, nil
}

func (h *Hyperlink) has(variable string) bool {
	for i := 1; h != nil && i < len(h.parts); i += 2 {
		if h.parts[i] == variable {
			return true
		}
	}
	return false
}

// ShowsPlace reports whether the link needs the line or the column of a match. h may be nil.
func (h *Hyperlink) ShowsPlace() bool { return h.has("line") || h.has("column") }

// A place is a line and a column, from 1 on.
type place struct {
	line   int64
	column int
}

// A fileLink leads to one file. It makes no link if its format is nil or its path is empty.
type fileLink struct {
	format *Hyperlink
	path   string
	// address is that of the file, once a link has needed it.
	address string
}

// linked prints body between the escapes (OSC 8) that make it a link to a place in a file.
func (b *buffer) linked(link *fileLink, to place, body func()) {
	if link.format == nil || link.path == "" {
		body()
		return
	}
	if link.address == "" {
		link.address = addressOf(link.path)
	}
	b.string("\x1b]8;;")
	for i, part := range link.format.parts {
		switch {
		case i%2 == 0:
			b.string(part)
		case part == "path":
			b.string(link.address)
		case part == "line":
			b.number(max(to.line, 1))
		case part == "column":
			b.number(int64(max(to.column, 1)))
		}
	}
	b.string("\x1b\\")
	body()
	b.string("\x1b]8;;\x1b\\")
}

// addressOf returns a path as it stands in a URL: absolute, and with a leading slash even before a
// drive's letter.
func addressOf(path string) string {
	if slices.Contains(strings.Split(filepath.ToSlash(path), "/"), "..") { // Only the system knows where that leads.
		dir, name := filepath.Split(path)
		path = filepath.Join(osfile.RealPath(dir), name)
	}
	absolute, err := filepath.Abs(path)
	if err == nil {
		path = absolute
	}
	return percentEncoded("/" + strings.TrimPrefix(filepath.ToSlash(path), "/"))
}

// percentEncoded encodes a path so that it is safe in a query too, where some editors want it.
func percentEncoded(text string) string {
	return strings.NewReplacer("+", "%20", "%2F", "/", "%3A", ":").Replace(url.QueryEscape(text))
}
