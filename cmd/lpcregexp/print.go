package main

import (
	"bufio"
	"io/fs"
	"os"
	"strconv"
)

// The colours are GNU grep's.
const (
	matchColor     = "01;31"
	nameColor      = "35"
	numberColor    = "32"
	separatorColor = "36"
)

// A printer writes lines in grep's format.
type printer struct {
	w                     *bufio.Writer
	names, numbers, color bool
	matchesOnly           bool
}

func newPrinter(c *command) printer {
	p := printer{w: c.out, names: len(c.files) > 1, numbers: c.number, color: c.color == "always", matchesOnly: c.onlyMatching}
	if c.withFileNames != nil {
		p.names = *c.withFileNames
	}
	if c.color == "auto" && c.outInfo != nil {
		p.color = c.outInfo.Mode()&fs.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb" && os.Getenv("NO_COLOR") == ""
	}
	return p
}

func (p printer) printLine(name string, number int, line string, m *matcher) (err error) {
	if p.matchesOnly {
		return m.eachMatch(line, func(start, end int) {
			p.prefix(name, number)
			p.paint(matchColor, line[start:end])
			p.w.WriteByte('\n')
		})
	}
	p.prefix(name, number)
	rest := 0
	if p.color {
		err = m.eachMatch(line, func(start, end int) {
			p.w.WriteString(line[rest:start])
			p.paint(matchColor, line[start:end])
			rest = end
		})
	}
	p.w.WriteString(line[rest:])
	p.w.WriteByte('\n')
	return err
}

func (p printer) printCount(name string, count int) {
	if p.names {
		p.field(nameColor, name)
	}
	p.w.WriteString(strconv.Itoa(count) + "\n")
}

func (p printer) prefix(name string, number int) {
	if p.names {
		p.field(nameColor, name)
	}
	if p.numbers {
		p.field(numberColor, strconv.Itoa(number))
	}
}

func (p printer) field(color, text string) {
	p.paint(color, text)
	p.paint(separatorColor, ":")
}

func (p printer) paint(color, text string) {
	if p.color {
		text = "\x1b[" + color + "m\x1b[K" + text + "\x1b[m\x1b[K"
	}
	p.w.WriteString(text)
}
