package source

import "os"

// killTree ends a process. Its children end when they next write.
func killTree(process *os.Process) { _ = process.Kill() }

// hasFreeDescriptors is always true, since Windows has no low limit on handles.
func hasFreeDescriptors(int) bool { return true }
