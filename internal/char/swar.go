package char

// equalBytes returns a word with the high bit set in each byte at which word has b.
func equalBytes(word uint64, b byte) uint64 {
	const ones, low7 = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	differ := word ^ ones*uint64(b)
	return ^((differ&low7 + low7) | differ | low7)
}

// Places returns a mask with bit i set if byte i of word is b.
func Places(word uint64, b byte) uint64 {
	const gather = 0x0002040810204081 // Multiplying by this moves the high bit of byte i to bit 56+i.
	return equalBytes(word, b) * gather >> 56
}
