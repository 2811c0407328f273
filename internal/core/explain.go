package core

import (
	"context"

	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file says things of a pattern that need no search.

// parsing prepares to parse outside a compile.
func parsing(ctx context.Context, opt *Options) (*work.Meter, error) {
	if problem := opt.Fill(false); problem != "" {
		return nil, Invalid("", problem)
	}
	meter := new(work.Meter)
	meter.SetLimits(Limited(ctx))
	return meter, nil
}

// Hints lists the likely mistakes in a pattern. A bad pattern is no error here.
func Hints(ctx context.Context, pattern string, opt Options) ([]syntax.Hint, error) {
	meter, err := parsing(ctx, &opt)
	if err != nil {
		return nil, err
	}
	hints := syntax.Hints(pattern, &opt, meter)
	if _, bad := meter.Err().(*fault.Fault); meter.Err() != nil && !bad {
		return nil, meter.Err()
	}
	return hints, nil
}

// Explain shows how a pattern is read.
func Explain(ctx context.Context, pattern string, opt Options) (string, error) {
	meter, err := parsing(ctx, &opt)
	if err != nil {
		return "", err
	}
	text := syntax.Parse(pattern, &opt, meter).Explain(opt.MaxResult, meter)
	if meter.Err() != nil {
		return "", WithPattern(meter.Err(), pattern)
	}
	return text, nil
}

// DependsOnEncoding reports whether what a good pattern matches could depend on what the
// bytes beyond ASCII mean.
func DependsOnEncoding(pattern string, opt Options) bool {
	meter, err := parsing(context.Background(), &opt)
	if err != nil {
		return false
	}
	tree := syntax.Parse(pattern, &opt, meter)
	return meter.Err() == nil && tree.DependsOnEncoding()
}
