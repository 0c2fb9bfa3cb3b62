package source

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"

	"bmgrep/internal/source/convert"
)

// A MissingProgram is the error of a file whose format needs a program that is not installed.
type MissingProgram struct{ convert.Program }

func (m MissingProgram) Error() string {
	return fmt.Sprintf("%s is needed to read this file and others like it; install the package %s", m.Name, m.DebianPackage)
}

const usualLocale = "C.UTF-8"

// startConverter starts a program on some input, confined as far as the system allows. The program is given no
// name of a file, so it cannot take one for a flag.
func (r *Runner) startConverter(program convert.Program, input io.Reader, locale string) (*command, error) {
	process := exec.Command(program.Name, program.Arguments()...)
	if process.Err != nil {
		return nil, MissingProgram{program}
	}
	process.Stdin, process.Env = input, convert.Environment(os.Environ(), locale)
	output, err := r.start(process, func(p *exec.Cmd) error { return startConfined(p) })
	if err != nil {
		return nil, fmt.Errorf("cannot run %s: %w", program.Name, err)
	}
	output.patience = r.Patience
	return output, nil
}

// runToEnd runs a converter, and returns the first line of its standard error.
func (r *Runner) runToEnd(program convert.Program, input io.Reader, locale string) (message string) {
	output, err := r.startConverter(program, input, locale)
	if err != nil {
		return ""
	}
	_, _ = io.Copy(io.Discard, output)
	_ = output.Close()
	message, _, _ = strings.Cut(string(output.stderr), "\n")
	return message
}

// archiveLocale returns the locale for bsdtar, which needs UTF-8 for names that are not ASCII. No such locale is
// installed everywhere.
func (r *Runner) archiveLocale() string {
	r.localeOnce.Do(func() {
		r.locale = "C"
		for _, locale := range [...]string{usualLocale, "en_US.UTF-8", os.Getenv("LANG")} {
			if locale != "" && r.runToEnd(convert.LocaleCheck(), nil, locale) == "" {
				r.locale = locale
				return
			}
		}
	})
	return r.locale
}
