package cli

import (
	"bytes"
	"cmp"
	"errors"

	"bmgrep/internal/matcher"
	"bmgrep/internal/matcher/near"
	"bmgrep/internal/searcher/fasta"
)

// addSequences adds the patterns of a list for --seq: the records of a FASTA file, or else its lines.
func (l *patternList) addSequences(text []byte) {
	primers := fasta.ParsePatterns(text)
	for _, p := range primers {
		l.names[len(l.patterns)], l.patterns = p.Name, append(l.patterns, p.Letters)
	}
	if len(primers) > 0 {
		return
	}
	for line := range bytes.Lines(text) {
		line = bytes.TrimSpace(line)
		if len(line) > 0 {
			l.patterns = append(l.patterns, line)
		}
	}
}

// compileSequences also returns a pattern that only describes the query.
func (o *options) compileSequences(list *patternList) (*fasta.Query, *matcher.Pattern, error) {
	if o.names == always && !o.onlySumsUp() {
		return nil, nil, errors.New("--seq with -H needs a count: a file's name would spoil a record, or a line of BED")
	}
	patterns := make([]fasta.Pattern, len(list.patterns))
	for i, letters := range list.patterns {
		patterns[i] = fasta.Pattern{Name: cmp.Or(list.names[i], string(letters)), Letters: letters}
	}
	tolerance := cmp.Or(o.tolerance, &near.Tolerance{})
	query, err := fasta.Compile(patterns, fasta.Options{Options: o.search, Tolerance: *tolerance, Strand: o.strand})
	if err != nil {
		return nil, nil, err
	}
	return query, &matcher.Pattern{Info: query.Info(), Explain: query.Explain}, nil
}
