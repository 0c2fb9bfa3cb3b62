package decompress

import (
	"bmgrep/internal/memory"
	"bmgrep/internal/source/decompress/lzma"
)

// lzmaStep is the most bytes that are decoded at once, which is the size of the largest LZMA2 chunk.
const lzmaStep = 2 << 20

// An lzmaWindow is the text that matches can reach, with room for a step after it.
type lzmaWindow struct {
	lzma.Cursor
	dictionarySize int
}

// usedDictionarySize returns how far back matches can reach in a text of a size. The size is -1 if it
// is not known.
func usedDictionarySize(dictionary, size int64) (int, error) {
	if size >= 0 {
		dictionary = min(dictionary, size)
	}
	if dictionary > maxWindow {
		return 0, errWindow
	}
	return max(int(dictionary), 4096), nil
}

func lzmaWindowSize(dictionarySize int) int {
	return dictionarySize + dictionarySize/4 + lzmaStep + lzma.Alignment + lzma.Room
}

func newLZMAWindow(dictionarySize int) (*lzmaWindow, error) {
	text, err := memory.Borrow(lzmaWindowSize(dictionarySize))
	if err != nil {
		return nil, err
	}
	return &lzmaWindow{lzma.Cursor{Text: text[:lzmaWindowSize(dictionarySize)]}, dictionarySize}, nil
}

func (w *lzmaWindow) makeRoom(size int) {
	if len(w.Text)-w.End < size+lzma.Room {
		dropped := (w.End - w.dictionarySize) &^ (lzma.Alignment - 1)
		w.End = copy(w.Text, w.Text[dropped:w.End])
	}
}

func (w *lzmaWindow) release() { memory.Return(w.Text) }
