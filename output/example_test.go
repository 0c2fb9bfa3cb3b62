package output_test

import (
	"os"

	"bmgrep/output"
)

func ExampleText() {
	printer := output.NewText(os.Stdout, output.Options{LineNumber: true})
	printer.Begin(output.File{Name: "poem", ShowName: true})
	printer.Line(&output.Line{Text: []byte("one fish\n"), Number: 1})
	printer.Line(&output.Line{Text: []byte("two fish"), Number: 2, IsContext: true})
	if err := printer.Flush(); err != nil {
		panic(err)
	}
	// Output:
	// poem:1:one fish
	// poem-2-two fish
}
