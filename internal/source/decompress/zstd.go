package decompress

import (
	"errors"
	"io"
	"strings"
	"sync"

	"github.com/cespare/xxhash/v2"
	"github.com/klauspost/compress/zstd"
)

var (
	zstdStart      = byteRange{"\x28\xb5\x2f\xfd", "\x28\xb5\x2f\xfd"}
	skippableStart = byteRange{"\x50\x2a\x4d\x18", "\x5f\x2a\x4d\x18"}
)

// decodeZstd decodes frames (RFC 8878). The frames after the first become tasks.
func decodeZstd(d *decoding) error {
	const likelyText, likelyWindow = 32 << 20, 8 << 20
	hasText := false
	for d.comesNext(zstdStart) || d.comesNext(skippableStart) {
		size := 0
		if hasText && d.pool != nil {
			size = measureFrames(d)
		}
		hasText = hasText || zstdStart.fits(d.data)
		decode := func(d *decoding) error { return decodeFrames(d, int64(size)) }
		p := part{size: int64(size), window: likelyWindow, decode: decode}
		if size >= minStretch {
			p.text = likelyText
		}
		if err := d.decodePart(p); err != nil {
			return err
		}
	}
	return nil
}

// measureFrames returns the size of some whole frames that have arrived.
func measureFrames(d *decoding) (whole int) {
	const enough, most = 256 << 10, 16 << 20
	var frame frameParts
	for at := 0; whole < enough && at < most; {
		d.tryFill(at + frameHeadSize)
		size, err := frame.next(d.data[at:])
		if frame.hasEnded {
			size += frame.checksumSize
		}
		if err != nil || size > most || !d.tryFill(at+int(size)) {
			break
		}
		at += int(size)
		if frame.hasEnded {
			whole, frame = at, frameParts{}
		}
	}
	return whole
}

// decodeFrames decodes the frames in size bytes of data, and at least one frame.
func decodeFrames(d *decoding, size int64) error {
	decoder, err := takeZstdDecoder()
	if err != nil {
		return err
	}
	end := d.offset + size
	for more := true; more; more = err == nil && d.offset < end {
		err = decodeFrame(d, decoder)
	}
	if err == nil { // A decoder that failed is dropped, so that none of its state can reach another stream.
		returnZstdDecoder(decoder)
	}
	if errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded) {
		return errWindow
	}
	return err
}

// decodeFrame hides the checksum from the library behind zeros. The library would compute it on this
// thread, and would withhold the last block if the checksum were wrong or cut off.
func decodeFrame(d *decoding, decoder *zstd.Decoder) error {
	r := &frameReader{decoding: d}
	if err := r.advance(); err != nil {
		return err
	}
	if r.frame.checksumSize == 0 {
		return decodeBlocks(d, decoder, r)
	}
	sum := xxhash.New()
	d.sumWith(sum)
	if err := decodeBlocks(d, decoder, io.MultiReader(r, strings.NewReader("\x00\x00\x00\x00"))); err != nil {
		return err
	}
	return d.expectSum32(func() uint32 { return uint32(sum.Sum64()) })
}

func decodeBlocks(d *decoding, decoder *zstd.Decoder, frame io.Reader) error {
	err := decoder.Reset(frame)
	if err == nil {
		_, err = decoder.WriteTo(textWriter{d})
	}
	return err
}

type textWriter struct{ *decoding }

func (w textWriter) Write(text []byte) (int, error) { return len(text), w.write(text) }

// idleZstd holds the decoders that are not in use, so there are never more than were once in use at
// the same time.
var idleZstd struct {
	sync.Mutex
	list []*zstd.Decoder
}

func takeZstdDecoder() (*zstd.Decoder, error) {
	idleZstd.Lock()
	defer idleZstd.Unlock()
	last := len(idleZstd.list) - 1
	if last < 0 { // With a concurrency of 1 the decoder starts no goroutine, so it need not be closed.
		return zstd.NewReader(nil, zstd.WithDecoderMaxWindow(maxWindow), zstd.WithDecoderConcurrency(1),
			zstd.WithDecoderLowmem(false), zstd.IgnoreChecksum(true))
	}
	decoder := idleZstd.list[last]
	idleZstd.list[last], idleZstd.list = nil, idleZstd.list[:last]
	return decoder, nil
}

func returnZstdDecoder(decoder *zstd.Decoder) {
	_ = decoder.Reset(nil)
	idleZstd.Lock()
	defer idleZstd.Unlock()
	idleZstd.list = append(idleZstd.list, decoder)
}
