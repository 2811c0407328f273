package mudlib

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func cached(t *testing.T, l *Library, pattern string) *regexp.Regexp {
	re, err := l.Compile(pattern, regexp.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return re
}

func TestTheKeyIsThePatternAndItsOptions(t *testing.T) {
	l := New(Config{})
	first := cached(t, l, "a")
	folded, _ := l.Compile("a", regexp.Options{IgnoreCase: true})
	if cached(t, l, "a") != first || folded == first {
		t.Error("the cache confuses patterns")
	}
	one, _ := l.CompileSet([]string{"a", "b"}, regexp.Options{})
	same, _ := l.CompileSet([]string{"a", "b"}, regexp.Options{})
	other, _ := l.CompileSet([]string{"ab", ""}, regexp.Options{})
	if one != same || one == other {
		t.Error("the cache confuses sets")
	}
	if none := New(Config{CacheBytes: -1}); cached(t, none, "a") == cached(t, none, "a ") || none.cache.size != 0 {
		t.Error("a cache of no size keeps a pattern")
	}
}

func TestOneOffsDoNotFlushTheRegulars(t *testing.T) {
	l := New(Config{CacheBytes: 1 << 20})
	regular := cached(t, l, "regular")
	cached(t, l, "regular")
	for i := range 20000 {
		cached(t, l, fmt.Sprint("once", i))
	}
	if cached(t, l, "regular") != regular {
		t.Error("it was evicted")
	}
}

func TestALongRoundOfPatternsEndsUpCached(t *testing.T) {
	l, last, hits := New(Config{}), make([]*regexp.Regexp, 2000), 0
	for range 5 {
		hits = 0
		for i := range last {
			re := cached(t, l, fmt.Sprint("trigger", i))
			if re == last[i] {
				hits++
			}
			last[i] = re
		}
	}
	if hits < len(last)*95/100 {
		t.Errorf("the fifth round had %d hits of %d", hits, len(last))
	}
}

func TestTheLimitCountsDFAStates(t *testing.T) {
	const limit = 2 << 20
	r, lines := rand.New(rand.NewPCG(1, 1)), make([]string, 500)
	for i := range lines {
		lines[i] = fmt.Sprintf("%b", r.Uint32())
	}
	before, l := testenv.LiveHeap(2), New(Config{CacheBytes: limit})
	for i := range 40 { // each grows to about 400 kB
		l.Regexp(lines, fmt.Sprint("1", strings.Repeat("[01]", 11), "[^01]|x", i), 0)
		if l.cache.size > limit {
			t.Fatalf("the cache counts %d bytes", l.cache.size)
		}
	}
	if held := testenv.LiveHeap(2) - before; held < limit/3 || held > limit*5/4 {
		t.Errorf("the cache holds %d bytes, and counts %d", held, l.cache.size)
	}
	runtime.KeepAlive(l)
}

func TestTheCacheDoesNotKeepALargeStringAlive(t *testing.T) {
	l := New(Config{})
	before := testenv.LiveHeap(2)
	large := strings.Repeat("ab", 8<<20)
	l.Regexp(nil, large[:4], 0)
	l.RegAssoc("", []string{large[:2], large[1:3]})
	if held := testenv.LiveHeap(2) - before; held > 1<<20 || len(l.cache.entries) != 2 {
		t.Errorf("%d entries hold %d bytes", len(l.cache.entries), held)
	}
}
