package cli

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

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
}

func (p *filePlan) newWalker() *walk.Walker { return walk.New(p.operands, p.options) }

func (o *options) planFiles() (p filePlan, err error) {
	p = filePlan{o.operands, o.files.walk}
	if o.decompresses(false) && o.files.looksInsideSuffixes {
		p.options.Decompressed = convert.Decompressed
	}
	p.options.Files, err = o.globFilter()
	if err != nil {
		return p, err
	}
	p.options.Types, err = o.typeFilter()
	if err != nil {
		return p, err
	}
	p.options.Globs, err = ignore.NewGlobs(o.files.pathGlobs, o.files.pathGlobDialect)
	if err != nil {
		return p, err
	}
	p.options.Ignore.Extra, err = o.readIgnoreFiles()
	if err != nil {
		return p, err
	}
	if slices.Contains(o.files.lists, "-") && slices.Contains(slices.Concat(o.pattern.files, o.operands), "-") {
		return p, errors.New("--files-from=- needs standard input for itself")
	}
	for _, path := range o.files.lists {
		names := source.NewNames(o.listOrigin(path), o.input.raw)
		p.options.Lists = append(p.options.Lists, walk.List{Path: path, Read: names.Read})
	}
	return p, nil
}

func (o *options) readIgnoreFiles() (texts []string, err error) {
	for _, path := range o.files.ignoreFiles {
		text, err := o.readList(path)
		if err != nil {
			return nil, err
		}
		texts = append(texts, string(text))
	}
	return texts, nil
}

// globFilter puts the globs of each --exclude-from in its place among the other globs.
func (o *options) globFilter() (filter walk.Filter, err error) {
	for _, g := range o.files.globs {
		if !g.isList {
			filter = append(filter, g.Glob)
			continue
		}
		text, err := o.readList(g.listPath)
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
func (o *options) typeFilter() (filter walk.Filter, err error) {
	choices := o.files.typeChoices
	if len(choices) == 0 {
		return nil, nil
	}
	if slices.ContainsFunc(choices, func(c typeChoice) bool { return c.isWanted }) {
		// A first inclusion that matches no name leaves out every type that is not chosen.
		filter = walk.Filter{{Include: true}}
	}
	table := o.files.typeTable()
	for _, choice := range choices {
		globs := table.Globs(choice.name)
		if globs == nil {
			place := o.placeOf("type type-not", choice.name)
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
