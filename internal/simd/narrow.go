package simd

const narrowLanes = 32

// Narrow copies the 16-bit units at the start of a text that are ASCII, a byte each, and returns how
// many. high is which byte of a unit is the high one. It may write anything to the rest of out.
func Narrow(backend Backend, out, units []byte, high uint) (n int) {
	count := min(len(out), len(units)/2)
	if whole := count &^ (narrowLanes - 1); whole > 0 && backend != Portable {
		n = narrowVector(&out[0], &units[0], whole, high)
		if n < whole {
			return n
		}
	}
	for ; n < count; n++ {
		low := units[2*uint(n)+1-high]
		if low >= 0x80 || units[2*uint(n)+high] != 0 {
			break
		}
		out[n] = low
	}
	return n
}
