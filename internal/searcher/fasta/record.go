package fasta

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"bmgrep/internal/char"
)

// These are the first bytes of the lines that are not sequence.
const (
	fastaMark, fastqMark = '>', '@'
	qualityMark          = '+'
)

// A record is text[start:end], and its sequence is in the lines text[bodyStart:bodyEnd].
type record struct{ start, bodyStart, bodyEnd, end int }

func lineAfter(text []byte, at int) int { return min(char.LineEnd(text, at, '\n')+1, len(text)) }

func skipBlanks(text []byte, at int) int {
	return len(text) - len(bytes.TrimLeft(text[at:], " \t\r\n"))
}

// descriptionOf returns a header without its mark and its line ending.
func descriptionOf(header []byte) []byte { return char.CRLF.Trim(header[1:]) }

// idOf returns the first word of a header.
func idOf(header []byte) []byte { return firstWord(header[1:]) }

func firstWord(line []byte) []byte {
	start := 0
	for start < len(line) && !isLetter(line[start]) {
		start++
	}
	end := start
	for end < len(line) && isLetter(line[end]) {
		end++
	}
	return line[start:end]
}

// AppendIDs appends the IDs that a list has: those of the headers if it is FASTA, and otherwise the first
// word of each line.
func AppendIDs(ids [][]byte, list []byte) [][]byte {
	isFASTA := bytes.HasPrefix(list[skipBlanks(list, 0):], []byte{fastaMark})
	ids = slices.Grow(ids, bytes.Count(list, []byte("\n"))+1)
	for line := range bytes.Lines(list) {
		id := firstWord(line)
		if isFASTA && line[0] == fastaMark {
			ids = append(ids, idOf(line))
		} else if !isFASTA && len(id) > 0 {
			ids = append(ids, id)
		}
	}
	return ids
}

func fastaAt(text []byte, start int) record {
	bodyStart := lineAfter(text, start)
	end := nextHeader(text, bodyStart)
	return record{start, bodyStart, end, end}
}

// nextHeader returns the start of the first FASTA header at or after a position, or the end of the
// text. The position must not be 0.
func nextHeader(text []byte, at int) int {
	at = char.LineEnd(text, at, fastaMark)
	for at < len(text) && text[at-1] != '\n' {
		at = char.LineEnd(text, at+1, fastaMark)
	}
	return at
}

// lastHeader returns where the last FASTA header starts, in a text that starts with one.
func lastHeader(text []byte) int {
	at := char.LineStart(text, len(text), fastaMark) - 1
	for at > 0 && text[at-1] != '\n' {
		at = char.LineStart(text, at, fastaMark) - 1
	}
	return at
}

var errCutShort = errors.New("this FASTQ record is cut short")

// fastqAt returns the record at start, and its number of lines. With an error, lines counts those
// before the faulty one. A line of qualities may start with any mark, so only the number of qualities
// tells where they end.
func fastqAt(text []byte, start int) (r record, lines int, err error) {
	if text[start] != fastqMark {
		return r, 0, errors.New("a FASTQ record must start with @")
	}
	r.start, r.bodyStart = start, lineAfter(text, start)
	letters, at := 0, r.bodyStart
	for lines = 1; at < len(text) && text[at] != qualityMark; lines++ {
		if text[at] == fastqMark {
			return r, lines, errors.New("the FASTQ record before this line has no + line")
		}
		letters, at = addLine(letters, text, at)
	}
	r.bodyEnd, at = at, lineAfter(text, at)
	if at == len(text) {
		return r, 0, errCutShort
	}
	isWrapped, qualityLine := lines > 2, lines+1
	qualities, at := addLine(0, text, at)
	for lines += 2; isWrapped && qualities < letters && at < len(text); lines++ {
		qualities, at = addLine(qualities, text, at)
	}
	r.end = at
	switch {
	case qualities < letters && at == len(text) && (isWrapped || text[at-1] != '\n'):
		return r, 0, errCutShort
	case qualities != letters:
		return r, qualityLine, fmt.Errorf("this FASTQ record has %d bases but %d qualities", letters, qualities)
	}
	return r, lines, nil
}

// addLine adds the length of the line at a position to a count, and returns the start of the next line.
func addLine(count int, text []byte, at int) (sum, next int) {
	next = lineAfter(text, at)
	end := next
	for end > at && !isLetter(text[end-1]) {
		end--
	}
	return count + end - at, next
}

// ParsePatterns returns the records of a FASTA file, each named by its header, or nil for other text.
func ParsePatterns(text []byte) (patterns []Pattern) {
	for at := skipBlanks(text, 0); at < len(text) && text[at] == fastaMark; {
		r := fastaAt(text, at)
		name := bytes.ReplaceAll(bytes.TrimSpace(text[at+1:r.bodyStart]), []byte("\t"), []byte(" "))
		patterns, at = append(patterns, Pattern{string(name), AminoAcids.appendLetters(nil, text[r.bodyStart:r.bodyEnd])}), r.end
	}
	return patterns
}

// IsWrapped reports whether a text starts as FASTA does, and has a sequence on several lines.
func IsWrapped(head []byte) bool {
	for at := skipBlanks(head, 0); at < len(head) && head[at] == fastaMark; {
		r := fastaAt(head, at)
		first, rest, _ := bytes.Cut(head[r.bodyStart:r.bodyEnd], []byte("\n"))
		_, isSequence := alphabetOf(bytes.TrimSpace(first))
		if isSequence && len(bytes.TrimSpace(rest)) > 0 {
			return true
		}
		at = r.end
	}
	return false
}
