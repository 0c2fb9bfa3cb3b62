package char

import "strings"

// byCommonness is printable ASCII, roughly from most to least common in prose, code and logs.
const byCommonness = " etaoinsrlcd\nu_hpm\tf,.0g1b-2y=)(wv;:/\"ESTACIRx*kN3OPLD4M5869>7'F{}[]BU<GH#VWKz&qjXY+|!%\\@$?JQZ`~^"

// Frequency estimates the share of a text that the byte b makes up. The estimate only sets where
// prefilters start, since they adapt to the text that they meet.
func Frequency(b byte) float64 {
	rank := strings.IndexByte(byCommonness, b)
	if rank >= 0 {
		// The curve gives the space about a tenth, and the rarest printable byte about a thousandth.
		return 2.5 / float64((rank+5)*(rank+5)/4+20)
	}
	switch {
	case b == 0 || b >= 0xC0: // Where a script is used, a few lead bytes start all its characters.
		return 0.1
	case b >= 0x80:
		return 0.01
	}
	return 0.0005
}
