package efun

import (
	"encoding/binary"
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/reuse"
)

// This file finds the set for a list of patterns, which reg_assoc is given anew in each call.

// In a set's key, each pattern follows its length.
const lengthBytes = 8

// maxShortKey is the longest key that is built for each call, on the stack.
const maxShortKey = 256

// keySize returns the size of a list's key, or if that is past the limit, some size that is too.
func keySize(patterns []string, limit int) (size int) {
	for i := 0; i < len(patterns) && size <= limit; i++ {
		size += lengthBytes + len(patterns[i])
	}
	return size
}

// A knownList is a long list of patterns as a caller has passed it. To build and hash the key of
// 4,000 words takes ten times as long as to divide a line by them. But a caller mostly passes the very
// same strings again, and then it is enough to compare their addresses.
//
// The strings may be slices of something large, so a knownList is kept only in a sync.Pool.
type knownList struct {
	patterns []string
	entry    *entry
}

// is reports whether the patterns are the very strings of the list.
func (k *knownList) is(patterns []string) bool {
	headers := func(list []string) string {
		return unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(list))), len(list)*int(unsafe.Sizeof("")))
	}
	return headers(k.patterns) == headers(patterns)
}

// CompileSet is like Compile, for a set.
func (l Library) CompileSet(patterns []string, opt *core.Options) (*core.Set, error) {
	if keySize(patterns, maxShortKey) <= maxShortKey {
		set, _, err := l.setByKey(patterns, opt)
		return set, err
	}
	pool := &l.shared.knownLists[len(patterns)%len(l.shared.knownLists)]
	known, _ := pool.Get().(*knownList)
	if known != nil && known.is(patterns) && l.shared.cache.stillHas(known.entry, opt) {
		set := known.entry.value.(*core.Set)
		pool.Put(known)
		return set, nil
	}
	set, e, err := l.setByKey(patterns, opt)
	if e != nil {
		if known == nil {
			known = new(knownList)
		}
		clear(known.patterns)
		known.patterns = append(known.patterns[:0], patterns...)
		known.entry = e
		pool.Put(known)
	}
	return set, err
}

// setByKey looks a set up in the cache, or else compiles it. It also returns the entry, if there was one.
func (l Library) setByKey(patterns []string, opt *core.Options) (*core.Set, *entry, error) {
	cache := &l.shared.cache
	only := l.shared.config.Only
	size := keySize(patterns, cache.limit)
	if size > cache.limit { // it could not be kept
		set, err := core.CompileSet(l.limits, patterns, opt, only)
		return set, nil, err
	}
	joined := slices.Grow(make([]byte, 0, maxShortKey), size)
	for _, pattern := range patterns {
		joined = append(binary.LittleEndian.AppendUint64(joined, uint64(len(pattern))), pattern...)
	}
	e, at := cache.get(reuse.AsString(joined), opt)
	if e != nil {
		if set, ok := e.value.(*core.Set); ok {
			return set, e, nil
		}
	}
	text := string(joined)
	copies := make([]string, len(patterns))
	rest := text
	for i, pattern := range patterns {
		copies[i] = rest[lengthBytes:][:len(pattern)]
		rest = rest[lengthBytes+len(pattern):]
	}
	set, err := core.CompileSet(l.limits, copies, opt, only)
	if err == nil {
		cache.put(text, opt, at, set)
	}
	return set, nil, err
}
