package osfile

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"

	"bmgrep/internal/testing/sample"
)

func TestTheStructuresOfARingHaveTheKernelsSizes(t *testing.T) {
	got := [...]uintptr{unsafe.Sizeof(request{}), unsafe.Sizeof(completion{}), unsafe.Sizeof(parameters{})}
	if want := [...]uintptr{64, 16, 120}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

// writeUncached leaves only the first cached bytes of the file in the page cache.
func writeUncached(t *testing.T, path string, text []byte, cached int) {
	t.Helper()
	file, err := os.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if _, err := file.Write(text); err != nil {
		t.Fatal(err)
	}
	if cached < len(text) {
		_ = file.Sync()
		_ = unix.Fadvise(int(file.Fd()), int64(cached), 0, unix.FADV_DONTNEED)
	}
}

func TestABatchGivesEachFileWholeOrNotAtAll(t *testing.T) {
	const most, roomSize = 8, 20_000
	b, r, dir := NewBatchReader(most), sample.Rand(1), t.TempDir()
	if b == nil {
		t.Skip("this system has no io_uring")
	}
	for round := range 60 {
		var paths []string
		var rooms, want [][]byte
		for i := range 1 + r.IntN(most) {
			path := filepath.Join(dir, fmt.Sprint(round, "-", i))
			text := sample.Bytes(r, 200, sample.Pick(r, 0, 1, r.IntN(roomSize), roomSize, roomSize+1))
			switch r.IntN(8) {
			case 0:
				text = nil
			case 1:
				path, text = dir, nil
			default:
				writeUncached(t, path, text, sample.Pick(r, 0, 4096, 1<<20, 1<<20))
			}
			if len(text) > roomSize {
				text = nil
			}
			paths, rooms, want = append(paths, path), append(rooms, make([]byte, roomSize)), append(want, text)
		}
		if !b.ReadWhole(paths, rooms) {
			t.Fatal("the ring has failed")
		}
		for i, got := range rooms {
			if !bytes.Equal(got, want[i]) || (got == nil) != (want[i] == nil) {
				t.Fatalf("%s: got %d bytes (nil: %v), want %d", paths[i], len(got), got == nil, len(want[i]))
			}
		}
	}
}

func TestABatchDoesNotWaitForAFIFOToGetAWriter(t *testing.T) {
	b, path := NewBatchReader(1), filepath.Join(t.TempDir(), "fifo")
	if b == nil || syscall.Mkfifo(path, 0o600) != nil {
		t.Skip("this system has no io_uring, or no FIFOs")
	}
	rooms := [][]byte{make([]byte, 1<<20)}
	if !b.ReadWhole([]string{path}, rooms) || len(rooms[0]) > 0 {
		t.Errorf("got %d bytes", len(rooms[0]))
	}
}

func TestTheRingIsUsedOnlyOnKernelsThatWereMeasured(t *testing.T) {
	for release, want := range map[string]bool{"5.19.0": false, "6.1.0-18-amd64": false, "6.17.9": false, "6.18.2+deb": true, "7.0": true, "": false} {
		if isRecentKernel(release) != want {
			t.Errorf("%q: want %t", release, want)
		}
	}
}
