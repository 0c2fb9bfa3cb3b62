package source

import (
	"errors"
	"io"
	"os"
)

const maxListSize = 1 << 30

var errTooLarge = errors.New("a list of patterns can be 1 GiB at most")

// ReadAll returns the whole text of a file, decoded as it would be for a search.
func ReadAll(input Input, raw, guesses bool) ([]byte, error) {
	src, err := input.Open(&Options{Access: NeverMap, BlockSize: BlockSize, LargeFile: maxListSize, Raw: raw, GuessesUTF16: guesses, Stdin: os.Stdin})
	if err != nil {
		return nil, err
	}
	defer src.Close()
	if src.Size() > maxListSize {
		return nil, errTooLarge
	}
	text, stream := make([]byte, 0, max(src.Size(), 0)), src.Stream()
	for {
		text = append(text, stream.Bytes()...)
		loan := stream.Take(len(stream.Bytes()))
		loan.Release()
		switch {
		case len(text) > maxListSize:
			return nil, errTooLarge
		case errors.Is(stream.Err(), io.EOF):
			src.Leave(-1)
			return text, nil
		case stream.Err() != nil:
			return nil, stream.Err()
		}
		stream.Fill()
	}
}
