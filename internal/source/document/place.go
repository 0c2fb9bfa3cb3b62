package document

import (
	"sort"
	"sync"
)

// A Place is where a reader finds a line.
type Place struct {
	// Number is that of the page, the slide or the sheet's row. It is 0 for a line of a sheet that is in no row. In a
	// document that has none of these, it is the number of the line.
	Number int64
	Sheet  string
}

// places holds the places of all lines so far, in runs, so that a sheet of a million rows takes one entry.
type places struct {
	mu   sync.Mutex
	runs []run
}

// In a run, each line's number is step more than that of the line before.
type run struct {
	firstLine, step int64
	first           Place
}

func (r *run) at(line int64) Place {
	return Place{r.first.Number + (line-r.firstLine)*r.step, r.first.Sheet}
}

// add records the place of the next line.
func (p *places) add(line int64, place Place) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.runs) > 0 {
		last := &p.runs[len(p.runs)-1]
		if line == last.firstLine+1 {
			last.step = place.Number - last.first.Number
		}
		if last.at(line) == place {
			return
		}
	}
	p.runs = append(p.runs, run{firstLine: line, first: place})
}

func (p *places) of(line int64) Place {
	p.mu.Lock()
	defer p.mu.Unlock()
	later := sort.Search(len(p.runs), func(i int) bool { return p.runs[i].firstLine > line })
	if later == 0 {
		return Place{Number: line}
	}
	return p.runs[later-1].at(line)
}
