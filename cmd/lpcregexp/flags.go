package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
	"golang.org/x/text/encoding"

	"github.com/lpcregexp/lpcregexp/internal/settings"
	"github.com/lpcregexp/lpcregexp/regexp"
)

var optionTable = settings.Of[regexp.Options]()

type flags struct {
	options               regexp.Options
	syntaxChosen          bool
	patterns              []string
	patternFiles          []string
	files                 []string
	script                []string // its path and its arguments
	encoding              encoding.Encoding
	color                 string
	withFileNames         *bool // nil to decide by the number of files
	include               []*regexp.Regexp
	list                  listing
	maxCount              int
	after, before, around int // lines of context; -1 unless given

	recursive, noMessages, ansi                bool
	invert, number, count, onlyMatching, quiet bool
	noHints, explain, help, version            bool

	set *pflag.FlagSet
}

// A listing says which files are named in place of their lines.
type listing uint8

const (
	listNone listing = iota
	listMatching
	listOthers
)

func parseFlags(args []string) (*flags, error) {
	// What follows the script is the script's, flags and all.
	for i, arg := range args {
		if arg == "--lua" {
			i++
		} else if !strings.HasPrefix(arg, "--lua=") {
			continue
		}
		if f := newFlags(); i < len(args) && f.parse(args[:i+1]) == nil && f.script != nil {
			if f.set.NArg() > 0 {
				return nil, errors.New("a script's arguments go after --lua SCRIPT")
			}
			f.script = append(f.script, args[i+1:]...)
			return f, nil
		}
	}
	f := newFlags()
	if err := f.parse(args); err != nil || f.help || f.version {
		return f, err
	}
	f.files = f.set.Args()
	if f.patterns == nil && f.patternFiles == nil {
		if len(f.files) == 0 {
			return nil, errors.New("no pattern given")
		}
		f.patterns = f.files[:1]
		f.files = f.files[1:]
	}
	if f.explain && len(f.files) > 0 {
		return nil, errors.New("--explain takes no files")
	}
	return f, nil
}

// parse makes up for pflag, which drops the = of -e=x where grep keeps it, and has no -2 for -C2.
func (f *flags) parse(args []string) error {
	var apart []string
	for ; len(args) > 0 && args[0] != "--"; args = args[1:] {
		if before, digits, after := f.cutDigits(args[0]); digits != "" {
			apart = append(apart, before+"C", digits)
			if after != "" {
				args = slices.Concat(args[:1], []string{"-" + after}, args[1:])
			}
			continue
		}
		flag, value, takesValue := f.cutValue(args[0])
		switch {
		case takesValue && value != "":
			apart = append(apart, flag, value)
		case takesValue && len(args) > 1:
			apart = append(apart, flag, args[1])
			args = args[1:]
		default:
			apart = append(apart, args[0])
		}
	}
	return f.set.Parse(append(apart, args...))
}

// cutDigits divides short flags, such as -n2i, around a number that is a flag itself.
func (f *flags) cutDigits(arg string) (before, digits, after string) {
	at := strings.IndexAny(arg, "0123456789")
	if at < 1 || arg[0] != '-' || arg[1] == '-' {
		return arg, "", ""
	}
	if _, _, takesValue := f.cutValue(arg[:at]); takesValue {
		return arg, "", ""
	}
	after = strings.TrimLeft(arg[at:], "0123456789")
	return arg[:at], arg[at : len(arg)-len(after)], after
}

// cutValue divides an argument after the flag in it that takes a value, if any.
func (f *flags) cutValue(arg string) (flag, value string, takesValue bool) {
	if name, isLong := strings.CutPrefix(arg, "--"); isLong {
		long := f.set.Lookup(name)
		return arg, "", long != nil && long.NoOptDefVal == ""
	}
	for i := 1; i < len(arg) && arg[0] == '-'; i++ {
		short := f.set.ShorthandLookup(arg[i : i+1])
		if short == nil {
			break
		}
		if short.NoOptDefVal == "" {
			return arg[:i+1], arg[i+1:], true
		}
	}
	return arg, "", false
}

