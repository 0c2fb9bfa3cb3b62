// Package longpath opens files by paths that may be longer than the system takes in one call, so
// that a deep tree can be searched without holding a descriptor for each level.
package longpath
