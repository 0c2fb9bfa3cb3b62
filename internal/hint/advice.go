package hint

import "strconv"

// wordings has a message for each cause, starting with the causes that explain most.
var wordings = []struct {
	cause      Causes
	onlyOnMiss bool
	message    string
}{
	{UTF16Match, false, `warning: part of this file is UTF-16 and has a match that was not counted; pipe it through tr -d '\0'`},
	{ASCIIMatch, false, `warning: this UTF-16 file goes on in ASCII, with a match that was not counted; pipe it through tr -d '\0\376\377'`},
	{NotUTF8, true, "no match, but this text is not UTF-8; name its encoding, as in --encoding=windows-1252"},
	{NotUTF8, false, "warning: this text is not UTF-8, so matches may be missed; name its encoding, as in --encoding=windows-1252"},
	{BareCR, false, `warning: its lines end in a bare CR, so they count as one; pipe it through tr '\r' '\n'`},
	{WrappedFASTA, false, "warning: this is wrapped FASTA, so sites that cross a line's end are missed; search it with --seq"},
	{UnknownLanguage, false, "warning: its language is unknown, so --in counts all of it as code, and all of any other such file"},
	{Escapes, true, "no match, but this text has a terminal's escape sequences; search it without them with --strip-ansi"},
}

// An Audience is who reads the hints.
type Audience uint8

// The audiences. Each is told all that the one before it is.
const (
	Nobody  Audience = iota
	Program          // A program is told why a search selected nothing.
	Person           // A person is also told what a search with results left out.
)

// Advice says what an Adviser may speak of.
type Advice struct {
	Audience Audience
	// ExplainsMisses says that finding nothing may surprise the user.
	ExplainsMisses bool
	// Search is what the blocks are examined for, or nil.
	Search *Search
	// IsLiteral says that the patterns are literal text, and ByID that they select records by their IDs.
	IsLiteral, ByID bool
	// OnMiss holds what is said of the command line if nothing is selected.
	OnMiss []string
}

// An Adviser tells the user the likely cause of a surprising result, once for each cause.
type Adviser struct {
	advice Advice
	say    func(name, message string)
	told   Causes
	unread unreadCounts
	// otherFormIn names the first file that has the pattern in the other normal form, curlyIn the first
	// that has it with a curly apostrophe, and headerIn the first that has it in a header.
	otherFormIn, curlyIn, headerIn string
	// remarks holds the first few that were made about files, and moreRemarks counts the others.
	remarks     []Notice
	moreRemarks int
}

// NewAdviser returns an adviser that speaks through say. An empty name stands for the whole search.
func NewAdviser(advice Advice, say func(name, message string)) *Adviser {
	return &Adviser{advice: advice, say: say}
}

// Advise gives the first message that applies to a file, unless that has been given for another file.
func (a *Adviser) Advise(name string, causes Causes, hasMatch bool) {
	if a.unread.add(causes) {
		return
	}
	if causes&OtherForm != 0 && a.otherFormIn == "" {
		a.otherFormIn = name
	}
	if causes&Apostrophe != 0 && a.curlyIn == "" {
		a.curlyIn = name
	}
	if causes&InHeader != 0 && a.headerIn == "" {
		a.headerIn = name
	}
	isMiss := a.advice.ExplainsMisses && !hasMatch
	for _, w := range wordings {
		if causes&w.cause == 0 || w.onlyOnMiss && !isMiss {
			continue
		}
		if a.told&w.cause == 0 {
			a.say(name, w.message)
		}
		a.told |= w.cause
		return
	}
}

// Suggest takes a message about a file, to be given if the whole search selects nothing.
func (a *Adviser) Suggest(name, message string) {
	const mostRemarks = 10
	switch {
	case a.advice.Audience == Nobody:
	case len(a.remarks) < mostRemarks:
		a.remarks = append(a.remarks, Notice{name, message})
	default:
		a.moreRemarks++
	}
}

// Remark gives a message that a person always gets, and a program only if nothing was selected.
func (a *Adviser) Remark(message string, hasSelected bool) {
	isWanted := a.advice.Audience == Person || a.advice.Audience == Program && !hasSelected
	if isWanted && message != "" {
		a.say("", message)
	}
}

// TellUnread says how many containers were not opened, if any.
func (a *Adviser) TellUnread(hasSelected bool) { a.Remark(a.unread.summary(), hasSelected) }

// AfterSearch gives the advice that depends on all the files. hasSkipped says that some were ruled out unread.
func (a *Adviser) AfterSearch(hasSelected, hasSkipped bool) {
	if a.advice.Search != nil { // An inverted search selects lines even though its pattern matches none.
		a.Remark(a.advice.Search.trial.advice(a.advice.IsLiteral, hasSkipped), hasSelected)
	}
	if hasSelected {
		return
	}
	for _, remark := range a.remarks {
		a.say(remark.Name, remark.Message)
	}
	if a.moreRemarks > 0 {
		a.say("", "hint: and likewise for "+strconv.Itoa(a.moreRemarks)+" more")
	}
	for _, message := range a.advice.OnMiss {
		a.say("", message)
	}
	if a.advice.ExplainsMisses {
		a.nameNearMiss()
	}
}

// nameNearMiss names a file that has the pattern in a form or a place that was not searched.
func (a *Adviser) nameNearMiss() {
	switch {
	case a.otherFormIn != "":
		a.say(a.otherFormIn, "no match, but it has the pattern in another Unicode normal form; use --ignore-accents")
	case a.curlyIn != "":
		a.say(a.curlyIn, "no match, but it has the pattern with a curly apostrophe (’) in place of the straight one")
	case a.headerIn != "" && a.advice.ByID:
		a.say(a.headerIn, "no whole ID matches, but a header has the pattern; use --by-header")
	case a.headerIn != "":
		a.say(a.headerIn, "no sequence matches, but a header has the pattern; use --by-id or --by-header")
	}
}
