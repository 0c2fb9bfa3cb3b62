//go:build !linux

package source

func (handle) growPipe() {}
