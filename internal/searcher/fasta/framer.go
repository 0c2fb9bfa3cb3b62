package fasta

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"bmgrep/internal/searcher/framer"
	"bmgrep/internal/source"
)

// A File is the state of one text. As a framer it gives whole records as the Lines of a block, and a long FASTA record in windows. The
// first window starts with the header, and is the only one whose From is 0. The last has EndsLine set.
type File struct {
	stream              *source.Stream
	maxHeld, longRecord int
	framing
	// isProtein is settled before the first record is given.
	isProtein bool
	carry

	mark byte // mark is the first byte of a record, once the format is known.
	// lines counts the lines that have been taken, for error messages. It is not kept up for FASTA,
	// which has no errors.
	lines int
	// lead is how many bytes at the start of the stream repeat the end of the last window. It is 0
	// between records.
	lead int
}

// NewFile returns a file that cuts no record of up to longRecord bytes.
func (s *Selector) NewFile(src source.Source, longRecord int) *File {
	return &File{stream: src.Stream(), maxHeld: src.MaxHeld(), longRecord: longRecord, framing: s.framing}
}

// Frame is as in framer.Framer.
func (f *File) Frame(_ int, block *framer.Block, _ *framer.CutChecker) (following int, err error) {
	block.NULAt = -1
	// Each try reads all that is held. To keep the time linear, a large buffer has to grow by half
	// between two tries.
	for nextTry := 0; ; f.stream.Fill() {
		data, hasEnded := f.stream.Bytes(), f.stream.Err() != nil
		isFull := len(data) > max(f.maxHeld, 2*f.longRecord)
		if len(data) < nextTry && !hasEnded && !isFull {
			continue
		}
		nextTry = len(data) + len(data)/2&^(source.BlockSize-1)
		taken, err := f.cut(block, data, hasEnded)
		switch {
		case err != nil:
			block.Loan = f.stream.Take(len(data))
			return 0, f.firstCause(err)
		case taken > 0 || hasEnded || !block.Window.IsEmpty():
			return block.Take(f.stream, taken)
		case isFull && f.wholeRecords:
			return 0, fmt.Errorf("a circular record is longer than %d bytes; raise --max-line-length", f.maxHeld)
		case isFull:
			return 0, fmt.Errorf("a header or a FASTQ record is longer than %d bytes; raise --max-line-length", f.maxHeld)
		}
	}
}

// firstCause returns the error of reading, if that is why a record is cut short. Otherwise it adds the
// line to err.
func (f *File) firstCause(err error) error {
	if errors.Is(err, errCutShort) && !errors.Is(f.stream.Err(), io.EOF) {
		return f.stream.Err()
	}
	return fmt.Errorf("line %d: %w", f.lines+1, err)
}

// cut fills in the block if it can, and returns how many bytes are then done with.
func (f *File) cut(block *framer.Block, data []byte, hasEnded bool) (taken int, err error) {
	switch f.mark {
	case fastqMark:
		return f.cutFASTQ(block, data, hasEnded)
	case fastaMark:
		return f.cutFASTA(block, data, hasEnded), nil
	}
	blanks := f.countBlanks(data, 0)
	if blanks > 0 || len(data) == 0 {
		return blanks, nil
	}
	if data[0] != fastaMark && data[0] != fastqMark {
		return 0, errors.New("this is neither FASTA nor FASTQ, whose records start with > and @")
	}
	header := data[:lineAfter(data, 0)]
	if bytes.IndexByte(bytes.TrimRight(header, "\r\n"), '\r') >= 0 {
		return 0, errors.New(`lines end in a bare CR; pipe the file through tr '\r' '\n'`)
	}
	if header[len(header)-1] != '\n' && !hasEnded {
		return 0, nil
	}
	if f.alphabet && data[0] == fastaMark {
		var isSure bool
		f.isProtein, isSure = looksLikeProtein(data)
		if !isSure && !hasEnded {
			return 0, nil
		}
	}
	f.mark = data[0]
	return f.cut(block, data, hasEnded)
}

// countBlanks counts the blank lines from a position on, and returns where they end.
func (f *File) countBlanks(data []byte, at int) int {
	if at < len(data) && isLetter(data[at]) {
		return at
	}
	end := skipBlanks(data, at)
	f.lines += bytes.Count(data[at:end], []byte("\n"))
	return end
}

func (f *File) cutFASTQ(block *framer.Block, data []byte, hasEnded bool) (taken int, err error) {
	if !hasEnded {
		data = data[:bytes.LastIndexByte(data, '\n')+1]
	}
	for taken = f.countBlanks(data, 0); taken < len(data) && err == nil; {
		r, lines, fault := fastqAt(data, taken)
		if errors.Is(fault, errCutShort) && !hasEnded {
			break
		}
		f.lines, err = f.lines+lines, fault
		if err == nil {
			taken = f.countBlanks(data, r.end)
		}
	}
	block.Lines = data[:taken]
	return taken, err
}

func (f *File) cutFASTA(block *framer.Block, data []byte, hasEnded bool) (taken int) {
	switch {
	case f.lead > 0:
		end := nextHeader(data, f.lead)
		if end == len(data) && !hasEnded {
			return f.cutWindow(block, data, 0)
		}
		block.Window, f.lead = framer.Window{Data: data[:end], From: f.lead, To: end, EndsLine: true, Size: end - f.lead}, 0
		return end
	case hasEnded:
		block.Lines = data
	default:
		block.Lines = data[:max(lastHeader(data), 0)]
	}
	if len(block.Lines) == 0 && len(data) > f.longRecord && !f.wholeRecords {
		return f.cutWindow(block, data, lineAfter(data, 0))
	}
	return len(block.Lines)
}

func (f *File) cutWindow(block *framer.Block, data []byte, bodyStart int) (taken int) {
	to := f.backByContext(data, len(data), bodyStart)
	if to <= max(f.lead, bodyStart) {
		return 0
	}
	block.Window = framer.Window{Data: data, From: f.lead, To: to, Size: to - f.lead}
	taken = f.backByContext(data, to, bodyStart)
	f.lead = to - taken
	return taken
}

func (f *File) backByContext(data []byte, at, floor int) int {
	for letters := 0; letters < max(f.context, 1) && at > floor; at-- {
		if isLetter(data[at-1]) {
			letters++
		}
	}
	return at
}
