package source

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"bmgrep/internal/source/convert"
	"bmgrep/internal/source/document"
)

// saveAsOpenDocument has LibreOffice convert a doc, xls or ppt file. LibreOffice reads no pipe, so it works in a
// private folder. That is its home, and all that it may read beside installed software.
func (r *Runner) saveAsOpenDocument(stored io.Reader, legacy document.Legacy) (*bytes.Reader, error) {
	program := convert.LibreOffice()
	process := exec.Command(program.Name)
	if process.Err != nil {
		return nil, MissingProgram{program}
	}
	home, err := r.borrowHome()
	if err != nil {
		return nil, fmt.Errorf("cannot make a temporary folder for LibreOffice: %w", err)
	}
	defer r.returnHome(home)
	job := convert.NewOfficeJob(home, legacy.Suffix)
	defer func() { _, _ = os.Remove(job.Input), os.Remove(job.Output) }() // What is left goes with the home.
	err = copyTo(job.Input, stored)
	if err != nil {
		return nil, fmt.Errorf("cannot copy it to a temporary file: %w", err)
	}

	process.Args = append(process.Args, job.Arguments...)
	process.Env, process.Dir = append(convert.Environment(os.Environ(), usualLocale), job.Environment...), home
	output, err := r.start(process, func(p *exec.Cmd) error { return startConfined(p, job.Readable...) })
	if err != nil {
		return nil, fmt.Errorf("cannot run %s: %w", program.Name, err)
	}
	output.patience = r.Patience
	_, err = io.Copy(io.Discard, output)
	_ = output.Close()
	saved, readErr := os.ReadFile(job.Output)
	switch {
	case readErr == nil:
		return bytes.NewReader(saved), err
	case legacy.IsEncrypted:
		return nil, document.ErrEncrypted
	}
	return nil, cmp.Or(err, errors.New("LibreOffice cannot open the document: it is damaged or encrypted, or the part of LibreOffice for it is not installed"))
}

func copyTo(path string, content io.Reader) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	return cmp.Or(err, file.Close())
}

// borrowHome returns a folder that no other LibreOffice is using. Folders are used again, since setting up a
// profile takes longer than most conversions.
func (r *Runner) borrowHome() (string, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if last := len(r.idleHomes) - 1; last >= 0 {
		home := r.idleHomes[last]
		r.idleHomes = r.idleHomes[:last]
		return home, nil
	}
	if r.isStopped {
		return "", errEnded
	}
	home, err := os.MkdirTemp("", "bmgrep-")
	if err != nil {
		return "", err
	}
	home, _ = filepath.Abs(home)
	r.homes = append(r.homes, home)
	return home, convert.WriteOfficeProfile(home)
}

func (r *Runner) returnHome(home string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.idleHomes = append(r.idleHomes, home)
}
