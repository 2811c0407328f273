// Package mudlib is LPC's regular-expression efuns, for Go.
//
//	result, err := mudlib.Regexp([]string{"north", "sword", "south"}, "th$", mudlib.Indices)
//	result.Lines   // ["north" "south"]
//	result.Mixed() // [1 "north" 3 "south"]
//
// An efun takes its pattern as text, and finds the compiled form in a cache of
// bounded size. The package's functions share one cache and use the LPC
// manual's syntax. A [Library] has the same functions as methods, with a syntax,
// limits, cache and context of the host's choosing; ported mudlib code wants
// New([MudOS]()) or New([LDMud]()).
//
// All of it is safe for concurrent use, and none of it changes its arguments.
package mudlib

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"
	"strings"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/settings"
	"github.com/lpcregexp/lpcregexp/regexp"
)

const defaultCacheBytes = 16 << 20

// A Library is the efuns with one configuration and one cache. Make one with [New].
type Library struct {
	*shared
	ctx context.Context
}

// shared is what WithContext leaves as it is.
type shared struct {
	config Config
	filled regexp.Options // config.Options, with the default limits written out
	driver driver
	cache  cache
}

var (
	optionTable = settings.Of[regexp.Options]()
	std         = New(Config{})
)

// New returns a Library with an empty cache.
func New(config Config) *Library {
	s := &shared{config: config, filled: config.Options, driver: config.driver()}
	s.cache.limit = cmp.Or(config.CacheBytes, defaultCacheBytes)
	optionTable.Fill(&s.filled, false)
	return &Library{s, context.Background()}
}

// WithContext returns a Library that shares l's cache, and whose calls stop
// with ctx's error within a few milliseconds of ctx being done. It is cheap
// enough to call for each use.
func (l *Library) WithContext(ctx context.Context) *Library {
	return &Library{l.shared, ctx}
}

// Config returns the configuration that l was made with.
func (l *Library) Config() Config { return l.config }

// Compile returns a compiled pattern, from the cache if it is there. The
// options stand in place of the Library's. The result is shared, so its
// OnResize and UnmarshalText are not for the caller.
func (l *Library) Compile(pattern string, opt regexp.Options) (*regexp.Regexp, error) {
	return l.compile(pattern, &opt)
}

func (l *Library) compile(pattern string, opt *regexp.Options) (*regexp.Regexp, error) {
	if len(pattern) > l.cache.limit { // it could not be kept
		return regexp.CompileContext(l.ctx, pattern, *opt)
	}
	cached, at := l.cache.get(pattern, opt)
	if re, ok := cached.(*regexp.Regexp); ok {
		return re, nil
	}
	text := strings.Clone(pattern) // it may be a small slice of something large
	re, err := regexp.CompileContext(l.ctx, text, *opt)
	if err == nil {
		l.cache.put(text, opt, at, re)
	}
	return re, err
}

// CompileSet is like [Library.Compile], for a set.
func (l *Library) CompileSet(patterns []string, opt regexp.Options) (*regexp.Set, error) {
	return l.compileSet(patterns, &opt)
}

func (l *Library) compileSet(patterns []string, opt *regexp.Options) (*regexp.Set, error) {
	size := 0
	for _, pattern := range patterns {
		size += lengthBytes + len(pattern)
		if size > l.cache.limit { // it could not be kept
			return regexp.CompileSetContext(l.ctx, patterns, *opt)
		}
	}
	joined := slices.Grow(make([]byte, 0, 256), size)
	for _, pattern := range patterns {
		joined = append(binary.LittleEndian.AppendUint64(joined, uint64(len(pattern))), pattern...)
	}
	cached, at := l.cache.get(unsafe.String(unsafe.SliceData(joined), size), opt)
	if set, ok := cached.(*regexp.Set); ok {
		return set, nil
	}
	text := string(joined)
	copies, rest := make([]string, len(patterns)), text
	for i, pattern := range patterns {
		copies[i], rest = rest[lengthBytes:][:len(pattern)], rest[lengthBytes+len(pattern):]
	}
	set, err := regexp.CompileSetContext(l.ctx, copies, *opt)
	if err == nil {
		l.cache.put(text, opt, at, set)
	}
	return set, err
}

// In a set's key, each pattern follows its length.
const lengthBytes = 8
