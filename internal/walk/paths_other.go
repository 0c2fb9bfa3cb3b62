//go:build !windows

package walk

// ExpandWildcards returns the operands as they are, since the shell has expanded them.
func ExpandWildcards(operands []string) []string { return operands }
