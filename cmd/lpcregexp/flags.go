package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
	"golang.org/x/text/encoding"

	"github.com/lpcregexp/lpcregexp/internal/settings"
	"github.com/lpcregexp/lpcregexp/regexp"
)

var optionTable = settings.Of[regexp.Options]()

type flags struct {
	options       regexp.Options
	syntaxChosen  bool
	patterns      []string
	patternFiles  []string
	files         []string
	script        []string // its path and its arguments
	encoding      encoding.Encoding
	color         string
	withFileNames *bool // nil to decide by the number of files

	invert, number, count, onlyMatching, quiet bool
	noHints, explain, help, version            bool

	set *pflag.FlagSet
}

func parseFlags(args []string) (*flags, error) {
	// What follows the script is the script's, flags and all.
	for i, arg := range args {
		if arg == "--lua" {
			i++
		} else if !strings.HasPrefix(arg, "--lua=") {
			continue
		}
		if f := newFlags(); i < len(args) && f.set.Parse(args[:i+1]) == nil && f.script != nil {
			if f.set.NArg() > 0 {
				return nil, errors.New("a script's arguments go after --lua SCRIPT")
			}
			f.script = append(f.script, args[i+1:]...)
			return f, nil
		}
	}
	f := newFlags()
	if err := f.set.Parse(args); err != nil || f.help || f.version {
		return f, err
	}
	if f.files = f.set.Args(); f.patterns == nil && f.patternFiles == nil {
		if len(f.files) == 0 {
			return nil, errors.New("no pattern given")
		}
		f.patterns, f.files = f.files[:1], f.files[1:]
	}
	if f.explain && len(f.files) > 0 {
		return nil, errors.New("--explain takes no files")
	}
	return f, nil
}

func newFlags() *flags {
	set := pflag.NewFlagSet("lpcregexp", pflag.ContinueOnError)
	set.SortFlags = false
	f := &flags{set: set, color: "never"}
	syntaxFlag := func(name, short string, syntax regexp.Syntax, usage string) {
		set.BoolFuncP(name, short, usage, func(string) error { return f.setSyntax(syntax) })
	}
	namesFlag := func(name, short string, with bool, usage string) {
		set.BoolFuncP(name, short, usage, func(string) error { f.withFileNames = &with; return nil })
	}

	set.StringArrayVarP(&f.patterns, "regexp", "e", nil, "use `PATTERN`; may be repeated")
	set.StringArrayVarP(&f.patternFiles, "file", "f", nil, "take patterns from `FILE`, one a line")
	syntaxFlag("extended-regexp", "E", regexp.ERE, "patterns are POSIX extended")
	syntaxFlag("basic-regexp", "G", regexp.BRE, "patterns are POSIX basic, with back-references")
	syntaxFlag("fixed-strings", "F", regexp.Literal, "patterns are plain text")
	set.Func("syntax", "`NAME` is lpc (the default), mudos, ere, bre or literal", func(name string) error {
		var syntax regexp.Syntax
		if err := syntax.UnmarshalText([]byte(name)); err != nil {
			return err
		}
		return f.setSyntax(syntax)
	})
	for _, s := range optionTable.Switches {
		if s.Flag != "" {
			set.BoolVarP(s.In(&f.options), s.Flag, s.Short, false, s.Help)
		}
	}
	set.BoolVarP(&f.invert, "invert-match", "v", false, "select the lines that do not match")
	set.BoolVarP(&f.number, "line-number", "n", false, "print each line's number")
	set.BoolVarP(&f.count, "count", "c", false, "print only how many lines are selected")
	set.BoolVarP(&f.onlyMatching, "only-matching", "o", false, "print only the matches, one a line")
	set.BoolVarP(&f.quiet, "quiet", "q", false, "print nothing, and stop at the first line selected")
	namesFlag("with-filename", "H", true, "print each line's file name")
	namesFlag("no-filename", "h", false, "print no file names")
	set.Func("color", "mark the matches; `WHEN` is auto, always or never", f.setColor)
	set.Lookup("color").NoOptDefVal = "auto"
	set.Func("encoding", "read input as `NAME`: latin1, windows-1252, gbk, big5...", func(name string) (err error) {
		f.encoding, err = findEncoding(name)
		return err
	})
	set.Func("limit", "set a limit, as in `MaxSteps=N`; may be repeated", f.setLimit)
	set.BoolVar(&f.noHints, "no-hints", false, "do not point out likely slips in a pattern")
	set.BoolVar(&f.explain, "explain", false, "show how the pattern is read")
	set.Func("lua", "run the Lua `SCRIPT`, with the efuns and the module", func(path string) error {
		f.script = []string{path}
		return nil
	})
	set.BoolVar(&f.help, "help", false, "show this help")
	set.BoolVarP(&f.version, "version", "V", false, "show the version")
	return f
}

func (f *flags) setSyntax(syntax regexp.Syntax) error {
	if f.syntaxChosen && syntax != f.options.Syntax {
		return fmt.Errorf("the syntax is already %v", f.options.Syntax)
	}
	f.options.Syntax, f.syntaxChosen = syntax, true
	f.options.BackRefs = f.options.BackRefs || syntax == regexp.BRE
	return nil
}

func (f *flags) setColor(when string) error {
	if f.color = when; when != "auto" && when != "always" && when != "never" {
		return errors.New("it must be auto, always or never")
	}
	return nil
}

func (f *flags) setLimit(setting string) error {
	name, digits, _ := strings.Cut(strings.TrimPrefix(setting, "Options."), "=")
	var names []string
	for _, limit := range optionTable.Limits {
		if limit.Name != name {
			names = append(names, limit.Name)
			continue
		}
		n, err := strconv.Atoi(digits)
		if err != nil || n < 1 {
			return errors.New("a limit is a whole number, 1 or more")
		}
		*limit.In(&f.options) = n
		return nil
	}
	return fmt.Errorf("the limits are %s", strings.Join(names, ", "))
}

func (f *flags) usage() string {
	return `Usage: lpcregexp [flags] PATTERN [FILE...]
       lpcregexp [flags] --lua SCRIPT [ARG...]
       lpcregexp [flags] --explain PATTERN

Print the lines of each FILE, or of standard input, that match PATTERN.

` + f.set.FlagUsages() + `
The exit code is 0 if a line was selected, 1 if none was, and 2 on error.
`
}
