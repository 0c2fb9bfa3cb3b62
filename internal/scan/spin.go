package scan

import "time"

// spinUntil waits a moment for something without giving up the core, and reports whether it came.
// A thread that sleeps is slow to wake, and in a virtual machine often wakes on a busy core.
func spinUntil(happened func() bool) bool {
	const patience = 300 * time.Microsecond
	if happened() {
		return true
	}
	for start := time.Now(); time.Since(start) < patience; {
		if happened() {
			return true
		}
	}
	return false
}
