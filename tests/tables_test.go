package tests

import (
	"context"
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// Each of these patterns needs a new DFA state at nearly every byte.
func thrashers(n int) (patterns []*regexp.Regexp) {
	for i := range n {
		patterns = append(patterns, regexp.MustCompileWith(fmt.Sprintf(`^[ab]*?a[ab]{%d}[cd]{%d}`, 20+i%8, 1+i/8), inPerl))
	}
	return patterns
}

func totalSize(patterns []*regexp.Regexp) (size int) {
	for _, re := range patterns {
		size += re.Size()
	}
	return size
}

func TestADFAThatDoesNotPayStaysSmall(t *testing.T) {
	patterns, text := thrashers(4), coinFlips(60_000)+"-accccc"
	for _, re := range patterns {
		if re.MatchString(text) {
			t.Errorf("%v matches", re)
		}
	}
	if each := totalSize(patterns) / len(patterns); each < 64<<10 || each > 256<<10 {
		t.Errorf("a pattern keeps %d bytes", each)
	}
}

func TestAllPatternsTogetherKeepBoundedTables(t *testing.T) {
	if testenv.Race {
		t.Skip("too slow under the race detector")
	}
	// The match is known after 30,000 bytes, but all of the text counts towards what a DFA has earned.
	patterns, text := thrashers(30), coinFlips(30_000)+strings.Repeat("a", 30)+strings.Repeat("c", 2<<20)
	before := testenv.LiveHeap(2)
	for _, re := range patterns {
		if !re.MatchString(text) {
			t.Errorf("%v does not match", re)
		}
	}
	if held := testenv.LiveHeap(2) - before; held > 60<<20 || totalSize(patterns) < 80<<20 {
		t.Errorf("they built %d bytes of tables, and hold %d", totalSize(patterns), held)
	}
	runtime.KeepAlive(patterns)
}

// The Pool of the process holds a pattern's tables, and must not hold the pattern through them.
func TestAPatternWithTablesCanBeFreed(t *testing.T) {
	text := strings.Repeat("some words 12 and ", 3000)
	for _, opt := range []regexp.Options{inPerl, {Syntax: regexp.ERE}} {
		freed := make(chan bool, 1)
		func() {
			witness := new([64]byte)
			runtime.SetFinalizer(witness, func(*[64]byte) { freed <- true })
			re := engines.DFA.MustCompile(t, `^x|([a-z]+|[a-z]+ ) *([0-9]+)`, opt)
			re.OnResize(func() { witness[0]++ })
			matches := re.FindAllStringSubmatchIndex(text, -1)
			streamed := streamThrough(t, context.Background(), re, text, 100)
			if !re.MatchString("a 1") || len(matches) != 3000 || len(streamed) != 3000 || witness[0] == 0 {
				t.Fatalf("got %d and %d matches", len(matches), len(streamed))
			}
		}()
		for i := 0; i < 100 && len(freed) == 0; i++ {
			runtime.GC()
			runtime.Gosched()
		}
		if len(freed) == 0 {
			t.Errorf("%+v: the pattern is still held", opt)
		}
	}
}

func dropTables(re *regexp.Regexp) { core.Cast[core.Regexp](re).Pattern().DropTables() }

// A dropper is a context that drops a pattern's tables whenever a search polls it.
type dropper struct {
	context.Context
	re *regexp.Regexp
}

func (d dropper) Err() error {
	dropTables(d.re)
	return nil
}

// searchWhileDropping scans, filters and streams, and drops the tables at every poll and between the steps.
func searchWhileDropping(re *regexp.Regexp, lines []string) string {
	ctx := dropper{context.Background(), re}
	var answers strings.Builder
	scanner := re.Scan(lines[0], regexp.Search{})
	for i := 0; scanner.Next(ctx); i++ {
		fmt.Fprint(&answers, scanner.Spans())
		if i%3 == 2 {
			dropTables(re)
		}
	}
	hits, err := re.FilterContext(ctx, nil, lines, false)
	fmt.Fprint(&answers, scanner.Err(), hits, err)
	stream, err := re.NewStream()
	if err != nil {
		return answers.String()
	}
	take := func() {
		for stream.Next(context.Background()) {
			fmt.Fprint(&answers, stream.Spans())
		}
	}
	for i, line := range lines {
		stream.Write([]byte(line))
		take()
		if i%4 == 3 {
			dropTables(re)
		}
	}
	stream.Close()
	take()
	return answers.String()
}

func TestTheEnginesAgreeWhileTheirTablesAreDropped(t *testing.T) {
	t.Parallel()
	const goroutines = 3
	eachVocabulary(t, 25, func(t *testing.T, g *generator) {
		opt := g.options()
		pattern := g.pattern().String()
		lines := []string{g.subject(300)}
		for range 24 {
			lines = append(lines, g.subject(10))
		}
		want := searchWhileDropping(engines.Backtracker.MustCompile(t, pattern, opt), lines)
		for _, e := range []engines.Engine{engines.DFA, engines.Cold, engines.Warm, engines.Cramped} {
			re := e.MustCompile(t, pattern, opt)
			var wg sync.WaitGroup
			for range goroutines {
				wg.Add(1)
				go func() {
					defer wg.Done()
					if got := searchWhileDropping(re, lines); got != want {
						t.Errorf("%s: %q %+v on %q:\n got %v\nwant %v", e.Name, pattern, opt, lines, got, want)
					}
				}()
			}
			wg.Wait()
		}
	})
}

// The Tracker remembers a row of the table, where the next DFA may have another state.
func TestAStreamKeepsItsStateWhenItsTablesAreReplaced(t *testing.T) {
	re := engines.Warm.MustCompile(t, `abcd|wxyz`, inPerl)
	run := newStreamRun(t, re, "abcd")
	run.Write([]byte("ab"))
	run.drain()
	dropTables(re)
	streamThrough(t, context.Background(), re, "-wxyz-wx", 1)
	run.Write([]byte("c"))
	run.drain()
	run.Write([]byte("d"))
	run.drain()
	if !reflect.DeepEqual(run.matches, [][]int64{{0, 4}}) {
		t.Errorf("got %v", run.matches)
	}
}
