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
	w                         *bufio.Writer
	matcher                   *matcher
	names, numbers, color     bool
	matchesOnly, invert, ansi bool
	name                      string // of the present file
}

func newPrinter(c *command, m *matcher) printer {
	p := printer{w: c.out, matcher: m, numbers: c.number, color: c.color == "always", matchesOnly: c.onlyMatching, invert: c.invert, ansi: c.ansi}
	p.names = len(c.files) > 1 || c.recursive && (len(c.files) == 0 || isFolder(c.files[0]))
	if c.withFileNames != nil {
		p.names = *c.withFileNames
	}
	if c.color == "auto" && c.outInfo != nil {
		p.color = c.outInfo.Mode()&fs.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb" && os.Getenv("NO_COLOR") == ""
	}
	return p
}

// printLine prints a selected line, or one of context.
func (p *printer) printLine(line string, number int, selected bool) (err error) {
	separator, hasMatches := "-", selected != p.invert
	if selected {
		separator = ":"
	}
	switch {
	case p.matchesOnly && !hasMatches:
		return nil
	case p.matchesOnly:
		if p.ansi {
			line = strip(line).Text
		}
		return p.matcher.eachMatch(line, func(start, end int) {
			p.prefix(number, separator)
			p.paint(matchColor, line[start:end])
			p.w.WriteByte('\n')
		})
	}
	p.prefix(number, separator)
	rest := 0
	if p.color && hasMatches && p.ansi {
		line, err = paintMatches(p.matcher, line)
	} else if p.color && hasMatches {
		err = p.matcher.eachMatch(line, func(start, end int) {
			p.w.WriteString(line[rest:start])
			p.paint(matchColor, line[start:end])
			rest = end
		})
	}
	p.w.WriteString(line[rest:])
	p.w.WriteByte('\n')
	return err
}

func (p *printer) printGap() {
	p.paint(separatorColor, "--")
	p.w.WriteByte('\n')
}

func (p *printer) printName() {
	p.paint(nameColor, p.name)
	p.w.WriteByte('\n')
}

func (p *printer) printCount(count int) {
	if p.names {
		p.field(nameColor, p.name, ":")
	}
	p.w.WriteString(strconv.Itoa(count) + "\n")
}

func (p *printer) prefix(number int, separator string) {
	if p.names {
		p.field(nameColor, p.name, separator)
	}
	if p.numbers {
		p.field(numberColor, strconv.Itoa(number), separator)
	}
}

func (p *printer) field(color, text, separator string) {
	p.paint(color, text)
	p.paint(separatorColor, separator)
}

func (p *printer) paint(color, text string) {
	if p.color {
		text = "\x1b[" + color + "m\x1b[K" + text + "\x1b[m\x1b[K"
	}
	p.w.WriteString(text)
}
