package source

import (
	"bytes"
	"errors"
	"io"
	"os"
	"slices"
)

// Names reads a list of paths as it arrives. A path ends in a newline or CRLF. If the first path ends
// in a bare CR, all do. Once the list has had a NUL, only NUL ends a path.
type Names struct {
	input     Input
	raw       bool
	source    Source
	separator byte
	isPastOne bool // isPastOne says that the first path has been returned.
}

// longestName is more bytes than any system allows in a path.
const longestName = 1 << 20

// NewNames returns the list at an input. Nothing is opened until the first Read.
func NewNames(input Input, raw bool) *Names {
	return &Names{input: input, raw: raw, separator: '\n'}
}

// Read waits until some bytes have come, and returns the paths that those complete. It must not be
// called again after an error, which is io.EOF at the end of the list.
func (n *Names) Read() (paths []string, err error) {
	if n.source == nil {
		n.source, err = n.input.Open(&Options{Access: NeverMap, BlockSize: BlockSize, LargeFile: maxListSize, Raw: n.raw, NULLines: true, Stdin: os.Stdin})
	} else {
		n.source.Stream().Fill()
	}
	if err != nil {
		return nil, err
	}
	stream := n.source.Stream()
	text, err := stream.Bytes(), stream.Err()
	switch {
	case bytes.IndexByte(text, 0) >= 0:
		n.separator = 0
	case !n.isPastOne && firstEndsInCR(text):
		n.separator = '\r'
	}
	whole := bytes.LastIndexByte(text, n.separator) + 1
	if errors.Is(err, io.EOF) || len(text)-whole > longestName {
		whole = len(text)
	}
	paths = n.split(text[:whole])
	tooLong := slices.IndexFunc(paths, func(path string) bool { return len(path) > longestName })
	if tooLong >= 0 {
		paths, err = paths[:tooLong], errors.New("this is not a list of names: one would be over 1 MiB long")
	}
	n.isPastOne = n.isPastOne || whole > 0
	loan := stream.Take(whole)
	loan.Release()
	if err != nil {
		n.source.Close()
	}
	return paths, err
}

// firstEndsInCR reports whether the first path ends in a bare CR. A CR at the very end may yet get a
// newline, and does not count.
func firstEndsInCR(text []byte) bool {
	end := bytes.IndexAny(text, "\r\n")
	return end >= 0 && end+1 < len(text) && text[end] == '\r' && text[end+1] != '\n'
}

func (n *Names) split(text []byte) (paths []string) {
	for path := range bytes.SplitSeq(text, []byte{n.separator}) {
		switch n.separator {
		case '\n':
			path = bytes.TrimSuffix(path, []byte("\r"))
		case '\r':
			path = bytes.Trim(path, "\n")
		}
		if len(path) > 0 {
			paths = append(paths, string(path))
		}
	}
	return paths
}
