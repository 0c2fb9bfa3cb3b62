package changes

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// A patch is what a comparison with no lines of context says.
type patch struct {
	// added has an entry for each file that has been changed or moved, even if it has no new lines.
	added        map[string]Lines
	hasDeletions bool
}

func (p *patch) read(out io.Reader) error {
	const longestHeader = 64 << 10
	lines := bufio.NewReaderSize(out, longestHeader)
	name, bodyLeft := "", 0 // A line of a hunk's body can look like any header.
	for {
		start, isPartial, err := lines.ReadLine()
		isInBody, isNote := bodyLeft > 0, len(start) > 0 && start[0] == '\\'
		line := ""
		if !isInBody {
			line = string(start)
		}
		for isPartial && err == nil {
			_, isPartial, err = lines.ReadLine()
		}
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case isNote:
		case isInBody:
			bodyLeft--
		case strings.HasPrefix(line, "deleted file "):
			p.hasDeletions = true
		case strings.HasPrefix(line, "rename to "):
			p.added[unquoted(strings.TrimPrefix(line, "rename to "))] = nil
		case strings.HasPrefix(line, "+++ "):
			name = strings.TrimPrefix(unquoted(strings.TrimPrefix(line, "+++ ")), "b/")
		case strings.HasPrefix(line, "@@ "):
			bodyLeft, err = p.readHunk(name, line)
		}
		if err != nil {
			return err
		}
	}
}

// readHunk notes the lines that a header such as "@@ -3,2 +3 @@" adds, and returns the number of lines in its body.
func (p *patch) readHunk(name, header string) (bodySize int, err error) {
	fields := strings.Fields(header + " ? ?")
	_, removed, removedErr := parseRange(fields[1])
	first, added, addedErr := parseRange(fields[2])
	if removedErr != nil || addedErr != nil {
		return 0, fmt.Errorf("git printed %q, which is no header of a hunk", header)
	}
	if added > 0 {
		p.added[name] = append(p.added[name], Range{first, first + added})
	}
	return removed + added, nil
}

func parseRange(field string) (first, count int, err error) {
	firstText, countText, hasCount := strings.Cut(field[1:], ",")
	first, err = strconv.Atoi(firstText)
	if err != nil || !hasCount {
		return first, 1, err
	}
	count, err = strconv.Atoi(countText)
	return first, count, err
}

// unquoted undoes git's spelling of a name: in the quotes of C if it is unusual, and with a tab after it if it has
// a space.
func unquoted(name string) string {
	name = strings.TrimSuffix(name, "\t")
	plain, err := strconv.Unquote(name)
	if err != nil || name[0] != '"' {
		return name
	}
	return plain
}
