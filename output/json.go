package output

import (
	"encoding/base64"
	"fmt"
	"io"
	"slices"
	"time"
	"unicode/utf8"
)

// JSON is the Printer of ripgrep's JSON Lines format. It writes the messages itself, since a line
// may be far too long to encode in memory.
type JSON struct {
	buffer
	name    []byte
	begun   bool
	start   int64 // start is where the file's messages start in the output.
	printed int64 // printed is the size of all begin, match and context messages.
}

// NewJSON returns a printer that writes to w.
func NewJSON(w io.Writer) *JSON { return &JSON{buffer: buffer{w: w}} }

// Begin starts a file. Its begin message waits for its first line.
func (p *JSON) Begin(file File) { p.name, p.begun = append(p.name[:0], file.Name...), false }

// Continue is Begin for a printer that formats only some of a file's lines, for another to Insert.
// If its writer has the AvailableBuffer method of a bufio.Writer, nothing else may use that until Flush.
func (p *JSON) Continue(file File) {
	p.Begin(file)
	p.borrow()
	p.begun = true
}

// Insert prints messages about the file that another printer has formatted.
func (p *JSON) Insert(formatted []byte) {
	p.begin()
	p.pass(formatted)
}

// Gap prints nothing, since the line numbers show a gap.
func (*JSON) Gap() {}

// Line prints a match or context message.
func (p *JSON) Line(line *Line) {
	p.begin()
	if line.IsContext {
		p.open("context")
	} else {
		p.open("match")
	}
	p.string(`,"lines":`)
	p.data(line.Text)
	p.optionalField(`,"line_number":`, line.Number)
	p.field(`,"absolute_offset":`, line.Offset)
	if line.Sheet != "" {
		p.string(`,"sheet":`)
		p.data([]byte(line.Sheet))
	}
	p.extent(`,"function":`, line.Function)
	p.extent(`,"record":`, line.Record)
	if !line.Time.IsZero() {
		p.time(`,"time":`, line.Time)
	}
	p.string(`,"submatches":[`)
	for match, comma := nextSpan(line.NextMatch), ""; match.start >= 0; match, comma = nextSpan(line.NextMatch), "," {
		p.string(comma)
		p.string(`{"match":`)
		p.data(line.Text[match.start:match.end])
		if line.Replacement != nil {
			p.string(`,"replacement":`)
			p.data(line.Replacement())
		}
		p.field(`,"start":`, int64(match.start))
		p.field(`,"end":`, int64(match.end))
		if line.Distance != nil {
			p.field(`,"distance":`, int64(line.Distance(line.Text[match.start:match.end])))
		}
		p.byte('}')
		p.spill()
	}
	p.string("]}}")
	p.endLine('\n')
}

func (p *JSON) extent(key string, e *Extent) {
	if e == nil {
		return
	}
	p.string(key)
	p.field(`{"first_line":`, e.FirstLine)
	p.field(`,"last_line":`, e.LastLine)
	if e.NameLine > 0 {
		p.field(`,"line_number":`, e.NameLine)
		p.string(`,"name":`)
		p.data(e.Name)
	}
	p.byte('}')
}

func (p *JSON) time(key string, t time.Time) {
	p.string(key)
	p.byte('"')
	p.pending = t.AppendFormat(p.pending, time.RFC3339Nano)
	p.byte('"')
}

// Tally prints how often a text was found.
func (p *JSON) Tally(text []byte, count, _ int64) {
	p.string(`{"type":"tally","data":{"value":`)
	p.data(text)
	p.field(`,"count":`, count)
	p.string("}}")
	p.endLine('\n')
}

// Step prints how many results a step of time has.
func (p *JSON) Step(start time.Time, count, _ int64) {
	p.time(`{"type":"timeline","data":{"start":`, start)
	p.field(`,"count":`, count)
	p.string("}}")
	p.endLine('\n')
}

// End prints the end message of a file that matched, or has had a line.
func (p *JSON) End(totals Totals) {
	if totals.Lines == 0 && !p.begun {
		return
	}
	p.begin()
	printed := p.position() - p.start
	p.printed += printed
	p.open("end")
	p.optionalField(`,"binary_offset":`, totals.BinaryOffset)
	p.stats(totals, printed)
}

// Summary prints the last message, with the totals of all files and the time of the whole run.
func (p *JSON) Summary(totals Totals, elapsed time.Duration) {
	p.string(`{"type":"summary","data":{"elapsed_total":`)
	p.duration(elapsed)
	if totals.Unread > 0 {
		p.field(`,"files_unread":`, totals.Unread)
	}
	p.stats(totals, p.printed)
}

func (p *JSON) begin() {
	if !p.begun {
		p.begun, p.start = true, p.position()
		p.open("begin")
		p.string("}}")
		p.endLine('\n')
	}
}

func (p *JSON) open(kind string) {
	p.string(`{"type":"`)
	p.string(kind)
	p.string(`","data":{"path":`)
	p.data(p.name)
}

// stats prints the last field of a message, and ends it.
func (p *JSON) stats(totals Totals, printed int64) {
	p.string(`,"stats":{"elapsed":`)
	p.duration(totals.Elapsed)
	p.field(`,"searches":`, totals.Files)
	p.field(`,"searches_with_match":`, totals.MatchedFiles)
	p.field(`,"bytes_searched":`, totals.Bytes)
	p.field(`,"bytes_printed":`, printed)
	p.field(`,"matched_lines":`, totals.Lines)
	p.field(`,"matches":`, totals.Matches)
	p.string("}}}")
	p.endLine('\n')
}

func (p *JSON) duration(d time.Duration) {
	p.pending = fmt.Appendf(p.pending, `{"secs":%d,"nanos":%d,"human":"%.6fs"}`, d/time.Second, d%time.Second, d.Seconds())
}

func (p *JSON) field(key string, n int64) {
	p.string(key)
	p.number(n)
}

// optionalField prints null for a negative number.
func (p *JSON) optionalField(key string, n int64) {
	if n >= 0 {
		p.field(key, n)
		return
	}
	p.string(key)
	p.string("null")
}

// data prints UTF-8 as text, and anything else in base64.
func (p *JSON) data(raw []byte) {
	key, encode := `{"text":"`, appendEscaped
	if !utf8.Valid(raw) {
		key, encode = `{"bytes":"`, base64.StdEncoding.AppendEncode
	}
	p.string(key)
	for part := range slices.Chunk(raw, 3*4096) { // Base64 takes three bytes at a time.
		p.pending = encode(p.pending, part)
		p.spill()
	}
	p.string(`"}`)
}

func appendEscaped(out, text []byte) []byte {
	const shortEscapes = "........btn.fr" // This string is indexed by control character.
	for _, b := range text {
		switch {
		case b == '"' || b == '\\':
			out = append(out, '\\', b)
		case b >= ' ':
			out = append(out, b)
		case int(b) < len(shortEscapes) && shortEscapes[b] != '.':
			out = append(out, '\\', shortEscapes[b])
		default:
			out = fmt.Appendf(out, `\u%04x`, b)
		}
	}
	return out
}
