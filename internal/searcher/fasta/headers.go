package fasta

import (
	"bytes"

	"bmgrep/internal/matcher"
	"bmgrep/output"
	"bmgrep/search"
)

// ByHeader returns the query of the records whose header matches a pattern. The pattern sees the header as
// a line, without its > or @.
func ByHeader(pattern *matcher.Pattern) Query { return headerQuery{pattern, descriptionOf} }

// ByID is ByHeader for a pattern that sees only the first word of the header.
func ByID(pattern *matcher.Pattern) Query { return headerQuery{pattern, idOf} }

type headerQuery struct {
	pattern *matcher.Pattern
	// field returns the part of a header that is searched.
	field func(header []byte) []byte
}

func (q headerQuery) Info() search.Info      { return q.pattern.Info }
func (q headerQuery) Explain() []search.Fact { return q.pattern.Explain() }
func (headerQuery) needs() framing           { return framing{} }

func (q headerQuery) newFinder() finder {
	return &headerFinder{headerQuery: q, matcher: q.pattern.NewMatcher()}
}

type headerFinder struct {
	headerQuery
	matcher matcher.Matcher
	// lines has a line for each record of a block, so that one search does for them all. ends has the
	// position after each line.
	lines    []byte
	ends     []int
	findings []finding
}

func (f *headerFinder) find(sel *Selection, records []record, _ bool) ([]finding, error) {
	f.lines, f.ends, f.findings = f.lines[:0], f.ends[:0], f.findings[:0]
	if !sel.startsRecord() {
		return append(f.findings, finding{}), nil
	}
	for _, r := range records {
		f.lines = append(append(f.lines, f.field(sel.text()[r.start:r.bodyStart])...), '\n')
		f.ends, f.findings = append(f.ends, len(f.lines)), append(f.findings, finding{isFinal: true})
	}
	f.matcher.Reset(f.lines)
	for from, i := 0, 0; from < len(f.lines); from = f.ends[i] {
		at, err := f.matcher.FindLine(from)
		if at < 0 || at >= len(f.lines) || err != nil {
			return f.findings, err
		}
		for f.ends[i] <= at {
			i++
		}
		f.findings[i].matches = 1
	}
	return f.findings, nil
}

func (f *headerFinder) highlights(sel *Selection, p *part) func() (start, end int) {
	if p.matches == 0 {
		return nil
	}
	header := sel.text()[p.start:p.bodyStart]
	field := f.field(header)
	offset, from := 1+bytes.Index(header[1:], field), 0
	return func() (start, end int) {
		if from == 0 {
			f.matcher.Reset(field)
		}
		for from < len(field) {
			start, end, err := f.matcher.Find(from)
			if start < 0 || err != nil {
				break
			}
			from = max(end, start+1)
			if end > start {
				return offset + start, offset + end
			}
		}
		return -1, -1
	}
}

// eachSite gives nothing, since a header has no sites.
func (*headerFinder) eachSite(*Selection, *part, func(*output.Site)) {}
