package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp"
)

type pattern struct {
	text   string
	origin string // "file:line: ", for one that comes from a file
}

// readPatterns gathers the patterns. As in grep, a line feed separates two.
func (c *command) readPatterns() ([]pattern, error) {
	var patterns []pattern
	for _, arg := range c.patterns {
		for _, text := range strings.Split(arg, "\n") {
			patterns = append(patterns, pattern{text: text})
		}
	}
	for _, path := range c.patternFiles {
		source, name, err := c.readSource(path)
		if err != nil {
			return nil, err
		}
		c.warnLoneCR(name, source)
		for i, text := range appendLines(nil, source, "\r") {
			patterns = append(patterns, pattern{text, fmt.Sprintf("%s:%d: ", name, i+1)})
		}
	}
	return patterns, nil
}

func (c *command) printHints(w io.Writer, prefix string, p pattern) {
	if c.noHints || c.options.Strict { // the error will say it
		return
	}
	if p.text == "" && p.origin != "" && (c.options.Syntax < regexp.ERE || c.options.Syntax > regexp.Literal) && !c.options.WholeLine {
		fmt.Fprintf(w, "%s%shint: a blank line is the empty pattern, which matches every line\n", prefix, p.origin)
	}
	for _, hint := range regexp.Hints(p.text, c.options) {
		fmt.Fprintf(w, "%s%shint: %s\n", prefix, p.origin, hint.Message)
	}
}

func (c *command) explainPatterns() error {
	patterns, err := c.readPatterns()
	if err != nil {
		return err
	}
	for _, p := range patterns {
		tree, err := regexp.Explain(p.text, c.options)
		c.out.WriteString(tree)
		c.printHints(c.out, "", p)
		if err != nil {
			return fmt.Errorf("%s%w", p.origin, err)
		}
	}
	return nil
}
