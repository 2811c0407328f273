package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/lpcregexp/lpcregexp/internal/ansi"
)

// A filter is the command's main job.
type filter struct {
	*command
	matcher           *matcher
	printer           printer
	context           contextLines
	blocks            blockReader
	batch             batch
	stripped          []string   // with --ansi, what a trigger sees of the batch's lines
	style             ansi.Style // with --ansi and colour, what the lines of the file have set so far
	dependsOnEncoding bool
	printsLines       bool
	enough            int   // how many selected lines settle a file
	selected          bool  // some line, in some file
	lastEnd           int64 // in the present file, of the last line that -m allows
}

// filterFiles returns the exit code, or an error that stops the job from starting.
func (c *command) filterFiles() (int, error) {
	f, err := c.newFilter()
	if err != nil {
		return exitError, err
	}
	if c.maxCount == 0 && c.list != listOthers {
		return exitNoMatch, nil
	}
	failed := false
	for path, err := range c.inputs() {
		if err == nil {
			path, err = f.filterFile(path)
		}
		if c.out.Flush() != nil || c.quiet && f.selected {
			return exitOK, nil // run reports a write error
		}
		failed = failed || err != nil
		if unreadable := new(fs.PathError); err != nil && !(c.noMessages && errors.As(err, &unreadable)) {
			c.warn("%s: %v", path, withoutPath(err))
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

func (c *command) newFilter() (*filter, error) {
	patterns, err := c.readPatterns()
	if err != nil {
		return nil, err
	}
	for _, p := range patterns {
		c.printHints(c.stderr, "lpcregexp: ", p)
	}
	m, err := newMatcher(patterns, c.options)
	if err != nil {
		return nil, err
	}
	f := &filter{command: c, matcher: m, printer: newPrinter(c, m), dependsOnEncoding: m.dependsOnEncoding(), enough: c.maxCount}
	if c.quiet || c.list != listNone {
		f.enough = min(f.enough, 1)
	}
	f.printsLines = !c.quiet && c.list == listNone && !c.count
	f.context.printer = &f.printer
	if f.printsLines {
		f.context.before, f.context.after, f.context.marksGaps = c.contextLines()
	}
	return f, nil
}

func (f *filter) filterFile(path string) (name string, err error) {
	file, name, err := f.open(path)
	if err != nil {
		return name, err
	}
	defer file.Close()
	if f.printsLines && f.enough > 1 && f.isOutput(file) {
		return name, errors.New("the input file is also the output")
	}
	f.printer.name = name
	count := 0
	if f.enough > 0 {
		r, converted := f.decode(file, name, f.encoding)
		count, err = f.filterLines(r, name, converted)
		if err == nil && path == "-" && count == f.maxCount && !converted {
			err = f.giveBack(r)
		}
	}
	f.selected = f.selected || count > 0
	switch {
	case err != nil || f.quiet:
	case f.list == listMatching && count > 0, f.list == listOthers && count == 0:
		f.printer.printName()
	case f.list == listNone && f.count:
		f.printer.printCount(count)
	}
	return name, err
}

// giveBack leaves standard input just past the last line selected, if it can seek,
// so that another program can go on from there.
func (f *filter) giveBack(r io.Reader) error {
	seeker, ok := f.stdin.(io.Seeker)
	if !ok {
		return nil
	}
	if _, err := seeker.Seek(0, io.SeekCurrent); err != nil { // a pipe or a terminal
		return nil
	}
	unread := f.blocks.offset + int64(len(f.blocks.buf)) - f.lastEnd
	if buffered, ok := r.(*bufio.Reader); ok {
		unread += int64(buffered.Buffered())
	}
	_, err := seeker.Seek(-unread, io.SeekCurrent)
	return err
}

// filterLines prints the selected lines as they come, and returns their number.
func (f *filter) filterLines(r io.Reader, name string, converted bool) (count int, err error) {
	var selected []int
	mayWarn := converted || f.dependsOnEncoding
	b := &f.batch
	f.blocks.reset(r)
	f.context.startFile()
	f.style = ansi.Style{}
	b.next = 1
	for count < f.enough || f.context.owed > 0 {
		block, err := f.blocks.next()
		if err == io.EOF {
			break
		} else if err != nil {
			return count, err
		}
		if mayWarn && damaged(block, converted) {
			f.warnDamaged(name, converted)
			mayWarn = false
		}
		if b.next == 1 {
			f.warnLoneCR(name, block)
		}
		var failed int
		selected, failed, err = f.matcher.filter(selected[:0], f.takeLines(block), f.invert)
		if len(selected) >= f.enough-count {
			selected, err = selected[:f.enough-count], nil
		} else if err != nil {
			b.lines = b.lines[:failed]
		}
		count += len(selected)
		if count == f.maxCount && len(selected) > 0 {
			f.lastEnd = f.blocks.offset + int64(b.endOf(selected[len(selected)-1]))
		}
		if err := f.printLines(selected); err != nil {
			return count, err
		}
		if err != nil {
			return count, atLine(b.numberOf(failed), err)
		}
	}
	return count, nil
}

// takeLines makes the batch the lines of a block that could be printed, and returns what the patterns see of each.
func (f *filter) takeLines(block string) []string {
	switch b := &f.batch; {
	case f.ansi:
		b.takeAll(block, "")
		f.stripped = appendStripped(f.stripped[:0], b.lines)
		if f.printsLines && f.printer.color && !f.printer.matchesOnly {
			carryStyles(b.lines, &f.style)
		}
		return f.stripped
	case f.invert || f.context.marksGaps:
		b.takeAll(block, "\r")
	default:
		b.takeCandidates(block, f.matcher.indexLiteral)
	}
	return f.batch.lines
}

// printLines prints the selected lines of the batch, and the context that is due.
func (f *filter) printLines(selected []int) error {
	if !f.printsLines {
		return nil
	}
	b, next := &f.batch, 0
	for _, i := range selected {
		if err := f.context.pass(b.lines[next:i], b.first+next); err != nil {
			return err
		}
		if err := f.context.show(b.lines[i], b.numberOf(i)); err != nil {
			return err
		}
		next = i + 1
	}
	if err := f.context.pass(b.lines[next:], b.first+next); err != nil {
		return err
	}
	return f.out.Flush()
}

func atLine(number int, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("line %d: %w", number, err)
}

// isOutput reports whether a file is also where the output goes. Reading it
// would then never end.
func (f *filter) isOutput(r io.Reader) bool {
	if stdin, ok := r.(keptOpen); ok {
		r = stdin.Reader
	}
	file, ok := r.(*os.File)
	if !ok || f.outInfo == nil || !f.outInfo.Mode().IsRegular() {
		return false
	}
	info, err := file.Stat()
	return err == nil && os.SameFile(info, f.outInfo)
}
