package testenv

import (
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// Tree parses a pattern that is good, with back-references allowed.
func Tree(t testing.TB, s syntax.Syntax, pattern string) syntax.Tree {
	t.Helper()
	opt := syntax.Options{Settings: syntax.Settings{Syntax: s, BackRefs: true}}
	meter := new(work.Meter)
	opt.Fill(false)
	tree := syntax.Parse(pattern, &opt, meter)
	if meter.Err() != nil {
		t.Fatalf("%q: %v", pattern, meter.Err())
	}
	return tree
}
