// Package efun is what the efuns of mudlib and luabind share: a Library with its cache of
// compiled patterns, the drivers' flags, and the rules by which a text is divided.
package efun

import (
	"cmp"
	"context"
	"strings"
	"sync"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// Config is mudlib.Config, which describes its fields, and the engines to start with.
type Config struct {
	Settings         syntax.Settings
	LineFirst, LDMud bool
	CacheBytes       int
	Only             engine.Engines
}

const defaultCacheBytes = 16 << 20

// A Library is a configuration, a cache of compiled patterns, and the Limits of its
// calls. It is three words, and is passed by value.
type Library struct {
	shared *shared
	limits core.Limits
}

// shared is what WithContext leaves as it is.
type shared struct {
	config  Config
	options core.Options    // as they were given, which is how the cache knows them
	filled  syntax.Settings // the same, with the default limits written out
	cache   cache

	knownLists [8]sync.Pool // of *knownList, by the number of its patterns
}

// NewLibrary returns a Library with an empty cache.
func NewLibrary(config Config) Library {
	s := &shared{config: config, options: core.Options{Settings: config.Settings}, filled: config.Settings}
	s.cache.limit = cmp.Or(config.CacheBytes, defaultCacheBytes)
	s.cache.usual = &s.options
	s.filled.Fill(false)
	return Library{s, core.Limited(context.Background())}
}

// WithContext returns a Library that shares l's cache, and whose calls obey ctx.
func (l Library) WithContext(ctx context.Context) Library {
	return Library{l.shared, core.Limited(ctx)}
}

// The caller must not change what these return.

// Limits returns the Limits of its calls.
func (l Library) Limits() core.Limits { return l.limits }

// Config returns the configuration that l was made with.
func (l Library) Config() *Config { return &l.shared.config }

// Options returns the options of its patterns.
func (l Library) Options() *core.Options { return &l.shared.options }

// Settings returns its settings, with every limit filled in.
func (l Library) Settings() *syntax.Settings { return &l.shared.filled }

// Compile returns a compiled pattern, from the cache if it is there.
func (l Library) Compile(pattern string, opt *core.Options) (*core.Regexp, error) {
	cache, only := &l.shared.cache, l.shared.config.Only
	if len(pattern) > cache.limit { // it could not be kept
		return core.Compile(l.limits, pattern, opt, only)
	}
	e, at := cache.get(pattern, opt)
	if e != nil {
		if re, ok := e.value.(*core.Regexp); ok {
			return re, nil
		}
	}
	text := strings.Clone(pattern) // it may be a small slice of something large
	re, err := core.Compile(l.limits, text, opt, only)
	if err == nil {
		cache.put(text, opt, at, re)
	}
	return re, err
}

// Up to these sizes, the standard library's search is linear and soon over.
const (
	shortLiteral = 32
	shortText    = 16 << 10
)

// Index returns the offset of the first literal in text, or -1, in time linear in
// the two lengths together.
func (l Library) Index(text, literal string) (int, error) {
	limits := l.Settings()
	if len(literal) <= min(shortLiteral, limits.MaxPattern) {
		if i := strings.Index(text[:min(len(text), shortText)], literal); i >= 0 || len(text) <= shortText {
			return i, nil
		}
	}
	re, err := l.Compile(literal, &core.Options{Settings: syntax.Settings{
		Syntax: syntax.Verbatim, Bytes: true, MaxPattern: limits.MaxPattern, MaxMemory: limits.MaxMemory, MaxDFA: limits.MaxDFA,
	}})
	if err != nil {
		return -1, err
	}
	span, found, err := re.Find(l.limits, make([]int, 2), text, &core.Query{})
	if !found {
		return -1, err
	}
	return span[0], nil
}
