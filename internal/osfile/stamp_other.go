//go:build !linux

package osfile

import "errors"

// StampIn finds no stamp, since no file system counts as Local here.
func StampIn(int, string) (_ Stamp, ok bool) { return Stamp{}, false }

// StampOf finds no stamp either.
func StampOf(int) (_ Stamp, ok bool) { return Stamp{}, false }

// Lock is needed only where there are stamps.
func Lock(int) error { return errors.ErrUnsupported }
