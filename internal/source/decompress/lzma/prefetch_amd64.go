package lzma

//go:noescape
func prefetch(place *byte)
