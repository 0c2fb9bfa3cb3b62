package lzma

//go:noescape
func prefetch(position *byte)
