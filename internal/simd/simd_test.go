//go:build unix

package simd

import (
	"math/bits"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"golang.org/x/sys/unix"

	"bmgrep/internal/char"
)

// guarded returns memory with a page that cannot be read on either side.
func guarded(t *testing.T) []byte {
	t.Helper()
	page := os.Getpagesize()
	size := (2*Span + page - 1) / page * page
	all, err := unix.Mmap(-1, 0, size+2*page, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = unix.Munmap(all) })
	if err := unix.Mprotect(all[page:page+size], unix.PROT_READ|unix.PROT_WRITE); err != nil {
		t.Fatal(err)
	}
	return all[page : page+size]
}

type scanFunc func(text []byte, from, to int, hits *Batch) int

// A maker builds a kernel that looks at the offsets, and says what it should do at one alignment.
type maker func(r *rand.Rand, backend Backend, offsets []int, letter func() byte) (scanFunc, func([]byte) bool)

func makeProbes(_ *rand.Rand, backend Backend, offsets []int, letter func() byte) (scanFunc, func([]byte) bool) {
	pattern := make([]byte, slices.Max(offsets)+1)
	for i := range pattern {
		pattern[i] = letter()
	}
	probes := NewProbes(backend, pattern, offsets...)
	return probes.Scan, func(window []byte) bool {
		return !slices.ContainsFunc(offsets, func(o int) bool { return window[o] != pattern[o] })
	}
}

func makeBuckets(r *rand.Rand, backend Backend, offsets []int, letter func() byte) (scanFunc, func([]byte) bool) {
	columns := make([]Column, len(offsets))
	var members [][]byte // one string a bucket, so that the filter is exact
	for _, bucket := range r.Perm(BucketCount)[:1+r.IntN(BucketCount)] {
		member := make([]byte, len(offsets))
		for i, offset := range offsets {
			member[i] = letter()
			columns[i].Offset = offset
			columns[i].Allow(bucket, member[i])
		}
		members = append(members, member)
	}
	buckets := NewBuckets(backend, columns)
	return buckets.Scan, func(window []byte) bool {
		return slices.ContainsFunc(members, func(member []byte) bool {
			return slices.EqualFunc(offsets, member, func(o int, b byte) bool { return window[o] == b })
		})
	}
}

// randomClass returns some ASCII and some of the letters. It has few enough rows to be exact.
func randomClass(r *rand.Rand, letter func() byte) (class char.ByteSet) {
	for range 1 + r.IntN(3) {
		class.Add(letter())
	}
	return class.Union(char.ByteRange(byte(r.IntN(64)), byte(r.IntN(64))))
}

func makeClasses(r *rand.Rand, backend Backend, offsets []int, letter func() byte) (scanFunc, func([]byte) bool) {
	var columns []Column
	var sets []char.ByteSet
	for i, offset := range offsets {
		sets = append(sets, randomClass(r, letter))
		columns = append(columns, ClassColumn(sets[i], offset))
	}
	classes := NewClasses(backend, columns)
	return classes.Scan, func(window []byte) bool {
		return slices.EqualFunc(offsets, sets, func(o int, set char.ByteSet) bool { return set.Has(window[o]) })
	}
}

func TestAClassOfManyRowsLosesNoByte(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		class := char.ByteSet{r.Uint64(), r.Uint64(), r.Uint64(), r.Uint64()}
		column := ClassColumn(class, 0)
		for b := range class.All() {
			if column.Lookup(b) == 0 {
				t.Fatalf("%x loses %x", class, b)
			}
		}
	}
}

func TestNarrowStopsAtTheFirstUnitThatIsNotASCII(t *testing.T) {
	memory, room := guarded(t), guarded(t)
	r := rand.New(rand.NewPCG(7, 8))
	for _, backend := range Supported() {
		for range 2000 {
			high, count := r.UintN(2), r.IntN(150)
			units, out := memory[len(memory)-2*count:], room[len(room)-count:]
			var want []byte
			for i := range uint(count) {
				units[2*i+high], units[2*i+1-high] = 0, byte(r.IntN(128))
				want = append(want, units[2*i+1-high])
			}
			if stop := uint(r.IntN(200)); stop < uint(count) {
				units[2*stop+r.UintN(2)] |= 0x80
				units[2*stop+high] >>= r.UintN(8)
				want = want[:stop]
			}
			if got := out[:Narrow(backend, out, units, high)]; !slices.Equal(got, want) {
				t.Fatalf("%s: %x gave %x", backend, units, got)
			}
		}
	}
}

