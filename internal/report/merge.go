package report

import (
	"bufio"
	"bytes"
	"container/heap"
	"fmt"
	"io"
	"os"
	"slices"

	"bmgrep/internal/osfile"
	"bmgrep/internal/timestamp"
)

// A spool keeps the pieces of one file after another, and then gives them back in order of time. However many
// files there are, it needs one descriptor, and little memory for each.
type spool struct {
	// The pieces are in held, or in overflow once they are too many. size counts their bytes.
	held     []byte
	overflow *os.File
	size     int64
	// files is a heap once isMerging is set.
	files     byTime
	isMerging bool
	err       error
}

// maxSpooled is how many bytes of pieces wait in memory, and also how many are read ahead in a merge.
const maxSpooled = 8 << 20

// A spooledFile is the pieces of one file, which lie between two offsets of the spool.
type spooledFile struct {
	*numberedFile
	start, end int64
	reader     *bufio.Reader
	// next is the piece whose text the reader is at.
	next piece
}

func (s *spool) add(file *numberedFile, stored []byte) {
	if len(s.files) == 0 || s.files[len(s.files)-1].numberedFile != file {
		s.files = append(s.files, &spooledFile{numberedFile: file, start: s.size})
	}
	s.size += int64(len(stored))
	s.files[len(s.files)-1].end = s.size
	if s.overflow == nil && s.size <= maxSpooled {
		s.held = append(slices.Grow(s.held, maxSpooled-len(s.held)), stored...)
		return
	}
	if s.overflow == nil {
		var err error
		s.overflow, err = osfile.CreateTemporary()
		s.fail(err)
		s.write(s.held)
		s.held = nil
	}
	s.write(stored)
}

func (s *spool) write(stored []byte) {
	if s.err == nil {
		_, err := s.overflow.Write(stored)
		s.fail(err)
	}
}

func (s *spool) fail(err error) {
	if err != nil && s.err == nil {
		s.err = fmt.Errorf("cannot keep the results to merge in a temporary file: %s", err.Error())
	}
}

// giveUpTo gives show the pieces up to a time, each file's in their own order. Of two at one time, that of the earlier
// file comes first. No piece may be added afterwards.
func (s *spool) giveUpTo(latest timestamp.Time, show func(*numberedFile, piece, []byte)) {
	if !s.isMerging {
		s.startMerge()
	}
	for len(s.files) > 0 && s.err == nil && s.files[0].next.time <= latest {
		file := s.files[0]
		show(file.numberedFile, file.next, s.readText(file))
		if s.advance(file) {
			heap.Fix(&s.files, 0)
		} else {
			heap.Pop(&s.files)
		}
	}
}

func (s *spool) startMerge() {
	const leastAhead, mostAhead = 512, 64 << 10
	var store io.ReaderAt = bytes.NewReader(s.held)
	if s.overflow != nil {
		store = s.overflow
	}
	for _, file := range s.files {
		size := file.end - file.start
		ahead := min(max(maxSpooled/len(s.files), leastAhead), int(min(size, mostAhead)))
		file.reader = bufio.NewReaderSize(io.NewSectionReader(store, file.start, size), max(ahead, headerSize))
		s.advance(file)
	}
	heap.Init(&s.files)
	s.isMerging = true
}

// readText returns the text of a file's next piece, which is valid until the file is read again.
func (s *spool) readText(file *spooledFile) []byte {
	text, err := file.reader.Peek(file.next.size)
	if err == nil {
		_, _ = file.reader.Discard(len(text))
		return text
	}
	text = make([]byte, file.next.size)
	_, err = io.ReadFull(file.reader, text)
	s.fail(err)
	return text
}

func (s *spool) close() error {
	if s.overflow != nil {
		_ = s.overflow.Close()
	}
	return s.err
}

// advance reads the header of a file's next piece, and reports whether there is one.
func (s *spool) advance(file *spooledFile) bool {
	if file.start == file.end {
		return false
	}
	header, err := file.reader.Peek(headerSize)
	if err != nil {
		s.fail(err)
		return false
	}
	file.next = pieceIn(header)
	_, _ = file.reader.Discard(headerSize)
	file.start += headerSize + int64(file.next.size)
	return true
}

// byTime is a heap of the files, by their next pieces.
type byTime []*spooledFile

func (q byTime) Len() int      { return len(q) }
func (q byTime) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q byTime) Less(i, j int) bool {
	a, b := q[i].next.time, q[j].next.time
	return a < b || a == b && q[i].number < q[j].number
}

func (q *byTime) Push(file any) { *q = append(*q, file.(*spooledFile)) }

func (q *byTime) Pop() any {
	*q = (*q)[:len(*q)-1]
	return nil
}
