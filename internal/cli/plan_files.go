package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"bmgrep/internal/changes"
	"bmgrep/internal/char"
	"bmgrep/internal/source"
	"bmgrep/internal/source/convert"
	"bmgrep/internal/walk"
	"bmgrep/internal/walk/filetype"
	"bmgrep/internal/walk/ignore"
)

// A filePlan is the walk's part of the plan.
type filePlan struct {
	operands []string
	options  walk.Options
	warnings []phrase
}

func (p *filePlan) newWalker() *walk.Walker { return walk.New(p.operands, p.options) }

// planFiles takes nil unless only the files with new lines are wanted.
func (pl *planner) planFiles(changed *changes.Set) (p filePlan, err error) {
	files, warnings := pl.persona.conventions.files(pl.options)
	p = filePlan{pl.paths, files.walk, warnings}
	switch {
	case changed != nil:
		p.options.Only = changed.Has
	case pl.report.diff: // Git refuses the whole of a patch that touches its own files.
		p.options.Only = func(path string) bool { return filepath.Base(path) != ".git" }
	}
	if pl.action.listFiles {
		p.options.Directories = cmp.Or(p.options.Directories, walk.Recurse)
	}
	if pl.decompresses(false) && pl.files.looksInsideSuffixes {
		p.options.Decompressed = convert.Decompressed
	}
	p.options.Files, err = pl.globFilter()
	if err != nil {
		return p, err
	}
	p.options.Types, err = pl.typeFilter()
	if err != nil {
		return p, err
	}
	p.options.Globs, err = ignore.NewGlobs(files.pathGlobs, files.pathGlobDialect)
	if err != nil {
		return p, err
	}
	p.options.Ignore.Extra, err = pl.readIgnoreFiles(files.ignoreFiles)
	if err != nil {
		return p, err
	}
	if slices.Contains(pl.files.lists, "-") && slices.Contains(slices.Concat(pl.pattern.files, pl.paths), "-") {
		return p, errors.New("--files-from=- needs standard input for itself")
	}
	for _, path := range pl.files.lists {
		names := source.NewNames(pl.listInput(path), pl.input.raw)
		p.options.Lists = append(p.options.Lists, walk.List{Path: path, Read: names.Read})
	}
	return p, nil
}

func (pl *planner) readIgnoreFiles(paths []string) (texts []string, err error) {
	for _, path := range paths {
		text, err := pl.readList(path)
		if err != nil {
			return nil, err
		}
		texts = append(texts, string(text))
	}
	return texts, nil
}

// globFilter puts the globs of each --exclude-from in its place among the other globs.
func (pl *planner) globFilter() (filter walk.Filter, err error) {
	for _, g := range pl.files.globs {
		if !g.isList {
			filter = append(filter, g.Glob)
			continue
		}
		text, err := pl.readList(g.listPath)
		if err != nil {
			return nil, err
		}
		for _, line := range appendLines(nil, text, char.LF) {
			line = bytes.TrimRight(line, " \t\r")
			if len(line) > 0 {
				filter = append(filter, walk.Glob{Pattern: filepath.ToSlash(string(line)), IsDefault: g.IsDefault})
			}
		}
	}
	return filter, nil
}

func (f *fileOptions) typeTable() filetype.Table {
	switch {
	case f.types != nil:
		return f.types
	case f.hasCommonTypes:
		return filetype.Common()
	}
	return filetype.Known()
}

// typeFilter looks up the types only now, since a type may be defined after it has been chosen.
func (pl *planner) typeFilter() (filter walk.Filter, err error) {
	choices := pl.files.typeChoices
	if len(choices) == 0 {
		return nil, nil
	}
	if slices.ContainsFunc(choices, func(c typeChoice) bool { return c.isWanted }) {
		// A first inclusion that matches no name leaves out every type that is not chosen.
		filter = walk.Filter{{Include: true}}
	}
	table := pl.files.typeTable()
	for _, choice := range choices {
		globs := table.Globs(choice.name)
		if globs == nil {
			place := pl.placeOf("type type-not", choice.name)
			return nil, fmt.Errorf("%sunknown file type %q; %s", place, choice.name, adviseType(table, choice.name))
		}
		for _, pattern := range globs {
			filter = append(filter, walk.Glob{Pattern: pattern, Include: choice.isWanted})
		}
	}
	return filter, nil
}

func adviseType(table filetype.Table, typed string) string {
	names := table.Names()
	likely := nearest(typed, names)
	byExtension := slices.IndexFunc(names, func(name string) bool { return slices.Contains(table[name], "*."+typed) })
	if byExtension >= 0 {
		likely = names[byExtension]
	}
	if likely == "" {
		return "see --type-list"
	}
	return fmt.Sprintf("did you mean %q? (see --type-list)", likely)
}
