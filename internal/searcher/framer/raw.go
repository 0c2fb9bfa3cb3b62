package framer

import "bmgrep/internal/source"

// NewRaw returns a framer that pays no regard to lines. Its blocks are windows, each of which sees
// overlap bytes past its end.
func NewRaw(src source.Source, overlap int) Framer {
	if src.Ranges() == nil {
		return &rawStream{stream: src.Stream(), overlap: overlap}
	}
	src.Stream().Close()
	return &rawRanges{ranges: src.Ranges(), overlap: overlap}
}

// rawStream gives whatever bytes have arrived as one window.
type rawStream struct {
	stream  *source.Stream
	overlap int
}

func (f *rawStream) Frame(_ int, block *Block, _ *CutChecker) (following int, err error) {
	for len(f.stream.Bytes()) <= f.overlap && f.stream.Err() == nil {
		f.stream.Fill()
	}
	data := f.stream.Bytes()
	to := len(data)
	if f.stream.Err() == nil {
		to -= f.overlap
	}
	block.Window, block.NULAt = openWindow(data, 0, to), -1
	return block.Take(f.stream, to)
}

// rawRanges gives each range as a window.
type rawRanges struct {
	ranges  source.Ranges
	overlap int
}

func (f *rawRanges) Frame(i int, block *Block, _ *CutChecker) (following int, err error) {
	view := f.ranges.View(i)
	defer func() { block.Loan = view.Close() }()
	block.NULAt, following = -1, f.ranges.Count()-1-i
	start, end := f.ranges.Start(i), f.ranges.Start(i+1)
	var at [3]int
	for j, place := range [...]int64{start, end, end + int64(f.overlap)} {
		at[j], err = view.Reach(place)
		if err != nil {
			return following, err
		}
	}
	block.Window = openWindow(view.Bytes()[:at[2]], at[0], at[1])
	return following, nil
}
