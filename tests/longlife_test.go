package tests

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/luabind"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func TestAMillionPatternsLeaveTheHeapFlat(t *testing.T) {
	const workers, limit = 8, 2 << 20
	library := mudlib.New(mudlib.Config{CacheBytes: limit})
	long := strings.Repeat("some text ", 600)
	// Every other pattern is used twice, which earns it a place, and some grow a DFA.
	inGo := func(prefix string, n int) {
		for i := range n {
			word := fmt.Sprint(prefix, i)
			lines := []string{word, "other"}
			if i%200 == 0 {
				lines[1] = long
			}
			for range 1 + i%2 {
				if result, err := library.Regexp(lines, word+"+", 0); err != nil || len(result.Lines) != 1 {
					t.Errorf("%s: got %v, %v", word, result, err)
				}
			}
		}
	}
	inLua := func(prefix string, n int) {
		L := lua.NewState()
		defer L.Close()
		luabind.OpenWith(L, luabind.Config{Library: library})
		script := `for i = 1, %d do assert(regexp("%s" .. i, "^%[2]s" .. i) and regexp("all", "a(l+)")) end`
		if err := L.DoString(fmt.Sprintf(script, n, prefix)); err != nil {
			t.Error(err)
		}
	}
	churn := func(phase string, patterns int) int64 {
		var wg sync.WaitGroup
		for w := range workers {
			wg.Add(1)
			go func() {
				defer wg.Done()
				[]func(string, int){inGo, inLua}[w%2](fmt.Sprint(phase, w, "x"), patterns/workers)
			}()
		}
		wg.Wait()
		return testenv.LiveHeap(2)
	}
	empty := testenv.LiveHeap(2)
	early, late := churn("early", 16_000), churn("late", rounds(1_000_000)) // the first fills the cache
	if late-early > limit/4 || late-empty > limit*3/2 {
		t.Errorf("the heap went from %d to %d to %d", empty, early, late)
	}
	runtime.KeepAlive(library)
}

// One collection leaves what is in a pool, and whatever that refers to.
func TestPooledScratchKeepsNoSubjectAndStaysSmall(t *testing.T) {
	for _, opt := range []regexp.Options{{}, {MaxMemory: 1}, {Syntax: regexp.ERE}, {BackRefs: true}} {
		re := engines.Backtracker.MustCompile(t, `^((a|b)*)(\1)?c*`, opt)
		before := testenv.LiveHeap(2)
		if spans := re.FindStringSubmatchIndex(strings.Repeat("ab", 50000) + strings.Repeat("-", 8<<20)); spans[1] != 100000 {
			t.Errorf("%+v: got %v", opt, spans)
		}
		if held := testenv.LiveHeap(1) - before; held > 1<<20 {
			t.Errorf("%+v: %d bytes are held", opt, held)
		}
	}
}

// The search is cancelled at each of its polls in turn, those within the building
// of the tables and their states too.
func TestACancelledSearchLeavesThePatternGood(t *testing.T) {
	t.Parallel()
	var words []string
	for i := range 150 {
		words = append(words, fmt.Sprintf("w%dq", i*31))
	}
	pattern, text := "(a|b)*a[ab]?[ab]?[ab]?("+strings.Join(words, "|")+")$", coinFlips(12000)+"aw62q"
	for _, syntax := range []regexp.Syntax{regexp.LPC, regexp.ERE} {
		for _, e := range some(engines.All, len(engines.All), testenv.Race) {
			opt := regexp.Options{Syntax: syntax}
			want := engines.Backtracker.MustCompile(t, pattern, regexp.Options{Syntax: syntax}).FindStringSubmatchIndex(text)
			for cancelAt, err := int64(1), context.Canceled; err != nil; cancelAt += 1 + cancelAt/4 {
				re, _ := e.Compile(pattern, opt)
				var spans []int
				spans, err = re.FindContext(testenv.NewCounter(cancelAt), text, regexp.Search{})
				if err == nil && !slices.Equal(spans, want) || err != nil && spans != nil {
					t.Fatalf("%s, cancelled at %d: got %v, %v", e.Name, cancelAt, spans, err)
				}
				if got := re.FindStringSubmatchIndex(text); !slices.Equal(got, want) {
					t.Fatalf("%s, after being cancelled at %d: got %v, want %v", e.Name, cancelAt, got, want)
				}
			}
		}
	}
}

func TestAnIdleScanKeepsLittle(t *testing.T) {
	text := strings.Repeat("ab", rounds(1<<16))
	for _, c := range []struct {
		pattern string
		opt     regexp.Options
	}{
		{"((a|b)*)", regexp.Options{}},
		{"((a|b)*)", regexp.Options{MaxDFA: 1}},
		{"((a|b)*)", regexp.Options{Syntax: regexp.ERE}},
		{"(a?b?c?d?e?f?g?h?)*[yz]|a", regexp.Options{MaxDFA: 1}},
		{`((ab)*)\2`, regexp.Options{BackRefs: true}},
	} {
		re, _ := regexp.CompileWith(c.pattern, c.opt)
		scanners, before := make([]*regexp.Scanner, 4), testenv.LiveHeap(2)
		for i := range scanners {
			scanners[i] = re.Scan(text, regexp.Search{})
			if !scanners[i].Next(context.Background()) {
				t.Fatalf("%q: %v", c.pattern, scanners[i].Err())
			}
		}
		if each := (testenv.LiveHeap(2) - before) / int64(len(scanners)); each > 48<<10 {
			t.Errorf("%q %+v: a scan holds %d bytes", c.pattern, c.opt, each)
		}
		runtime.KeepAlive(scanners)
	}
}

func TestMaxSetCountsAllThatASetKeeps(t *testing.T) {
	const limit = 1 << 20
	var patterns []string
	for n := 100; ; n += n / 4 {
		for len(patterns) < n {
			patterns = append(patterns, fmt.Sprintf("(north|south) gate %d.*open", len(patterns)))
		}
		set, err := regexp.CompileSet(patterns, regexp.Options{MaxSet: limit})
		if errors.Is(err, regexp.ESPACE) && n > 500 {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		text := strings.Repeat("-", 5000) + "south gate 99 is open"
		for range 20 {
			if got := scanAll(t, set.Scan(text, regexp.Search{})); len(got) != 1 || got[0][2] != 9 || len(set.Matches(text)) != 2 {
				t.Fatalf("%d patterns: got %v", n, got)
			}
		}
		if set.Size() > limit {
			t.Errorf("%d patterns take %d bytes", n, set.Size())
		}
	}
}
