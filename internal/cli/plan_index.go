package cli

import (
	"cmp"
	"errors"
	"runtime"

	"bmgrep/internal/index"
	"bmgrep/internal/matcher/required"
	"bmgrep/internal/searcher"
	"bmgrep/internal/shortcut"
	"bmgrep/internal/source"
	"bmgrep/internal/walk"
	"bmgrep/search"
)

// planIndex returns the index's part of a search, or else why a recursive search reads every file.
func (o *options) planIndex(kind reportKind, patterns *patternPlan, s *searcher.Options) (_ *index.SearchOptions, obstacle string) {
	const fewDescriptors = 4
	in := &o.input
	switch {
	case o.files.walk.Directories != walk.Recurse:
		return nil, ""
	case o.files.skipsIndex || !shortcut.Index.IsOn():
		return nil, "--no-index is given"
	case patterns.required == nil, in.encoding != nil, in.stripsEscapes, in.documents, in.command != "", o.files.walk.Archives:
		return nil, "the search reads other text than is indexed"
	case o.report.lines.Inverted || o.report.passthru:
		return nil, "lines without a match are wanted"
	case source.MaxOpen() < fewDescriptors:
		return nil, "too few files can be open"
	}
	opts := &index.SearchOptions{
		Required: patterns.required, Decompresses: s.DecompressFound, Output: s.Source.Output,
		MaxLine: int64(in.maxLineLength), HoldsText: in.nulLines || o.pattern.multiline,
	}
	// What is reported of a binary file, and how many bytes a file counts for, can depend on its marks.
	if o.reportsEachFile(kind) {
		opts.Reads |= index.HasNUL | index.Unusual
	}
	if s.Hints == nil && !s.Source.NotesUnread {
		return opts, ""
	}
	opts.Reads |= index.Unusual
	if s.Hints != nil && s.Hints.NeedsUTF8() {
		opts.Reads |= index.HasNUL | index.NotUTF8
	}
	opts.Required = func() required.Text { return requiredForHints(patterns.required(), s) }
	return opts, ""
}

// requiredForHints also lets through the files that a hint would be about.
func requiredForHints(own required.Text, s *searcher.Options) required.Text {
	if s.Hints == nil {
		return own
	}
	for _, other := range s.Hints.OtherPatterns() {
		own = required.Any(own, other.Required())
	}
	return own
}

// reportsEachFile reports whether a file without a match shows in the output or in the exit status.
func (o *options) reportsEachFile(kind reportKind) bool {
	r := &o.report
	printsZero := (kind == countReport || kind == matchCountReport) && !r.omitsZero
	return printsZero || r.list == listOthers || kind == jsonReport || r.totals
}

func explainIndex(opts *index.SearchOptions, obstacle string) []search.Fact {
	switch {
	case opts == nil && obstacle == "":
		return nil
	case opts == nil:
		return []search.Fact{{Name: "asked of an index", Value: "nothing, since " + obstacle}}
	}
	return []search.Fact{{Name: "asked of an index", Value: index.Explain(opts.Required())}}
}

func (o *options) threads() int {
	return min(cmp.Or(o.engine.threads, runtime.GOMAXPROCS(0)), source.MaxOpen())
}

// planIndexTask returns the task that builds, lists or removes indexes.
func (o *options) planIndexTask(c *console) (task, error) {
	cache, err := index.UserCache()
	if err != nil {
		return nil, errors.New("there is no cache directory for an index: " + err.Error())
	}
	trees := o.operands
	if len(trees) == 0 {
		trees = []string{"."}
	}
	switch o.action.index {
	case showIndexes:
		return &statusTask{cache: cache, helpers: o.threads() - 1}, nil
	case removeIndex:
		return &removeTask{cache: cache, trees: trees}, nil
	}
	files, err := o.planFiles()
	t := &buildTask{cache: cache, trees: trees, showsProgress: c.errIsTerminal && !o.report.quiet, isQuiet: o.report.quiet}
	t.opts = index.BuildOptions{Files: files.options, Threads: o.threads()}
	t.opts.Files.Helpers, t.opts.Files.FollowLinks, t.opts.Files.Lists = o.threads()-1, false, nil
	if o.input.decompress != auto {
		t.opts.Decompresses = new(o.input.decompress == always)
	}
	return t, err
}
