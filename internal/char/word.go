package char

// equalBytes returns a word that has the high bit of each byte in which another word has b.
func equalBytes(word uint64, b byte) uint64 {
	const ones, low7 = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	differ := word ^ ones*uint64(b)
	return ^((differ&low7 + low7) | differ | low7)
}

// Places returns a bit for each byte of a word that is b.
func Places(word uint64, b byte) uint64 {
	const gather = 0x0002040810204081 // moves the high bit of byte i to bit 56+i
	return equalBytes(word, b) * gather >> 56
}
