package efun

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/testenv"
)

func fetch(t *testing.T, l Library, pattern string) *core.Regexp {
	re, err := l.Compile(pattern, &core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return re
}

func TestTheKeyIsThePatternAndItsOptions(t *testing.T) {
	l := NewLibrary(Config{})
	first := fetch(t, l, "a")
	folded, _ := l.Compile("a", &core.Options{Settings: syntax.Settings{IgnoreCase: true}})
	if fetch(t, l, "a") != first || folded == first {
		t.Error("the cache confuses patterns")
	}
	one, _ := l.CompileSet([]string{"a", "b"}, &core.Options{})
	same, _ := l.CompileSet([]string{"a", "b"}, &core.Options{})
	other, _ := l.CompileSet([]string{"ab", ""}, &core.Options{})
	if one != same || one == other {
		t.Error("the cache confuses sets")
	}
	if none := NewLibrary(Config{CacheBytes: -1}); fetch(t, none, "a") == fetch(t, none, "a ") || none.shared.cache.size != 0 {
		t.Error("a cache of no size keeps a pattern")
	}
}

func TestALongListThatIsChangedInPlaceGetsAnotherSet(t *testing.T) {
	l := NewLibrary(Config{})
	list := slices.Repeat([]string{"word"}, 100)
	fetchSet := func(opt core.Options) *core.Set {
		set, err := l.CompileSet(list, &opt)
		if err != nil {
			t.Fatal(err)
		}
		return set
	}
	first := fetchSet(core.Options{})
	for range 4 { // after a few calls, the list is known by its addresses
		if fetchSet(core.Options{}) != first {
			t.Fatal("the list was compiled again")
		}
	}
	if fetchSet(core.Options{Settings: syntax.Settings{IgnoreCase: true}}) == first || fetchSet(core.Options{}) != first {
		t.Error("the options were ignored")
	}
	list[99] = "ward"
	if got := fetchSet(core.Options{}).Member(99).Source(); got != "ward" {
		t.Errorf("the last pattern is %q", got)
	}
}

func TestOneOffsDoNotFlushTheRegulars(t *testing.T) {
	l := NewLibrary(Config{CacheBytes: 1 << 20})
	regular := fetch(t, l, "regular")
	fetch(t, l, "regular")
	for i := range 20000 {
		fetch(t, l, fmt.Sprint("once", i))
	}
	if fetch(t, l, "regular") != regular {
		t.Error("it was evicted")
	}
}

func TestALongRoundOfPatternsEndsUpCached(t *testing.T) {
	l, last, hits := NewLibrary(Config{}), make([]*core.Regexp, 2000), 0
	for range 5 {
		hits = 0
		for i := range last {
			re := fetch(t, l, fmt.Sprint("trigger", i))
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
	before, l := testenv.LiveHeap(2), NewLibrary(Config{CacheBytes: limit})
	for i := range 40 { // each grows to about 400 kB
		fetch(t, l, fmt.Sprint("1", strings.Repeat("[01]", 11), "[^01]|x", i)).Filter(l.limits, lines, false, func(int, []uint16) {})
		if l.shared.cache.size > limit {
			t.Fatalf("the cache counts %d bytes", l.shared.cache.size)
		}
	}
	if held := testenv.LiveHeap(2) - before; held < limit/3 || held > limit*5/4 {
		t.Errorf("the cache holds %d bytes, and counts %d", held, l.shared.cache.size)
	}
	runtime.KeepAlive(l)
}

func TestTheCacheDoesNotKeepALargeStringAlive(t *testing.T) {
	l := NewLibrary(Config{})
	before := testenv.LiveHeap(2)
	large := strings.Repeat("ab", 8<<20)
	fetch(t, l, large[:4])
	l.CompileSet([]string{large[:2], large[1:3]}, &core.Options{})
	for range 4 {
		l.CompileSet([]string{large[:300]}, &core.Options{})
	}
	if held := testenv.LiveHeap(2) - before; held > 1<<20 || len(l.shared.cache.entries) != 3 {
		t.Errorf("%d entries hold %d bytes", len(l.shared.cache.entries), held)
	}
}
