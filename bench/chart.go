//go:build linux

package main

import (
	"fmt"
	"math"
	"strings"

	"bmgrep/shift"
)

var colours = []string{"#888888", "#000000", "#e69f00", "#009e73", "#0072b2", "#d55e00"}

type svg struct{ strings.Builder }

func newSVG(width, height int) *svg {
	s := new(svg)
	fmt.Fprintf(&s.Builder, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">`+"\n", width, height)
	s.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	return s
}

func (s *svg) text(x, y float64, anchor, colour, text string) {
	fmt.Fprintf(&s.Builder, `<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s">%s</text>`+"\n", x, y, anchor, colour, text)
}

// line joins points, given as x, y, x, y...
func (s *svg) line(colour string, width float64, points ...float64) {
	fmt.Fprintf(&s.Builder, `<polyline fill="none" stroke="%s" stroke-width="%g" points="%s"/>`+"\n", colour, width, strings.Trim(fmt.Sprintf("%.1f", points), "[]"))
}

func (s *svg) bytes() []byte { return []byte(s.String() + "</svg>\n") }

func raceChart(outcomes []outcome) []byte {
	const left, top, unit, rowHeight, longest = 150.0, 50.0, 400.0, 16.0, 1.3
	bottom := top + rowHeight*float64(len(outcomes))
	s := newSVG(730, int(bottom)+10)
	s.text(left, 18, "start", "black", "bmgrep's time as a share of the fastest peer's; shorter is better")
	for _, tick := range []float64{0, 0.25, 0.5, 0.75, 1} {
		s.line("#cccccc", 1, left+tick*unit, top-6, left+tick*unit, bottom)
		s.text(left+tick*unit, top-10, "middle", "black", fmt.Sprint(tick))
	}
	for i, o := range outcomes {
		y, ratio, colour := top+rowHeight*(float64(i)+0.5), o.ratio("bmgrep"), colours[4]
		if ratio > 1 {
			colour = colours[5]
		}
		end := left + min(ratio, longest)*unit
		s.text(left-8, y+4, "end", "black", o.name)
		s.line(colour, rowHeight-5, left, y, end, y)
		s.text(end+5, y+4, "start", "black", fmt.Sprintf("%.2f", ratio))
	}
	return s.bytes()
}

// paperChart has a panel for each alphabet, with both axes logarithmic.
func paperChart(results map[int][]timing) []byte {
	const width, height, lowest, decades = 290.0, 200.0, 1.0, 4.0
	s := newSVG(740, 570)
	s.text(60, 18, "start", "black", "Nanoseconds to build one table, by the length of the pattern")
	for i, strategy := range shift.Strategies() {
		s.text(470+42*float64(i), 18, "start", colours[i%len(colours)], string(strategy))
	}
	for panel, size := range alphabets {
		left, bottom := 60+float64(panel%2)*(width+80), 260+float64(panel/2)*(height+70)
		x := func(i int) float64 { return left + width*float64(i)/float64(len(lengths)-1) }
		y := func(ns float64) float64 { return bottom - height*(math.Log10(ns)-lowest)/decades }
		s.text(left+width/2, bottom-height-10, "middle", "black", fmt.Sprint(size, " letters"))
		for ns := math.Pow(10, lowest); y(ns) >= bottom-height-1; ns *= 10 {
			s.line("#dddddd", 1, left, y(ns), left+width, y(ns))
			s.text(left-6, y(ns)+4, "end", "black", fmt.Sprint(ns))
		}
		for i, m := range lengths {
			s.text(x(i), bottom+18, "middle", "black", fmt.Sprint(m))
		}
		for n, strategy := range shift.Strategies() {
			var points []float64
			for i, times := range results[size] {
				if y(times[strategy]) >= bottom-height {
					points = append(points, x(i), y(times[strategy]))
				}
			}
			s.line(colours[n%len(colours)], 1.5, points...)
		}
	}
	return s.bytes()
}
