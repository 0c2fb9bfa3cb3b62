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

	"bmgrep/internal/hint"
	"bmgrep/internal/source"
)

// patternList is all the patterns of a command line.
type patternList struct {
	patterns [][]byte
	files    []patternFile
	// names has those of the patterns that came from FASTA records.
	names map[int]string
	// blank names a pattern file that has a blank line.
	blank *remark
}

// A patternFile gave the patterns from first up to end.
type patternFile struct {
	name       string
	first, end int
}

// placeOf returns "FILE:LINE: " for a pattern that came from a file, or else "".
func (l *patternList) placeOf(pattern int) string {
	for _, file := range slices.Backward(l.files) {
		if pattern >= file.first {
			return fmt.Sprintf("%s:%d: ", file.name, pattern-file.first+1)
		}
	}
	return ""
}

type remark struct{ name, message string }

// gatherPatterns takes the first operand as the pattern if no flag gave any.
func (o *options) gatherPatterns() (*patternList, error) {
	if len(o.patterns)+len(o.patternFiles) == 0 {
		if len(o.operands) == 0 {
			return nil, usageError("no pattern; usage: "+usage+" (see bmgrep --help)", "")
		}
		o.patterns, o.operands = o.operands[:1], o.operands[1:]
	}
	list := &patternList{names: map[int]string{}}
	if o.hex {
		raw, err := parseHex(o.patterns)
		list.patterns = [][]byte{raw}
		return list, err
	}
	for _, argument := range o.patterns {
		if o.multiline { // a newline is then part of the pattern
			list.patterns = append(list.patterns, []byte(argument))
		} else {
			list.patterns = append(list.patterns, bytes.Split([]byte(argument), []byte("\n"))...)
		}
	}
	for _, path := range o.patternFiles {
		text, err := o.readList(path)
		if err != nil {
			return nil, err
		}
		if o.readsSequences {
			list.addSequences(text)
			continue
		}
		first := len(list.patterns)
		list.patterns = appendLines(list.patterns, text, !o.isRaw())
		list.files = append(list.files, patternFile{path, first, len(list.patterns)})
		i := slices.IndexFunc(list.patterns[first:], isEmpty)
		if i >= 0 && list.blank == nil {
			list.blank = &remark{path, fmt.Sprintf("line %d is blank", i+1)}
		}
	}
	return list, nil
}

func isEmpty(pattern []byte) bool { return len(pattern) == 0 }

func (l *patternList) some(test func([]byte) bool) bool { return slices.ContainsFunc(l.patterns, test) }

func parseHex(arguments []string) ([]byte, error) {
	if len(arguments) > 1 {
		return nil, errors.New("--hex takes one pattern")
	}
	var raw []byte
	for group := range strings.FieldsFuncSeq(arguments[0], func(r rune) bool { return unicode.IsSpace(r) || r == ':' || r == ',' }) {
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

// readList reads a file of patterns or globs. --encoding is meant for the files being searched, so
// it applies only if the list cannot be UTF-8.
func (o *options) readList(path string) ([]byte, error) {
	origin := source.Origin{Path: path, Stdin: path == "-", MayBlock: true, Decompress: o.decompresses(true)}
	text, err := source.ReadAll(origin, o.isRaw(), o.guessesUTF16())
	if err == nil && o.encoding != nil && (!utf8.Valid(text) || bytes.ContainsAny(text, "\x00\x1b")) {
		text, err = o.encoding.NewDecoder().Bytes(text)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %s", path, describe(err))
	}
	if !o.isRaw() && hint.EndsLinesInCR(text) {
		text = []byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text)))
	}
	return text, nil
}

func appendLines(lines [][]byte, text []byte, crlf bool) [][]byte {
	lines = slices.Grow(lines, bytes.Count(text, []byte("\n"))+1)
	for line := range bytes.Lines(text) {
		line, ended := bytes.CutSuffix(line, []byte("\n"))
		if ended && crlf {
			line = bytes.TrimSuffix(line, []byte("\r"))
		}
		lines = append(lines, line)
	}
	return lines
}