func TestASCIIPrefixEndsAtTheFirstHighByte(t *testing.T) {
	memory := guarded(t)
	for size := range 200 {
		text := memory[len(memory)-size:]
		for want := size; want >= 0; want-- {
			clear(text)
			copy(text[want:], "\x80")
			if got := ASCIIPrefix(text); got != want {
				t.Fatalf("of %d bytes: %d, want %d", size, got, want)
			}
		}
	}
}

func TestPlacesAreThoseOfTheLetter(t *testing.T) {
	memory := guarded(t)
	r := rand.New(rand.NewPCG(9, 10))
	for _, backend := range Supported() {
		for size := range 300 {
			text, words := memory[len(memory)-size:], (size+Lanes-1)/Lanes
			got, want := slices.Repeat([]uint64{7}, words), make([]uint64, words)
			for i := range text {
				text[i] = byte(r.IntN(2))
				want[i/Lanes] |= uint64(text[i]) << (i % Lanes)
			}
			Places(backend, text, 1, got)
			if !slices.Equal(got, want) {
				t.Fatalf("%s: %x gave %x", backend, text, got)
			}
		}
	}
}

func TestSkipStopsAtTheFirstByteOfItsClass(t *testing.T) {
	memory := guarded(t)
	r := rand.New(rand.NewPCG(5, 6))
	for _, backend := range Supported() {
		for range 1000 {
			stops := randomClass(r, func() byte { return byte(r.Uint32()) })
			text := memory[len(memory)-r.IntN(200):]
			for i := range text {
				text[i] = byte(64 + r.IntN(192))
			}
			want := slices.IndexFunc(text, stops.Has)
			if want < 0 {
				want = len(text)
			}
			if got := NewSkipper(backend, stops).Skip(text); got != want {
				t.Fatalf("%s: %x in %x: got %d, want %d", backend, stops, text, got, want)
			}
		}
	}
}

func TestKernelsAgreeWithNaiveAndStayInTheirSlice(t *testing.T) {
	memory := guarded(t)
	for name, build := range map[string]maker{"probes": makeProbes, "buckets": makeBuckets, "classes": makeClasses} {
		for _, backend := range Supported() {
			t.Run(name+"/"+string(backend), func(t *testing.T) {
				r := rand.New(rand.NewPCG(1, 2))
				for range 1500 {
					checkKernel(t, r, memory, backend, build)
				}
			})
		}
	}
}

func checkKernel(t *testing.T, r *rand.Rand, memory []byte, backend Backend, build maker) {
	t.Helper()
	alphabet := []byte{byte(r.Uint32()), byte(r.Uint32()), byte(r.Uint32())}[:2+r.IntN(2)]
	letter := func() byte { return alphabet[r.IntN(len(alphabet))] }
	offsets := r.Perm(8 + r.IntN(90))[:1+r.IntN(MaxWidth)]
	scan, passes := build(r, backend, offsets, letter)

	to := r.IntN(300)
	if r.IntN(20) == 0 {
		to += Span
	}
	from := max(to-Span, r.IntN(min(to, 300)+1))
	size := to + slices.Max(offsets)
	text := memory[:size]
	if r.IntN(2) == 0 {
		text = memory[len(memory)-size:]
	}
	for i := range text {
		text[i] = letter()
	}
	for range size / 8 { // a kernel for ASCII must tell a letter from its twin over 127
		text[r.IntN(size)] ^= 0x80
	}

	var hits Batch
	var got, want []int
	for _, hit := range hits[:scan(text, from, to, &hits)] {
		if hit.Mask == 0 {
			t.Fatalf("empty hit at %d", hit.At)
		}
		for mask := hit.Mask; mask != 0; mask &= mask - 1 {
			got = append(got, hit.At+bits.TrailingZeros64(mask))
		}
	}
	for at := from; at < to; at++ {
		if passes(text[at:]) {
			want = append(want, at)
		}
	}
	if !slices.Equal(got, want) {
		t.Fatalf("offsets %v over [%d, %d): got %v, want %v", offsets, from, to, got, want)
	}
}
