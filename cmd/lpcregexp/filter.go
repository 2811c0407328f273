package main

import (
	"errors"
	"fmt"
	"io"
	"os"
)

// A filter is the command's main job.
type filter struct {
	*command
	printer       printer
	matcher       *matcher
	mindsEncoding bool
	selected      bool // some line, in some file
}

// filterFiles returns the exit code, or an error that stops the job from starting.
func (c *command) filterFiles() (int, error) {
	patterns, err := c.readPatterns()
	if err != nil {
		return exitError, err
	}
	for _, p := range patterns {
		c.printHints(c.stderr, "lpcregexp: ", p)
	}
	m, err := newMatcher(patterns, c.options)
	if err != nil {
		return exitError, err
	}
	f := &filter{command: c, printer: newPrinter(c), matcher: m, mindsEncoding: m.mindsEncoding()}
	paths, failed := c.files, false
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	for _, path := range paths {
		name, err := f.filterFile(path)
		if c.out.Flush() != nil || c.quiet && f.selected {
			return exitOK, nil // run reports a write error
		}
		if err != nil {
			c.warn("%s: %v", name, withoutPath(err))
			failed = true
		}
	}
	switch {
	case failed:
		return exitError, nil
	case f.selected:
		return exitOK, nil
	}
	return exitNoMatch, nil
}

func (f *filter) filterFile(path string) (name string, err error) {
	file, name, err := f.open(path)
	if err != nil {
		return name, err
	}
	defer file.Close()
	if !f.quiet && !f.count && f.isOutput(file) {
		return name, errors.New("the input file is also the output")
	}
	r, converted := f.decode(file, name, f.encoding)
	count, err := f.filterLines(r, name, converted)
	if f.count && !f.quiet && err == nil {
		f.printer.printCount(name, count)
	}
	return name, err
}

// filterLines prints the selected lines as they come, and returns their number.
func (f *filter) filterLines(r io.Reader, name string, converted bool) (count int, err error) {
	var lines []string
	var selected []int
	mayWarn := converted || f.mindsEncoding
	blocks := newBlockScanner(r)
	for first := 1; blocks.Scan(); first += len(lines) {
		block := blocks.Text()
		if mayWarn && damaged(block, converted) {
			f.warnDamaged(name, converted)
			mayWarn = false
		}
		if first == 1 {
			f.warnLoneCR(name, block)
		}
		lines = appendLines(lines[:0], block)
		var failed int
		selected, failed, err = f.matcher.filter(selected[:0], lines, f.invert)
		count += len(selected)
		if f.selected = f.selected || count > 0; f.quiet && f.selected {
			return count, nil
		}
		for k := 0; k < len(selected) && !f.count; k++ {
			if err := f.printer.printLine(name, first+selected[k], lines[selected[k]], f.matcher); err != nil {
				return count, fmt.Errorf("line %d: %w", first+selected[k], err)
			}
		}
		if err != nil {
			return count, fmt.Errorf("line %d: %w", first+failed, err)
		}
		if err := f.out.Flush(); err != nil {
			return count, err
		}
	}
	return count, blocks.Err()
}

// isOutput reports whether a file is also where the output goes. Reading it
// would then never end.
func (f *filter) isOutput(r io.Reader) bool {
	file, ok := r.(*os.File)
	if !ok || f.outInfo == nil || !f.outInfo.Mode().IsRegular() {
		return false
	}
	info, err := file.Stat()
	return err == nil && os.SameFile(info, f.outInfo)
}
