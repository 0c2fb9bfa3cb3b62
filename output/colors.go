package output

import (
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/fatih/color"
)

// Colors holds changes to ripgrep's colours, as its flag --colors describes them. The zero value has none.
type Colors struct {
	looks     [colorParts]look
	isChanged [colorParts]bool
}

// The parts of the output that have a look, in the order of colorPartNames.
const (
	pathPart = iota
	linePart
	columnPart
	matchPart
	highlightPart
	colorParts
)

const (
	colorPartNames = "path line column match highlight"
	// colorNames is in the order of the terminal's codes.
	colorNames = "black red green yellow blue magenta cyan white"
	reset      = "\x1b[0m"
)

// A look is the colours and the style of one part.
type look struct {
	foreground, background           shade
	bold, italic, underline, intense bool
}

// A shade is one of the eight basic colours, counted from 1, or else the parameters of an extended one. Its
// zero value is no colour.
type shade struct {
	basic    int
	extended string
}

func basicShade(foreground color.Attribute) shade {
	return shade{basic: int(foreground-color.FgBlack) + 1}
}

// lookOf returns the look that a part has so far.
func (c *Colors) lookOf(part int) look {
	switch {
	case c.isChanged[part]:
		return c.looks[part]
	case part == pathPart && runtime.GOOS == "windows":
		return look{foreground: basicShade(color.FgCyan)}
	case part == pathPart:
		return look{foreground: basicShade(color.FgMagenta)}
	case part == linePart:
		return look{foreground: basicShade(color.FgGreen)}
	case part == matchPart:
		return look{foreground: basicShade(color.FgRed), bold: true}
	}
	return look{}
}

// Change applies one change: PART:fg:COLOUR, PART:bg:COLOUR, PART:style:STYLE or PART:none.
func (c *Colors) Change(spec string) (err error) {
	name, change, _ := strings.Cut(strings.ToLower(spec), ":")
	part := slices.Index(strings.Fields(colorPartNames), name)
	if part < 0 {
		return fmt.Errorf("%q does not start with one of: %s", spec, colorPartNames)
	}
	l := c.lookOf(part)
	switch attribute, value, _ := strings.Cut(change, ":"); attribute {
	case "none":
		l = look{}
	case "fg":
		l.foreground, err = parseShade(value)
	case "bg":
		l.background, err = parseShade(value)
	case "style":
		err = l.setStyle(value)
	default:
		err = fmt.Errorf("%q is not a change such as match:fg:blue, path:bg:0,64,0, line:style:bold or path:none", spec)
	}
	c.looks[part], c.isChanged[part] = l, true
	return err
}

func (l *look) setStyle(name string) error {
	bare, isOff := strings.CutPrefix(name, "no")
	field := map[string]*bool{"bold": &l.bold, "italic": &l.italic, "underline": &l.underline, "intense": &l.intense}[bare]
	if field == nil {
		return fmt.Errorf("%q is not bold, italic, underline or intense, with or without no before it", name)
	}
	*field = !isOff
	return nil
}

func parseShade(text string) (shade, error) {
	basic := slices.Index(strings.Fields(colorNames), text)
	if basic >= 0 {
		return shade{basic: basic + 1}, nil
	}
	numbers := strings.Split(text, ",")
	parameters := map[int]string{1: "5", 3: "2"}[len(numbers)]
	for _, number := range numbers {
		digits, isHex := strings.CutPrefix(number, "0x")
		base := 10
		if isHex {
			base = 16
		}
		value, err := strconv.ParseUint(digits, base, 8)
		if err != nil || parameters == "" {
			return shade{}, fmt.Errorf("%q is not a number up to 255, three of them with commas, or one of: %s", text, colorNames)
		}
		parameters += fmt.Sprint(";", value)
	}
	return shade{extended: parameters}, nil
}

func (l look) style() style {
	on := reset
	add := func(isSet bool, attribute color.Attribute) {
		if isSet {
			on += fmt.Sprintf("\x1b[%dm", attribute)
		}
	}
	add(l.bold, color.Bold)
	add(l.italic, color.Italic)
	add(l.underline, color.Underline)
	return style{on + l.foreground.escape(color.FgBlack, l.intense) + l.background.escape(color.BgBlack, l.intense), reset}
}

// escape returns what sets a shade as the foreground or the background, given the code of black there.
func (s shade) escape(black color.Attribute, isIntense bool) string {
	const basicColors = 8
	switch extended := int(black) + basicColors; {
	case s.extended != "":
		return fmt.Sprintf("\x1b[%d;%sm", extended, s.extended)
	case s.basic == 0:
		return ""
	case isIntense:
		return fmt.Sprintf("\x1b[%d;5;%dm", extended, basicColors+s.basic-1)
	}
	return fmt.Sprintf("\x1b[%dm", int(black)+s.basic-1)
}

// Palette returns ripgrep's colours with the changes made.
func (c Colors) Palette() Palette {
	for part := range colorParts {
		c.looks[part], c.isChanged[part] = c.lookOf(part), true
	}
	return c.Over(Palette{})
}

// Over returns a palette in which the parts that have been changed look as they do in ripgrep.
func (c Colors) Over(p Palette) Palette {
	styles := [colorParts][]*style{
		pathPart: {&p.name}, linePart: {&p.lineNumber}, columnPart: {&p.column, &p.offset},
		matchPart: {&p.selectedMatch, &p.contextMatch}, highlightPart: {&p.selectedLine},
	}
	for part, l := range c.looks {
		changed := l.style()
		if part >= matchPart && l == (look{}) { // A field is framed by resets even then, but text is not.
			changed = style{}
		}
		for i := 0; c.isChanged[part] && i < len(styles[part]); i++ {
			*styles[part][i] = changed
		}
	}
	return p
}
