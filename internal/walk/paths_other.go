//go:build !windows

package walk

// ExpandWildcards has nothing to do where the shell does that.
func ExpandWildcards(operands []string) []string { return operands }
