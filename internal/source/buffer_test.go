package source

import (
	"reflect"
	"testing"
)

// Where they do not, the kernel's copy can be several times slower.
func TestBytesKeepTheirPlaceInACacheLine(t *testing.T) {
	check := func(name string, data []byte, offset int64) {
		got, want := int64(reflect.ValueOf(data).Pointer()%cacheLine), offset%cacheLine
		if len(data) > 0 && got != want {
			t.Errorf("%s: offset %d is at byte %d of a cache line, want %d", name, offset, got, want)
		}
	}
	opts := usual()
	opts.Access = NeverMap
	stream := mustOpen(t, make([]byte, LargeFile/2), opts).Stream()
	for stream.Err() == nil {
		check("stream", stream.Bytes(), stream.Offset())
		loan := stream.Take(len(stream.Bytes()) - 37)
		loan.Release()
		stream.Fill()
	}
	ranges := mustOpen(t, make([]byte, 2*LargeFile), opts).Ranges()
	for i := range ranges.Count() {
		view := ranges.View(i)
		at, err := view.Reach(ranges.Start(i) + 1)
		if err != nil {
			t.Fatal(err)
		}
		check("ranges", view.Bytes()[at-1:], ranges.Start(i))
	}
}
