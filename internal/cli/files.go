package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"bmgrep/internal/source"
	"bmgrep/internal/walk"
	"bmgrep/internal/walk/filetype"
	"bmgrep/output"
)

// A typeChoice is one -t or --type-not.
type typeChoice struct {
	name, place string
	isWanted    bool
}

func (o *options) types() filetype.Table {
	if o.typeTable == nil {
		o.typeTable = filetype.Known()
	}
	return o.typeTable
}

// chooseTypes comes after parsing, since a type may be added after it is chosen.
func (o *options) chooseTypes() error {
	if slices.ContainsFunc(o.typeChoices, func(c typeChoice) bool { return c.isWanted }) {
		o.walk.Types = walk.Filter{{Include: true}} // it matches no name, and so leaves out the other types
	}
	for _, choice := range o.typeChoices {
		globs := o.types().Globs(choice.name)
		if globs == nil {
			return fmt.Errorf("%sunknown file type %q; %s", choice.place, choice.name, o.adviseType(choice.name))
		}
		for _, pattern := range globs {
			o.walk.Types = append(o.walk.Types, walk.Glob{Pattern: pattern, Include: choice.isWanted})
		}
	}
	return nil
}

func (o *options) adviseType(typed string) string {
	names := o.types().Names()
	byExtension := slices.IndexFunc(names, func(name string) bool { return slices.Contains(o.types()[name], "*."+typed) })
	likely := nearest(typed, names)
	if byExtension >= 0 {
		likely = names[byExtension]
	}
	if likely == "" {
		return "see --type-list"
	}
	return fmt.Sprintf("did you mean %q? (see --type-list)", likely)
}

// newWalker returns the walk that the flags describe.
func (o *options) newWalker() (*walk.Walker, error) {
	if err := cmp.Or(o.readExcludeFiles(), o.chooseTypes()); err != nil {
		return nil, err
	}
	if slices.Contains(o.nameFiles, "-") && slices.Contains(slices.Concat(o.patternFiles, o.operands), "-") {
		return nil, errors.New("--files-from=- needs standard input for itself")
	}
	for _, path := range o.nameFiles {
		names := source.NewNames(source.Origin{Path: path, Stdin: path == "-", MayBlock: true, Decompress: o.decompresses(true)}, o.isRaw())
		o.walk.Lists = append(o.walk.Lists, walk.List{Path: path, Read: names.Read})
	}
	o.operands = walk.ExpandWildcards(o.operands)
	return walk.New(o.operands, o.walk), nil
}

func listFiles(o *options, c *console) (status int, err error) {
	if o.walk.Directories == walk.Default {
		o.walk.Directories = walk.Recurse
	}
	if o.walk.Archives { // they have to be opened, as by -L in a search that selects nothing
		o.patterns, o.list, o.maxCount = []string{""}, listOthers, 0
		return runSearch(o, c)
	}
	walker, err := o.newWalker()
	if err != nil {
		return exitTrouble, err
	}
	var out io.Writer = c
	if o.quiet {
		out = io.Discard
	}
	printer := output.NewText(out, o.outputOptions(c))
	status = exitNone
	for entries := walker.Next(nil); len(entries) > 0 && err == nil; entries = walker.Next(entries[:0]) {
		for _, entry := range entries {
			if entry.Err != nil {
				c.fail(entry.Path, entry.Err)
				continue
			}
			printer.Begin(output.File{Name: entry.Path, Path: entry.Path})
			printer.Name()
			status = exitSelected
		}
		err = printer.Flush()
	}
	return status, writeError(err)
}

// readExcludeFiles puts the globs of each --exclude-from in its place among the others.
func (o *options) readExcludeFiles() error {
	var filter walk.Filter
	for i, glob := range o.walk.Files {
		path, isFile := o.excludeFiles[i]
		if !isFile {
			filter = append(filter, glob)
			continue
		}
		text, err := o.readList(path)
		if err != nil {
			return err
		}
		for _, line := range appendLines(nil, text, true) {
			line = bytes.TrimRight(line, " \t\r")
			if len(line) > 0 {
				filter = append(filter, walk.Glob{Pattern: filepath.ToSlash(string(line))})
			}
		}
	}
	o.walk.Files = filter
	return nil
}
