package regexp

import (
	"context"

	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Hint is a place where a pattern probably does not mean what its writer thinks.
type Hint struct {
	Offset  int    // in the pattern
	Text    string // what stands there
	Message string // what that means, and what to write instead
}

// Hints lists the likely slips in a pattern: spellings from other syntaxes that
// are legal in this one but mean something else, such as \d, {2,3}, [[:alpha:]]
// and Lua's %d in LPC. It lists at most 20, and none that follow an error.
// [Options.Strict] makes the first of them an error.
func Hints(pattern string, opt Options) []Hint {
	hints, _ := HintsContext(context.Background(), pattern, opt)
	return hints
}

// HintsContext is the bounded form of [Hints]. A bad pattern is no error here.
func HintsContext(ctx context.Context, pattern string, opt Options) ([]Hint, error) {
	var config engine.Config
	if err := opt.configure(&config, false); err != nil {
		return nil, err
	}
	var meter work.Meter
	meter.Watch(ctx)
	var hints []Hint
	for _, hint := range syntax.Hints(pattern, &config.Options, &meter) {
		hints = append(hints, Hint(hint))
	}
	if _, bad := meter.Err().(*fault.Fault); meter.Err() != nil && !bad {
		return nil, meter.Err()
	}
	return hints, nil
}

// Explain shows how a pattern is read, as an indented tree in plain words. The
// wording is for people, and may change.
func Explain(pattern string, opt Options) (string, error) {
	return ExplainContext(context.Background(), pattern, opt)
}

// ExplainContext is the bounded form of [Explain].
func ExplainContext(ctx context.Context, pattern string, opt Options) (string, error) {
	var config engine.Config
	if err := opt.configure(&config, false); err != nil {
		return "", err
	}
	var meter work.Meter
	meter.Watch(ctx)
	text := syntax.Parse(pattern, &config.Options, &meter).Explain(config.MaxResult, &meter)
	if meter.Err() != nil {
		return "", publicError(meter.Err(), pattern)
	}
	return text, nil
}
