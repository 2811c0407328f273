package main

import "strings"

// A window decides which lines around the selected ones are printed, for -A, -B
// and -C, and where the gaps between them are.
type window struct {
	printer       *printer
	before, after int
	marksGaps     bool
	anyPrinted    bool // in any file

	// Of the present file.
	last int      // the number of the latest line that was printed, or 0
	owed int      // how many lines are still to be printed after it
	held []string // the latest lines since then, up to before of them
}

func (w *window) startFile() { w.last, w.owed, w.held = 0, 0, w.held[:0] }

// pass takes lines that are not selected, of which the first has the number given.
func (w *window) pass(lines []string, number int) error {
	for ; w.owed > 0 && len(lines) > 0; lines, number = lines[1:], number+1 {
		w.owed--
		if err := w.print(lines[0], number, false); err != nil {
			return err
		}
	}
	for _, line := range lines[max(len(lines)-w.before, 0):] {
		w.held = append(w.held, strings.Clone(line)) // its block will be overwritten
	}
	w.held = w.held[max(len(w.held)-w.before, 0):]
	return nil
}

// show takes a selected line.
func (w *window) show(line string, number int) error {
	for i, earlier := range w.held {
		if err := w.print(earlier, number-len(w.held)+i, false); err != nil {
			return err
		}
	}
	w.held, w.owed = w.held[:0], w.after
	return w.print(line, number, true)
}

func (w *window) print(line string, number int, selected bool) error {
	if w.marksGaps && w.anyPrinted && (w.last == 0 || number > w.last+1) {
		w.printer.printGap()
	}
	w.last, w.anyPrinted = number, true
	return atLine(number, w.printer.printLine(line, number, selected))
}
