package main

import (
	"bytes"
	"fmt"
	"html"
	"math"
)

// drawChart draws the filter table as SVG: a row for each workload, and a mark
// for each engine on a logarithmic scale of time.
func drawChart(t *table, peers int) []byte {
	const (
		width, left, right = 760, 130, 24
		top, rowHeight     = 74, 24
		decades            = 4.3
	)
	colors := []string{"#d1242f", "#0969da", "#1a7f37", "#8250df", "#bf8700", "#57606a"}
	bottom := top + rowHeight*len(t.rows)
	x := func(ns float64) float64 {
		return left + (width-left-right)*min(max(math.Log10(ns)/decades, 0), 1)
	}
	var svg bytes.Buffer
	text := func(x float64, y int, anchor, s string) {
		fmt.Fprintf(&svg, "<text x=\"%.0f\" y=\"%d\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, html.EscapeString(s))
	}
	line := func(x1 float64, y1 int, x2 float64, y2 int) {
		fmt.Fprintf(&svg, "<path d=\"M%.0f %dL%.0f %d\" stroke=\"#e1e4e8\"/>\n", x1, y1, x2, y2)
	}
	mark := func(x float64, y, engine int) {
		if engine == 0 {
			fmt.Fprintf(&svg, "<path d=\"M%.1f %dl7 7-7 7-7-7z\" fill=\"%s\"/>\n", x, y-7, colors[0])
		} else {
			fmt.Fprintf(&svg, "<circle cx=\"%.1f\" cy=\"%d\" r=\"4.5\" fill=\"%s\" opacity=\".8\"/>\n", x, y, colors[engine])
		}
	}

	fmt.Fprintf(&svg, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" font-family=\"sans-serif\" font-size=\"13\">\n", width, bottom+30)
	svg.WriteString("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n")
	text(left, 24, "start", "Nanoseconds a line to filter (log scale; further left is faster)")
	for decade := range 5 {
		ns := math.Pow10(decade)
		line(x(ns), top-8, x(ns), bottom)
		text(x(ns), bottom+18, "middle", format(ns))
	}
	for i, name := range t.names {
		y := top + i*rowHeight + rowHeight/2
		line(left, y, width-right, y)
		text(left-12, y+4, "end", name)
	}
	for engine := peers; engine >= 0; engine-- {
		column := engine + min(engine, 1)*(ourColumns-1) // our other syntaxes are not drawn
		legend := float64(left + 6 + engine*102)
		mark(legend, 46, engine)
		text(legend+11, 50, "start", t.columns[1+column])
		for i, row := range t.rows {
			if !math.IsNaN(row[column]) {
				mark(x(row[column]), top+i*rowHeight+rowHeight/2, engine)
			}
		}
	}
	svg.WriteString("</svg>\n")
	return svg.Bytes()
}
