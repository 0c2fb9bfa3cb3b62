package input

import (
	"bytes"
	"errors"
	"math"
)

const maxWhole = 1 << 30

var errTooLarge = errors.New("a list of patterns can be 1 GiB at most")

// ReadAll returns the whole text of a source, found as a search would find it.
func ReadAll(source Source, opts Options) ([]byte, error) {
	opts.Access, opts.NoLines, opts.MaxLine = NeverMap, true, math.MaxInt32
	f, err := Open(source, &opts)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	text := bytes.NewBuffer(make([]byte, 0, min(max(f.Size, 0), maxWhole)))
	for i := 0; ; i++ {
		block, err := f.Block(i)
		text.Write(block.Data)
		block.Release()
		if text.Len() > maxWhole {
			return nil, errTooLarge
		}
		if err != nil || block.Last {
			f.Leave(-1)
			return text.Bytes(), err
		}
	}
}
