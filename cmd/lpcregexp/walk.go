package main

import (
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// inputs yields the path of each file to read, or of a folder that cannot be
// listed and the error.
func (c *command) inputs() iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		switch {
		case len(c.files) == 0 && c.recursive:
			c.walk(".", "", yield)
		case len(c.files) == 0:
			yield("-", nil)
		}
		for _, name := range c.files {
			more := true
			switch info, err := os.Stat(name); {
			case name == "-" || err != nil:
				more = yield(name, nil)
			case c.recursive && info.IsDir():
				more = c.walk(name, strings.TrimRight(filepath.ToSlash(name), "/")+"/", yield)
			case info.IsDir() || c.includes(name):
				more = yield(name, nil)
			}
			if !more {
				return
			}
		}
	}
}

// walk yields the regular files under a folder, each as prefix and its name. As
// in grep, it follows no symbolic link that it finds there.
func (c *command) walk(folder, prefix string, yield func(string, error) bool) bool {
	entries, err := os.ReadDir(folder)
	if err != nil && !yield(folder, err) {
		return false
	}
	for _, entry := range entries {
		more := true
		switch name := prefix + entry.Name(); {
		case entry.IsDir():
			more = c.walk(name, name+"/", yield)
		case !entry.Type().IsRegular() || !c.includes(entry.Name()):
		case name == "-": // not standard input
			more = yield("./-", nil)
		default:
			more = yield(name, nil)
		}
		if !more {
			return false
		}
	}
	return true
}

// includes reports whether --include allows a path, or some tail of it.
func (c *command) includes(name string) bool {
	name = filepath.ToSlash(name)
	return c.include == nil || slices.ContainsFunc(c.include, func(glob *regexp.Regexp) bool { return glob.MatchString(name) })
}

func isFolder(name string) bool {
	info, err := os.Stat(name)
	return name != "-" && err == nil && info.IsDir()
}
