//go:build !amd64

package lzma

func prefetch(*byte) {}
