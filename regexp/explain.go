package regexp

import (
	"context"

	"github.com/lpcregexp/lpcregexp/internal/core"
)

// A Hint is a place where a pattern probably does not mean what its writer thinks.
type Hint struct {
	Offset  int    // in the pattern
	Text    string // what stands there
	Message string // what that means, and what to write instead
}

// Hints lists the likely mistakes in a pattern: spellings from other syntaxes that
// are legal in this one but mean something else, such as \d, {2,3}, [[:alpha:]]
// and Lua's %d in LPC. It lists at most 20, and none that follow an error.
// [Options.Strict] makes the first of them an error.
func Hints(pattern string, opt Options) []Hint {
	hints, _ := HintsContext(context.Background(), pattern, opt)
	return hints
}

// HintsContext is like [Hints], but stops with an error when ctx is
// done or a limit is reached. A bad pattern is no error here.
func HintsContext(ctx context.Context, pattern string, opt Options) ([]Hint, error) {
	found, err := core.Hints(ctx, pattern, *opt.core())
	var hints []Hint
	for _, hint := range found {
		hints = append(hints, Hint(hint))
	}
	return hints, ours(err)
}

// Explain shows how a pattern is read, as an indented tree in plain words. The
// wording is for people, and may change.
func Explain(pattern string, opt Options) (string, error) {
	return ExplainContext(context.Background(), pattern, opt)
}

// ExplainContext is like [Explain], but stops with an error when ctx is
// done or a limit is reached.
func ExplainContext(ctx context.Context, pattern string, opt Options) (string, error) {
	tree, err := core.Explain(ctx, pattern, *opt.core())
	return tree, ours(err)
}
