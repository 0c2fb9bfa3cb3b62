//go:build !linux

package osfile

import "errors"

// StampIn finds no stamp, since no file system counts as LocalDisk here.
func StampIn(int, string) (_ Stamp, ok bool) { return Stamp{}, false }

// StampOf finds no stamp either.
func StampOf(int) (_ Stamp, ok bool) { return Stamp{}, false }

// Lock is needed only where there are stamps.
func Lock(int) error { return errors.ErrUnsupported }

// IsOverlay is false, since overlayfs is Linux's.
func IsOverlay(int) bool { return false }

// KeepsOwnTimes is false, since no stamp is trusted here.
func KeepsOwnTimes(int, string) bool { return false }
