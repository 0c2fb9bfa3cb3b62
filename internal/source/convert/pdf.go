package convert

import (
	"bufio"
	"bytes"
	"io"
	"sort"
	"sync"
)

// Pages reads what pdftotext prints. It joins the lines of each paragraph, so that the page's wrapping breaks
// no phrase, and remembers where each page starts.
type Pages struct {
	lineReader
	input *bufio.Reader
	line  []byte

	mu sync.Mutex
	// lines counts those that have been given, and ends has that count at the end of each page.
	lines int64
	ends  []int64
}

// NewPages returns the reader of a program's output.
func NewPages(output io.Reader) *Pages {
	p := &Pages{input: bufio.NewReader(output)}
	p.next = p.nextParagraph
	return p
}

func (p *Pages) nextParagraph() (_ []byte, err error) {
	p.line = p.line[:0]
	for isBlank := false; !isBlank && err == nil; {
		var text []byte
		text, err = p.input.ReadBytes('\n')
		p.turn(bytes.Count(text, []byte("\f")))
		text = bytes.TrimSpace(plain(text))
		isBlank = len(text) == 0
		if len(p.line) > 0 && !isBlank {
			p.line = append(p.line, ' ')
		}
		p.line = append(p.line, text...)
	}
	if len(p.line) > 0 {
		p.lines++
	}
	return p.line, err
}

func (p *Pages) turn(pages int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for range pages {
		p.ends = append(p.ends, p.lines)
	}
}

// PageOf returns the page of a line that has been read. Both count from 1. It may be called during a Read.
func (p *Pages) PageOf(line int64) int64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	return 1 + int64(sort.Search(len(p.ends), func(i int) bool { return p.ends[i] >= line }))
}
