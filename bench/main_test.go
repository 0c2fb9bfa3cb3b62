//go:build linux

package main

import (
	"strings"
	"testing"
)

func TestAStrayArgumentStartsNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("PATH", "")
	for args, isHelp := range map[string]bool{"-h": true, "paper -h": true, "index --help": true, "paper all": false, "-x": false} {
		err := run(strings.Fields(args))
		isRefused := err != nil && strings.Contains(err.Error(), "see -h")
		if isHelp && err != nil || !isHelp && !isRefused {
			t.Errorf("%s: %v", args, err)
		}
	}
}
