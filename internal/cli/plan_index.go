package cli

import (
	"cmp"
	"errors"
	"runtime"

	"bmgrep/internal/index"
	"bmgrep/internal/matcher/required"
	"bmgrep/internal/report"
	"bmgrep/internal/searcher"
	"bmgrep/internal/shortcut"
	"bmgrep/internal/source"
	"bmgrep/internal/walk"
	"bmgrep/search"
)

// An indexPlan is the index's part of a search.
type indexPlan struct {
	// options is nil unless indexes are to be used. obstacle then says why a recursive search reads every file.
	options  *index.SearchOptions
	obstacle string
}

func (pl *planner) planIndex(needs report.Needs, patterns *patternPlan, s *searcher.Options) indexPlan {
	const fewDescriptors = 4
	// An index knows the stored bytes of a file, and perhaps what those decompress to, or their text as a document.
	otherDecoding := s.Found.Decoding
	otherDecoding.Decompress, otherDecoding.Documents = false, false
	switch {
	case pl.files.walk.Directories != walk.Recurse:
		return indexPlan{}
	case pl.files.skipsIndex || !shortcut.Index.IsOn():
		return indexPlan{obstacle: "--no-index is given"}
	case pl.readsTimes():
		return indexPlan{obstacle: "the timestamps of every file are read"}
	case patterns.required == nil || !otherDecoding.IsStored():
		return indexPlan{obstacle: "the search reads other text than is indexed"}
	case s.ShowsUnmatched():
		return indexPlan{obstacle: "lines without a match are wanted"}
	case source.MaxOpen() < fewDescriptors:
		return indexPlan{obstacle: "too few files can be open"}
	}
	opts := &index.SearchOptions{
		Required:     func() required.Text { return requiredForHints(patterns.required(), s) },
		Decompresses: s.Found.Decompress, ReadsDocuments: s.Found.Documents, Output: s.Source.Output,
		MaxLine: int64(pl.input.maxLineLength), HoldsText: pl.input.nulLines || pl.pattern.multiline,
	}
	// What is reported of a binary file, and how many bytes a file counts for, can depend on its marks.
	if needs.EachFile {
		opts.Reads |= index.HasNUL | index.Unusual
	}
	if s.Hints != nil || s.Source.NotesUnread {
		opts.Reads |= index.Unusual
	}
	if s.Hints != nil && s.Hints.NeedsUTF8() {
		opts.Reads |= index.HasNUL | index.NotUTF8
	}
	return indexPlan{options: opts}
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

func (p indexPlan) explain() []search.Fact {
	switch {
	case p.options != nil:
		return []search.Fact{{Name: "asked of an index", Value: index.Explain(p.options.Required())}}
	case p.obstacle != "":
		return []search.Fact{{Name: "asked of an index", Value: "nothing, since " + p.obstacle}}
	}
	return nil
}

func (pl *planner) threads() int {
	return min(cmp.Or(pl.engine.threads, runtime.GOMAXPROCS(0)), source.MaxOpen())
}

// planIndexTask returns the task that builds, lists or removes indexes.
func (pl *planner) planIndexTask() (task, error) {
	cache, err := index.UserCache()
	if err != nil {
		return nil, errors.New("there is no cache directory for an index: " + err.Error())
	}
	trees := pl.paths
	if len(trees) == 0 {
		trees = []string{"."}
	}
	switch pl.action.index {
	case showIndexes:
		return &statusTask{cache: cache, helpers: pl.threads() - 1}, nil
	case removeIndex:
		return &removeTask{cache: cache, trees: trees}, nil
	}
	files, err := pl.planFiles(nil)
	t := &buildTask{cache: cache, trees: trees, showsProgress: pl.console.errIsTerminal && !pl.report.quiet, isQuiet: pl.report.quiet}
	t.opts = index.BuildOptions{Files: files.options, Threads: pl.threads()}
	t.opts.Files.Helpers, t.opts.Files.FollowLinks, t.opts.Files.Lists = pl.threads()-1, false, nil
	if pl.input.decompress != auto {
		t.opts.Decompresses = new(pl.input.decompress == always)
	}
	t.opts.ReadsDocuments, t.opts.Runner = pl.input.documents, &source.Runner{Patience: pl.input.converterTimeout}
	return t, err
}
