// Package shortcut names the paths that exist only for speed. Each must give the answer of the plain path, and
// tests prove that by turning it off. No flag or variable does so.
package shortcut

import "sync/atomic"

// A Set is some shortcuts.
type Set uint32

// The shortcuts.
const (
	Preloading   Set = 1 << iota // Small files are read whole before anything is set up for them.
	BatchReading                 // Several of those are read in one system call.
	Dropping                     // Small files that have no match skip the steps of a block.
	Index                        // An index rules out files.
	Splitting                    // A text is searched in blocks though matches can span lines.
	Windows                      // A long line is searched in windows.
	ManyLines                    // A printer is given several lines at once.

	All Set = 1<<iota - 1
)

var off atomic.Uint32

// IsOn reports whether a shortcut may be taken.
func (s Set) IsOn() bool { return Set(off.Load())&s == 0 }

// TurnOff turns off some shortcuts in this process, and turns on all others.
func TurnOff(s Set) { off.Store(uint32(s)) }
