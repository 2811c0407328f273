package main

import (
	"bytes"
	"fmt"
	"html"
	"math"
)

// A spreadRow is the ratios of one kind of work, in ascending order.
type spreadRow struct {
	name   string
	ratios []ratio
}

// drawChart draws a histogram of each row's ratios as SVG, on one logarithmic scale.
func drawChart(rows []spreadRow) []byte {
	const (
		width, left, right, top, rowHeight  = 760, 210, 20, 40, 70
		firstOctave, octaves, barsPerOctave = -1, 10, 6
	)
	bottom := top + rowHeight*len(rows)
	x := func(octave float64) float64 { return left + (width-left-right)*(octave-firstOctave)/octaves }
	var svg bytes.Buffer
	text := func(x float64, y int, anchor, s string) {
		fmt.Fprintf(&svg, "<text x=\"%.0f\" y=\"%d\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, html.EscapeString(s))
	}
	fmt.Fprintf(&svg, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" font-family=\"sans-serif\" font-size=\"13\">\n", width, bottom+30)
	svg.WriteString("<path d=\"M0 0H9999V9999H0z\" fill=\"#fff\"/>\n")
	text(left, 24, "start", "Real patterns, by how many times as fast as Go's regexp they run")
	for octave := firstOctave; octave <= firstOctave+octaves; octave++ {
		colour := map[bool]string{true: "#d1242f", false: "#e1e4e8"}[octave == 0]
		fmt.Fprintf(&svg, "<path d=\"M%.0f %dV%d\" stroke=\"%s\"/>\n", x(float64(octave)), top, bottom, colour)
		text(x(float64(octave)), bottom+18, "middle", fmt.Sprint(math.Exp2(float64(octave))))
	}
	for i, row := range rows {
		var bars [octaves * barsPerOctave]int
		tallest, base := 1, top+(i+1)*rowHeight
		for _, r := range row.ratios {
			k := min(max(int((math.Log2(r.times)-firstOctave)*barsPerOctave), 0), len(bars)-1)
			bars[k]++
			tallest = max(tallest, bars[k])
		}
		text(left-12, base-rowHeight/3, "end", row.name)
		for k, count := range bars {
			if height := (count*(rowHeight-10) + tallest - 1) / tallest; count > 0 {
				fmt.Fprintf(&svg, "<rect x=\"%.0f\" y=\"%d\" width=\"8\" height=\"%d\" fill=\"#0969da\"/>\n", x(firstOctave+float64(k)/barsPerOctave), base-height, height)
			}
		}
	}
	svg.WriteString("</svg>\n")
	return svg.Bytes()
}
