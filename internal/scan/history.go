package scan

import (
	"bytes"
	"slices"

	"bmgrep/internal/char"
)

// history keeps the unprinted lines at the end of earlier blocks, which a later block may need as
// context.
type history struct {
	kept  []keptLines // oldest first
	count int
}

type keptLines struct {
	stretch
	count int
}

// lastLines returns up to n lines from the end of s, and how many they are.
func (s stretch) lastLines(n int, terminator byte) (last stretch, found int) {
	start := s.end
	for ; found < n && start > s.start; found++ {
		start = max(char.LineStart(s.data, start-1, terminator), s.start)
	}
	s.start = start
	return s, found
}

// remember copies in what it takes to have the last n lines up to the end of s.
func (h *history) remember(s stretch, n int, terminator byte) {
	if s.start > 0 { // what came before has been printed
		*h = history{}
	}
	s, found := s.lastLines(n, terminator)
	if found == 0 {
		return
	}
	data := bytes.Clone(s.data[s.start:s.end])
	h.kept = append(h.kept, keptLines{stretch{data: data, end: len(data), offset: s.offset + int64(s.start)}, found})
	for h.count += found; h.count-h.kept[0].count >= n; h.kept = h.kept[1:] {
		h.count -= h.kept[0].count
		h.kept[0] = keptLines{}
	}
}

// recall returns up to the last n lines, oldest first, and how many they are.
func (h *history) recall(n int, terminator byte) (stretches []stretch, count int) {
	for _, kept := range slices.Backward(h.kept) {
		s, found := kept.lastLines(n-count, terminator)
		stretches, count = append(stretches, s), count+found
	}
	slices.Reverse(stretches)
	return stretches, count
}
