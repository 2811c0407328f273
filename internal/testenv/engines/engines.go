// Package engines lets a test run its patterns through each engine in turn.
package engines

import (
	"cmp"
	"context"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/efun"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// An Engine is the engines that a plan is to start with, and perhaps tight limits.
type Engine struct {
	Name              string
	Only              engine.Engines
	MaxDFA, MaxMemory int // if not zero, they stand in place of the test's own
}

var (
	// Backtracker is the engine of record, with no prefilter.
	Backtracker = Engine{Name: "backtracker", Only: engine.Backtracker}
	Pike        = Engine{Name: "Pike VM", Only: engine.Pike | engine.Splitter}
	DFA         = Engine{Name: "DFA", Only: engine.BackwardDFA | engine.DFA | engine.KMP}
	Memoized    = Engine{Name: "memoized backtracker", Only: engine.Memoized}
	// Cold and Warm are the product's own plans.
	Cold = Engine{Name: "cold"}
	Warm = Engine{Name: "warm", Only: ^engine.Memoized}
	// Cramped has limits so low that each engine gives up part of the way.
	Cramped = Engine{Name: "cramped", Only: DFA.Only, MaxDFA: 11 << 10, MaxMemory: 1 << 10}

	All = []Engine{
		Backtracker, Pike, DFA, Memoized, Cold, Warm,
		{Name: "DFA with the Pike VM's groups", Only: DFA.Only | Pike.Only},
		Cramped,
	}
)

// Options returns the core's options for the engine.
func (e Engine) Options(opt regexp.Options) *core.Options {
	opt.MaxDFA = cmp.Or(e.MaxDFA, opt.MaxDFA)
	opt.MaxMemory = cmp.Or(e.MaxMemory, opt.MaxMemory)
	return public.ForCore(opt)
}

// Compile is regexp.CompileWith for the engine.
func (e Engine) Compile(pattern string, opt regexp.Options) (*regexp.Regexp, error) {
	re, err := core.Compile(core.Limited(context.Background()), pattern, e.Options(opt), e.Only)
	return core.Cast[regexp.Regexp](re), public.Error(err)
}

// MustCompile is Compile for a pattern that is good.
func (e Engine) MustCompile(t testing.TB, pattern string, opt regexp.Options) *regexp.Regexp {
	t.Helper()
	re, err := e.Compile(pattern, opt)
	if err != nil {
		t.Fatalf("%s: %v", e.Name, err)
	}
	return re
}

// Library is mudlib.New for the engine.
func (e Engine) Library(config mudlib.Config) *mudlib.Library {
	c := *core.Cast[efun.Library](mudlib.New(config)).Config()
	c.Settings = e.Options(config.Options).Settings
	c.Only = e.Only
	library := efun.NewLibrary(c)
	return core.Cast[mudlib.Library](&library)
}
