package document

import (
	"bmgrep/internal/source/document/markup"
	"bmgrep/internal/source/document/numfmt"
)

// readChart gives the titles of a chart as lines, and its names and values as rows. Every series repeats the
// categories, so a line is given only once.
func (p *pack) readChart(name string) {
	text := &officeText{writer: p.writer}
	p.once(map[string]bool{}, func() {
		p.scan(name, func(s *markup.Scanner) {
			switch string(s.Name) {
			case "p":
				text.element(s)
			case "v":
				p.paragraph(s.AppendContent(nil))
			case "strCache", "strLit", "lvl":
				p.readChartValues(s, false)
			case "numCache", "numLit":
				p.readChartValues(s, true)
			}
		})
	})
}

func (p *pack) readChartValues(s *markup.Scanner, areNumbers bool) {
	var format numfmt.Format
	p.startRow()
	eachInside(s, func() {
		switch string(s.Name) {
		case "formatCode":
			format = numfmt.Parse(string(s.AppendContent(nil)))
		case "pt":
			value := p.capture(func() { p.words(s.AppendContent(nil)) })
			if areNumbers {
				value = format.Append(nil, value, numfmt.Epoch1900)
			}
			p.text(value)
			p.endCells(1)
		}
	})
	p.endRow()
}
