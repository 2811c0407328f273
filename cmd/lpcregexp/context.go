package main

import "strings"

// contextLines decides which lines around the selected ones are printed, for -A, -B
// and -C, and where the gaps between them are.
type contextLines struct {
	printer       *printer
	before, after int
	marksGaps     bool
	anyPrinted    bool // in any file

	// Of the present file.
	last int      // the number of the latest line that was printed, or 0
	owed int      // how many lines are still to be printed after it
	held []string // the latest lines since then, up to before of them
}

func (c *contextLines) startFile() {
	c.last = 0
	c.owed = 0
	c.held = c.held[:0]
}

// pass takes lines that are not selected, of which the first has the number given.
func (c *contextLines) pass(lines []string, number int) error {
	for ; c.owed > 0 && len(lines) > 0; lines, number = lines[1:], number+1 {
		c.owed--
		if err := c.print(lines[0], number, false); err != nil {
			return err
		}
	}
	for _, line := range lines[max(len(lines)-c.before, 0):] {
		c.held = append(c.held, strings.Clone(line)) // its block will be overwritten
	}
	c.held = c.held[max(len(c.held)-c.before, 0):]
	return nil
}

// show takes a selected line.
func (c *contextLines) show(line string, number int) error {
	for i, earlier := range c.held {
		if err := c.print(earlier, number-len(c.held)+i, false); err != nil {
			return err
		}
	}
	c.held = c.held[:0]
	c.owed = c.after
	return c.print(line, number, true)
}

func (c *contextLines) print(line string, number int, selected bool) error {
	if c.marksGaps && c.anyPrinted && (c.last == 0 || number > c.last+1) {
		c.printer.printGap()
	}
	c.last = number
	c.anyPrinted = true
	return atLine(number, c.printer.printLine(line, number, selected))
}
