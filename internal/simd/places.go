package simd

// Places sets a bit of masks for each byte of a text that equals letter, and clears the other bits.
// There is one mask for every Lanes bytes, and one for any left over.
func Places(backend Backend, text []byte, letter byte, masks []uint64) {
	whole, rest := len(text)/Lanes, len(text)%Lanes
	if backend == Portable || whole == 0 {
		probe := NewProbes(Portable, []byte{letter}, 0)
		for i := range masks {
			masks[i] = probe.portable(text, i*Lanes, min((i+1)*Lanes, len(text)))
		}
		return
	}
	placesVector(&text[0], whole, letter, &masks[:whole][0])
	if rest > 0 { // The last mask overlaps the one before it.
		placesVector(&text[len(text)-Lanes], 1, letter, &masks[whole])
		masks[whole] >>= Lanes - rest
	}
}
