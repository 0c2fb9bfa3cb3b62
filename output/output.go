// Package output turns selected lines into bytes: grep's text, ripgrep's standard text, or ripgrep's
// JSON Lines. It knows nothing of searching.
//
// To read the code, start at Printer, and then at Text.Line.
package output

import "time"

// A Printer writes the results of one file after another. It buffers, and keeps the first write
// error for Flush to return.
type Printer interface {
	// Begin starts a file, and prints nothing by itself.
	Begin(file File)
	// Line prints a selected or context line.
	Line(line *Line)
	// Gap says that the next line does not follow the one printed before.
	Gap()
	// Flush writes what is buffered.
	Flush() error
	// Discard drops what is buffered.
	Discard()
}

// A File is where lines come from.
type File struct {
	Name     string
	ShowName bool
	Size     int64 // Size is -1 if it is not known.
	// Path is where a Hyperlink leads. If it is empty, the name is not a link.
	Path string
	// IsLast says that the file is known to be the last of the search.
	IsLast bool
	// IsStream says that the text comes from a pipe or a device, and may never end.
	IsStream bool
	// IsStored says that the text is the bytes of the file at Path. HasMark says that a byte-order mark comes
	// before them.
	IsStored, HasMark bool
}

// A Line is one line of a file.
type Line struct {
	Text      []byte // Text includes the terminator, if the line has one.
	Number    int64  // JSON shows a negative number as null.
	Offset    int64
	IsContext bool
	// NextMatch returns the places of the matches in Text, from left to right, and then -1, -1.
	// It is nil if the line has none, and is called only if the format shows matches.
	NextMatch func() (start, end int)
	// Distance, if not nil, returns how many errors a match has.
	Distance func(match []byte) int
	// Capture, if not nil, returns the text of a group in the match that NextMatch last returned.
	// Group 0 is the whole match.
	Capture func(group int) []byte
	// Replacement, if not nil, returns the text that is to replace that match. Only JSON shows it.
	Replacement func() []byte
	// Sheet, if not empty, is the name of the spreadsheet's sheet that has the line. Only JSON shows it.
	Sheet string

	// IsHeader marks a line of context that names the function around a later line.
	IsHeader bool
	// Leads marks a line of context that is printed only for the sake of a later line. It need not be set where
	// counting the lines after a match tells the same.
	Leads bool
	// Continues says that the line is of the same record, or the same match, as the line before it.
	Continues bool
	// Function and Record, if not nil, are those that the line is in. Only JSON shows them.
	Function, Record *Extent
	// Time, if not zero, is that of the event in a log. Only JSON shows it.
	Time time.Time
}

// An Extent is the lines of a function or a record.
type Extent struct {
	FirstLine, LastLine int64
	// Name is empty for a record. NameLine is the number of the line that has it.
	Name     []byte
	NameLine int64
}

// Totals is what was found in one file or several.
type Totals struct {
	Files, MatchedFiles int64
	Bytes               int64
	Lines, Matches      int64
	// BinaryOffset is where the file was found to be binary, or -1.
	BinaryOffset int64
	Elapsed      time.Duration
	// Unread counts the compressed files, archives and documents that were not opened.
	Unread int64
}
