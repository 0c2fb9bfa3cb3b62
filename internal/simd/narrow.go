package simd

const narrowLanes = 32

// Narrow copies the leading 16-bit units that are ASCII to out, a byte each, and returns their number.
// high is the index of the high byte in a unit. Narrow may write anything to the rest of out.
func Narrow(backend Backend, out, units []byte, high uint) (n int) {
	count := min(len(out), len(units)/2)
	whole := count &^ (narrowLanes - 1)
	if whole > 0 && backend != Portable {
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
