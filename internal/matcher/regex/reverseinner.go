package regex

// A hitFinder is a prefilter at work on one text.
type hitFinder interface {
	Reset(text []byte)
	// Next returns the first hit at or after from, or -1. from never goes back.
	Next(from int) int
	// Missed tells the prefilter that there was no match at a hit.
	Missed(at int)
}

// reverseInner is the strategy for a prefilter whose hits are at one cut of the pattern. An anchored
// DFA matches what follows the cut, and a reverse DFA matches what comes before it.
type reverseInner struct {
	*Cursor
	hits hitFinder
	cut  int
	// startsInOrder says that a match at a later hit never starts before the first match at an earlier
	// one.
	startsInOrder bool
	tried         int // The hits before this position have no match.
}

func (a *reverseInner) reset() {
	a.hits.Reset(a.text)
	a.tried = 0
}

// next returns the next hit, or the outcome none or paused.
func (a *reverseInner) next(from int) int {
	hit := a.hits.Next(max(from, a.tried))
	for hit >= 0 && a.re.Encoding.Splits(a.text, hit) {
		hit = a.hits.Next(hit + 1)
	}
	a.tried = max(a.tried, hit)
	a.cost += maskCost
	switch {
	case hit < 0:
		return none
	case !a.isDue():
		return hit
	case a.cut == 0:
		return a.pause(hit, hit)
	}
	return a.pauseInLine(hit, from)
}

// missed moves past a hit that had no match. A hit that had one is tried again, since it may have
// another match that starts later.
func (a *reverseInner) missed(hit int) {
	a.hits.Missed(hit)
	a.tried = hit + 1
}

func (a *reverseInner) findLine(from int) int {
	for {
		hit := a.next(from)
		if hit < 0 || a.matchesAfter(hit) && a.startBefore(hit, from, matched) >= 0 {
			return hit
		}
		a.missed(hit)
	}
}

func (a *reverseInner) find(from int) (start, end int) {
	for {
		hit := a.next(from)
		if hit < 0 {
			return hit, hit
		}
		start, end = a.matchAt(hit, from)
		if end != none {
			return start, end
		}
		a.missed(hit)
	}
}

// matchAt returns the first match that starts at or after from, if the hit has one. Otherwise end is an
// outcome.
func (a *reverseInner) matchAt(hit, from int) (start, end int) {
	if a.cut == 0 && !a.StartsOnly {
		return hit, a.endFrom(hit)
	}
	if !a.matchesAfter(hit) {
		return none, none
	}
	start = a.startBefore(hit, from, 0)
	switch {
	case start < 0:
		return none, none
	case a.startsInOrder:
		return start, a.endOfMatch(start)
	}
	line := a.lineAround(hit, a.restFrom(from))
	if a.isTooDearForTrial(line.limit-line.from, hit-line.from) {
		a.cost += longestTrial
		return a.pause(hit, line.from), paused
	}
	return a.findIn(line)
}

func (a *reverseInner) matchesAfter(hit int) bool {
	d := a.anchored()
	state := d.startAt(a.cut, a.text, hit)
	end, steps := d.quickForward(state, a.text[:min(hit+maxOverrun, len(a.text))], hit, matched)
	a.cost += runCost + steps*stepCost
	if end != needsSlowPath {
		return end >= 0
	}
	r := run{state: state, at: hit, matchAt: -1}
	d.forward(&r, a.text, len(a.text)+1, matched)
	a.spend(&r, r.at-hit)
	return r.matchAt >= 0
}

// startBefore returns where the part before the cut can start, at or after from, or -1. That is the
// earliest such place, unless stopAt is matched.
func (a *reverseInner) startBefore(hit, from int, stopAt transition) int {
	if a.cut == 0 {
		return hit
	}
	d := a.reverseAnchored()
	r := d.begin(a.cut, a.text, hit)
	d.backward(&r, a.text, from, stopAt)
	a.spend(&r, hit-r.at)
	return r.matchAt
}

// lineVerifier is the strategy for a prefilter whose hits may be anywhere in a match. An unanchored DFA
// reads the whole line of each hit.
type lineVerifier struct {
	*Cursor
	hits  hitFinder
	tried int
}

func (m *lineVerifier) reset() {
	m.hits.Reset(m.text)
	m.tried = 0
}

// next returns the next line that has a match, and where a match in it ends. If there is no such line,
// at is the outcome none or paused.
func (m *lineVerifier) next(from int) (line span, at int) {
	for {
		from = max(from, m.tried)
		hit := m.hits.Next(from)
		if hit < 0 {
			return line, none
		}
		line = m.lineAround(hit, m.restFrom(from))
		if m.isDue() {
			return line, m.pause(line.from, line.from)
		}
		d := m.unanchored()
		r := d.begin(0, m.text, line.from)
		d.forward(&r, m.text, line.to, matched)
		m.spend(&r, r.at-line.from)
		m.cost += eventCost
		m.tried = line.to
		if r.matchAt >= 0 {
			return line, r.matchAt
		}
	}
}

func (m *lineVerifier) findLine(from int) int {
	_, at := m.next(from)
	return at
}

func (m *lineVerifier) find(from int) (start, end int) {
	line, at := m.next(from)
	if at < 0 {
		return at, at
	}
	return m.findIn(line)
}