func newFlags() *flags {
	set := pflag.NewFlagSet("lpcregexp", pflag.ContinueOnError)
	set.SortFlags = false
	f := &flags{set: set, color: "never", maxCount: math.MaxInt, after: -1, before: -1, around: -1}
	syntaxFlag := func(name, short string, syntax regexp.Syntax, usage string) {
		set.BoolFuncP(name, short, usage, func(string) error { return f.setSyntax(syntax) })
	}
	namesFlag := func(name, short string, with bool, usage string) {
		set.BoolFuncP(name, short, usage, func(string) error { f.withFileNames = &with; return nil })
	}
	listFlag := func(name, short string, list listing, usage string) {
		set.BoolFuncP(name, short, usage, func(string) error { f.list = list; return nil })
	}
	contextFlag := func(name, short string, lines *int, usage string) {
		set.FuncP(name, short, usage, func(digits string) (err error) {
			*lines, err = strconv.Atoi(digits)
			if err != nil || *lines < 0 {
				return errors.New("it must be a whole number, 0 or more")
			}
			return nil
		})
	}

	set.StringArrayVarP(&f.patterns, "regexp", "e", nil, "use `PATTERN`; may be repeated")
	set.StringArrayVarP(&f.patternFiles, "file", "f", nil, "take patterns from `FILE`, one a line")
	syntaxFlag("extended-regexp", "E", regexp.ERE, "patterns are POSIX extended")
	syntaxFlag("basic-regexp", "G", regexp.BRE, "patterns are POSIX basic, with back-references")
	syntaxFlag("fixed-strings", "F", regexp.Literal, "patterns are plain text")
	syntaxFlag("perl-regexp", "P", regexp.Perl, "patterns are Perl's, with back-references")
	set.Func("syntax", "`NAME` is lpc (the default), mudos, ere, bre, literal, perl, lua, lua-utf8, ldmud, go or wildcard", func(name string) error {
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
	listFlag("files-with-matches", "l", listMatching, "print only the names of the files with a selected line")
	listFlag("files-without-match", "L", listOthers, "print only the names of the files with none")
	set.FuncP("max-count", "m", "stop reading a file after `N` selected lines", f.setMaxCount)
	contextFlag("after-context", "A", &f.after, "also print `N` lines after each selected one")
	contextFlag("before-context", "B", &f.before, "also print `N` lines before it")
	contextFlag("context", "C", &f.around, "also print `N` lines on either side; -2 is -C2")
	set.BoolVarP(&f.recursive, "recursive", "r", false, "read the files under each folder; by default, under this one")
	set.Func("include", "read only the files whose names match `GLOB`; may be repeated", f.addInclude)
	set.BoolVarP(&f.noMessages, "no-messages", "s", false, "say nothing of files that cannot be read")
	namesFlag("with-filename", "H", true, "print each line's file name")
	namesFlag("no-filename", "h", false, "print no file names")
	set.Func("color", "mark the matches; `WHEN` is auto, always or never", f.setColor)
	set.Func("colour", "the same, for `WHEN`", f.setColor)
	set.Lookup("color").NoOptDefVal, set.Lookup("colour").NoOptDefVal = "auto", "auto"
	set.BoolP("text", "a", false, "changes nothing: no file is treated as binary")
	set.Bool("line-buffered", false, "changes nothing: lines are printed as they arrive")
	set.BoolVar(&f.ansi, "ansi", false, "match each line as a trigger sees it, without colours or controls; print it as it came")
	set.Func("encoding", "read input as `NAME`: latin1, windows-1252, gbk, big5...", func(name string) (err error) {
		f.encoding, err = findEncoding(name)
		return err
	})
	set.Func("limit", "set a limit, as in `MaxSteps=N`; may be repeated", f.setLimit)
	set.BoolVar(&f.noHints, "no-hints", false, "do not point out likely mistakes in a pattern")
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
	f.options.Syntax = syntax
	f.syntaxChosen = true
	f.options.BackRefs = f.options.BackRefs || syntax == regexp.BRE || syntax == regexp.Perl || syntax == regexp.Lua || syntax == regexp.LuaUTF8
	return nil
}

func (f *flags) setColor(when string) error {
	f.color = when
	if when != "auto" && when != "always" && when != "never" {
		return errors.New("it must be auto, always or never")
	}
	return nil
}

func (f *flags) setMaxCount(digits string) error {
	n, err := strconv.Atoi(digits)
	if err != nil {
		return errors.New("it must be a whole number")
	}
	f.maxCount = n
	if n < 0 {
		f.maxCount = math.MaxInt
	}
	return nil
}

func (f *flags) addInclude(glob string) error {
	re, err := compileGlob(glob)
	f.include = append(f.include, re)
	return err
}

// contextLines returns what -A, -B and -C come to, and whether any was given.
func (f *flags) contextLines() (before, after int, given bool) {
	lines := func(own int) int {
		if own >= 0 {
			return own
		}
		return max(f.around, 0)
	}
	return lines(f.before), lines(f.after), max(f.before, f.after, f.around) >= 0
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
