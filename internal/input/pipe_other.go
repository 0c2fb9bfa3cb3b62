//go:build !linux

package input

func (handle) growPipe() {}
