//go:build !thorough

package sample

// IsThorough says that the slow suites run in full.
const IsThorough = false
