// Package mudlib has the regular-expression functions of LPC, the language in which MUDs
// are written. LPC calls a function that is built into the game's driver an efun.
//
//	result, err := mudlib.Regexp([]string{"north", "sword", "south"}, "th$", mudlib.Indices)
//	result.Lines   // ["north" "south"]
//	result.Mixed() // [1 "north" 3 "south"]
//
// An efun takes its pattern as text, and finds the compiled form in a cache of
// bounded size. The package's functions share one cache and use the syntax of LPC's
// manual page for regexp(). A [Library] has the same functions as methods, with a syntax,
// limits, cache and context of the host's choosing; ported mudlib code wants
// New([MudOS]()) or New([LDMud]()).
//
// All of it is safe for concurrent use, and none of it changes its arguments.
package mudlib

import (
	"context"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/efun"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// A Library is the efuns with one configuration and one cache. Make one with [New].
type Library struct {
	inner efun.Library
}

func (l *Library) core() efun.Library { return l.inner }

var std = New(Config{})

// New returns a Library with an empty cache.
func New(config Config) *Library {
	return &Library{efun.NewLibrary(efun.Config{
		Settings: public.ForCore(config.Options).Settings, LineFirst: config.LineFirst, LDMud: config.LDMud, CacheBytes: config.CacheBytes,
	})}
}

// WithContext returns a Library that shares l's cache, and whose calls stop
// with ctx's error within a few milliseconds of ctx being done. It is cheap
// enough to call for each use.
func (l *Library) WithContext(ctx context.Context) *Library {
	return &Library{l.core().WithContext(ctx)}
}

// Config returns the configuration that l was made with.
func (l *Library) Config() Config {
	c := l.core().Config()
	return Config{Options: public.Options(c.Settings), LineFirst: c.LineFirst, CacheBytes: c.CacheBytes, LDMud: c.LDMud}
}

// Compile returns a compiled pattern, from the cache if it is there. The
// options stand in place of the Library's. The result is shared, so its
// OnResize and UnmarshalText are not for the caller.
func (l *Library) Compile(pattern string, opt regexp.Options) (*regexp.Regexp, error) {
	re, err := l.core().Compile(pattern, public.ForCore(opt))
	return core.Cast[regexp.Regexp](re), public.Error(err)
}

// CompileSet is like [Library.Compile], for a set.
func (l *Library) CompileSet(patterns []string, opt regexp.Options) (*regexp.Set, error) {
	set, err := l.core().CompileSet(patterns, public.ForCore(opt))
	return core.Cast[regexp.Set](set), public.Error(err)
}
