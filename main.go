// Command bmgrep prints the lines of files that hold a pattern.
package main

import (
	"os"

	"bmgrep/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[0], os.Args[1:])) }
