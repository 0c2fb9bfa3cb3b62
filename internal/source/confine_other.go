//go:build !linux

package source

import "os/exec"

// startConfined starts a process. This system has no way for a program to confine another without privileges.
func startConfined(process *exec.Cmd, _ ...string) error { return process.Start() }
