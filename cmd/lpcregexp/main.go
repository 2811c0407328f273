// Lpcregexp filters lines as grep does, runs Lua scripts that use the efuns, and
// explains patterns.
//
//	lpcregexp [flags] PATTERN [FILE...]
//	lpcregexp [flags] --lua SCRIPT [ARG...]
//	lpcregexp [flags] --explain PATTERN
//
// Patterns are in the LPC syntax unless a flag says otherwise. The exit code is 0
// if a line was selected, 1 if none was, and 2 if there was an error. Run
// lpcregexp --help for the flags.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime/debug"
	"syscall"
)

const (
	exitOK = iota
	exitNoMatch
	exitError
)

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// A command is one run of the program.
type command struct {
	*flags
	stdin   io.Reader
	stderr  io.Writer
	out     *bufio.Writer // standard output; it keeps its first error
	outInfo fs.FileInfo   // nil unless standard output is a file or a device
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := &command{stdin: stdin, stderr: stderr, out: bufio.NewWriterSize(stdout, 64<<10)}
	if file, ok := stdout.(*os.File); ok {
		c.outInfo, _ = file.Stat()
	}
	var err error
	c.flags, err = parseFlags(args)
	if err != nil {
		c.warn("%v\nRun lpcregexp --help for the usage.", err)
		return exitError
	}
	code := exitOK
	switch {
	case c.help:
		c.out.WriteString(c.usage())
	case c.version:
		fmt.Fprintln(c.out, "lpcregexp", version())
	case c.script != nil:
		err = c.runScript()
	case c.explain:
		err = c.explainPatterns()
	default:
		code, err = c.filterFiles()
	}
	if failed := c.out.Flush(); errors.Is(failed, syscall.EPIPE) {
		return code // the reader has all that it wants
	} else if failed != nil {
		err = fmt.Errorf("write error: %w", withoutPath(failed))
	}
	if err != nil {
		c.warn("%v", err)
		return exitError
	}
	return code
}

func (c *command) warn(format string, args ...any) {
	fmt.Fprintf(c.stderr, "lpcregexp: "+format+"\n", args...)
}

// withoutPath drops the system call and path from an error, for a message that
// names the file itself.
func withoutPath(err error) error {
	var inPath *fs.PathError
	if errors.As(err, &inPath) {
		return inPath.Err
	}
	return err
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
