package shift

// BadCharacter returns the bad-character table of pattern.
//
// Entry c is the distance from the pattern's last position back to the nearest c before it, or
// the pattern's length if there is none. For "abcab" it is a:1 b:3 c:2, and 5 for the rest.
func BadCharacter(pattern []byte) [256]int32 {
	var table [256]int32
	m := len(pattern)
	fill(table[:], m)
	for i := range m - 1 {
		table[pattern[i]] = int32(m - 1 - i)
	}
	return table
}
