package cli

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bmgrep/internal/char"
	"bmgrep/internal/hint"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/internal/searcher/fasta"
	"bmgrep/internal/source"
)

// A patternList is the text of all the patterns of a command line.
type patternList struct {
	texts [][]byte
	files []patternFile
	// names has the headers of the patterns that came from FASTA records, by index.
	names map[int]string
}

// A patternFile gave the patterns from index first up to end.
type patternFile struct {
	name       string
	first, end int
}

func (l *patternList) some(test func([]byte) bool) bool { return slices.ContainsFunc(l.texts, test) }

// placeOf returns "FILE:LINE: " for a pattern that came from a file, or else "".
func (l *patternList) placeOf(index int) string {
	for _, file := range slices.Backward(l.files) {
		if index >= file.first {
			return fmt.Sprintf("%s:%d: ", file.name, index-file.first+1)
		}
	}
	return ""
}

// byFile returns the patterns that came from files.
func (l *patternList) byFile() (lists []hint.List) {
	for _, file := range l.files {
		lists = append(lists, hint.List{Name: file.name, Patterns: l.texts[file.first:file.end]})
	}
	return lists
}

func (pl *planner) gatherPatterns() (*patternList, error) {
	p := &pl.pattern
	if pl.action.listFiles {
		return new(patternList), nil
	}
	if len(pl.typed) == 1 && pl.typed[0].spelling == "-h" && len(p.texts) == 0 {
		return nil, usageError(noPattern, "", "-h leaves out file names, as in grep; for help, use bmgrep --help")
	}
	if len(p.texts)+len(p.files) == 0 {
		return nil, usageError(noPattern, "", "no pattern; usage: "+usage+" (see bmgrep --help)")
	}
	list := &patternList{names: map[int]string{}}
	if p.hex {
		raw, err := parseHex(p.texts)
		list.texts = [][]byte{raw}
		return list, err
	}
	for _, argument := range p.texts {
		list.texts = append(list.texts, p.split(argument)...)
	}
	for _, path := range p.files {
		text, err := pl.readList(path)
		if err != nil {
			return nil, err
		}
		switch {
		case p.readsSequences && p.field == sequenceField:
			list.addSequences(text)
		case p.readsSequences && p.field == idField && p.dialect == syntax.Verbatim:
			list.texts = fasta.AppendIDs(list.texts, text)
		default:
			first := len(list.texts)
			list.texts = appendLines(list.texts, text, char.LineEndingOf(false, !pl.input.raw))
			list.files = append(list.files, patternFile{path, first, len(list.texts)})
		}
	}
	return list, nil
}

// split returns the patterns in an argument.
func (p *patternOptions) split(argument string) [][]byte {
	if p.multiline || p.keepsNewlines { // A newline is then part of the pattern, and does not separate two.
		return [][]byte{[]byte(argument)}
	}
	return bytes.Split([]byte(argument), []byte("\n"))
}

// addSequences adds the patterns of a list for --seq: the records of a FASTA file, or else its lines.
func (l *patternList) addSequences(text []byte) {
	records := fasta.ParsePatterns(text)
	for _, p := range records {
		l.names[len(l.texts)] = p.Name
		l.texts = append(l.texts, p.Letters)
	}
	if len(records) > 0 {
		return
	}
	for line := range bytes.Lines(text) {
		line = bytes.TrimSpace(line)
		if len(line) > 0 {
			l.texts = append(l.texts, line)
		}
	}
}

func parseHex(arguments []string) ([]byte, error) {
	if len(arguments) > 1 {
		return nil, errors.New("--hex takes one pattern")
	}
	var raw []byte
	isSeparator := func(r rune) bool { return unicode.IsSpace(r) || r == ':' || r == ',' }
	for group := range strings.FieldsFuncSeq(arguments[0], isSeparator) {
		var err error
		raw, err = hex.AppendDecode(raw, []byte(strings.TrimPrefix(strings.ToLower(group), "0x")))
		if err != nil {
			return nil, fmt.Errorf("--hex: %q is not pairs of hex digits, such as 'ff d8 ff'", group)
		}
	}
	if len(raw) == 0 {
		return nil, errors.New("--hex: the pattern has no bytes")
	}
	return raw, nil
}

// listInput returns the input of a file that lists patterns, globs or paths.
func (pl *planner) listInput(path string) source.Input {
	return source.Input{Path: path, Stdin: path == "-", MayBlock: true, Decoding: source.Decoding{Decompress: pl.decompresses(true)}}
}

// readList reads a file of patterns or globs. --encoding is meant for the files being searched, so
// it applies to a list only if the list cannot be UTF-8.
func (pl *planner) readList(path string) ([]byte, error) {
	in := &pl.input
	text, err := source.ReadAll(pl.listInput(path), in.raw, in.detectsUTF16())
	if err == nil && in.encoding != nil && (!utf8.Valid(text) || bytes.ContainsAny(text, "\x00\x1b")) {
		text, err = in.encoding.NewDecoder().Bytes(text)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %s", path, describe(err))
	}
	if !in.raw && char.EndsLinesInCR(text) {
		text = char.WithNewlines(text)
	}
	return text, nil
}

func appendLines(lines [][]byte, text []byte, ending char.LineEnding) [][]byte {
	lines = slices.Grow(lines, bytes.Count(text, []byte("\n"))+1)
	for line := range bytes.Lines(text) {
		lines = append(lines, ending.Trim(line))
	}
	return lines
}
