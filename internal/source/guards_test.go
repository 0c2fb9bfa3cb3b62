//go:build linux

package source

import (
	"errors"
	"os"
	"strings"
	"syscall"
	"testing"

	"bmgrep/internal/osfile"
)

func TestTheOutputIsNeverAnInput(t *testing.T) {
	path, opts := writeFile(t, []byte("text\n")), usual()
	opts.Output, _ = os.Stat(path)
	inode := opts.Output.Sys().(*syscall.Stat_t).Ino
	for _, in := range []Input{{Path: path}, {Path: path, Disk: osfile.NativeDisk, Inode: inode}} {
		_, err := in.Open(opts)
		if !errors.Is(err, errIsOutput) || opts.MayPreload(&in) {
			t.Errorf("%+v: %v", in, err)
		}
	}
}

func TestOnlyStoredBytesArePreloaded(t *testing.T) {
	for decoding, want := range map[Decoding]bool{{}: true, {Decompress: true}: false, {Command: "cat"}: false, {StripsEscapes: true}: false} {
		if usual().MayPreload(&Input{Inode: 1, Decoding: decoding}) != want {
			t.Errorf("%+v: want %t", decoding, want)
		}
	}
}

func TestLayersOfCompressionAreLimited(t *testing.T) {
	stored := []byte("text\n")
	for layers := 1; layers <= maxLayers+1; layers++ {
		stored = zipped(string(stored))
		if isDamaged := mustOpen(t, stored, usual()).Stream().Damage() != nil; isDamaged != (layers > maxLayers) {
			t.Errorf("%d layers: damage is %t", layers, isDamaged)
		}
	}
}

func TestAStreamNoticesThatItsFileShrinks(t *testing.T) {
	path := writeFile(t, []byte(strings.Repeat("line\n", 200_000)))
	stream := mustOpenPath(t, path, usual()).Stream()
	if err := os.Truncate(path, BlockSize+10); err != nil {
		t.Fatal(err)
	}
	if _, err := readStream(stream); !errors.Is(err, errTruncated) {
		t.Errorf("got %v", err)
	}
}

func TestAViewHoldsNoMoreThanItMay(t *testing.T) {
	ranges := mustOpen(t, make([]byte, 8<<20), &Options{Access: NeverMap, BlockSize: BlockSize, LargeFile: 1, MaxHeld: 1 << 20}).Ranges()
	if _, err := ranges.View(0).Reach(8 << 20); !errors.Is(err, ErrTooMuchHeld) {
		t.Errorf("got %v", err)
	}
}

func TestAFileThatIsShorterThanItClaimsIsStreamed(t *testing.T) {
	const path = "/sys/devices/system/cpu/online"
	if _, err := os.Stat(path); err != nil {
		t.Skip(err)
	}
	if mustOpenPath(t, path, &Options{Access: AlwaysMap, BlockSize: BlockSize}).Ranges() != nil {
		t.Error("it comes in ranges")
	}
}
