package engine

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/memory"
	"github.com/lpcregexp/lpcregexp/internal/stream/reach"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// shortWords is 3 KB on which the patterns of this file find nothing, and the backtracker works hard.
var shortWords = func() string {
	r := rand.New(rand.NewPCG(1, 1))
	var text strings.Builder
	for text.Len() < 3000 {
		for range 2 + r.IntN(7) {
			text.WriteByte('a' + byte(r.IntN(26)))
		}
		text.WriteByte(' ')
	}
	return text.String()
}()

func compileIn(t *testing.T, pool *memory.Pool, pattern string) *Pattern {
	p := compile(t, syntax.Perl, pattern)
	p.config.Budget.Parent = pool
	return p
}

func stepsToSearch(p *Pattern, text string) int64 {
	call := Call{Query: Query{Want: Existence}, Text: text}
	p.Search(&call, nil)
	return call.Meter.Steps()
}

func stepsOnceSettled(p *Pattern) int64 {
	for range 10 {
		stepsToSearch(p, shortWords)
	}
	return stepsToSearch(p, shortWords)
}

func TestAPatternInUseGetsItsTablesWhateverCameBefore(t *testing.T) {
	const pattern = `(?:[a-z]+ ?){1,12}[a-m]{7}[n-z]{7}`
	alone := stepsOnceSettled(compileIn(t, nil, pattern))
	pool := &memory.Pool{Limit: 512 << 10}
	early := compileIn(t, pool, pattern)
	stepsOnceSettled(early)
	var others []*Pattern
	for i := range 40 {
		other := compileIn(t, pool, fmt.Sprintf(`[\pL ]{1,%d}[a-m]{7}[n-z]{7}`, 10+i%8))
		others = append(others, other)
		for range 3 {
			stepsToSearch(other, shortWords)
		}
	}
	if early.Plan().warm || pool.Used() > pool.Limit {
		t.Fatalf("the others took %d bytes, and the first pattern's plan is\n%v", pool.Used(), early.Plan())
	}
	late := compileIn(t, pool, pattern)
	for name, p := range map[string]*Pattern{"early": early, "late": late} {
		if steps := stepsOnceSettled(p); steps != alone {
			t.Errorf("the %s pattern takes %d steps, and alone %d", name, steps, alone)
		}
	}
	runtime.KeepAlive(others)
}

func TestPatternsThatDoNotFitCostAtMostTwiceWhatColdOnesDo(t *testing.T) {
	stepsInTurn := func(pattern string, textSize int, stayCold bool) (steps int64) {
		pool := &memory.Pool{Limit: 48 << 10}
		var patterns []*Pattern
		for range 8 {
			patterns = append(patterns, compileIn(t, pool, pattern))
		}
		for round := range 6000 / textSize {
			text := shortWords[round*37%2000:][:textSize]
			for _, p := range patterns {
				if stayCold {
					p.untilWarm.Store(maxRebuildSteps)
				}
				steps += stepsToSearch(p, text)
			}
		}
		return steps
	}
	for _, pattern := range []string{`[\pL ]{1,20}[a-m]{7}[n-z]{7}`, `[a-m][a-z ]{12}[n-z]{9}`, `(?:\w+ ?){1,12}[a-m]{7}[n-z]{7}`} {
		for _, textSize := range []int{100, 600} {
			cold := stepsInTurn(pattern, textSize, true)
			crowded := stepsInTurn(pattern, textSize, false)
			if crowded > 2*cold {
				t.Errorf("%s on %d bytes: %d steps, and cold %d", pattern, textSize, crowded, cold)
			}
		}
	}
}

func TestDroppedTablesMustBeEarnedByTheirSize(t *testing.T) {
	p := compileIn(t, nil, `[\pL ]{1,200}[a-m]{7}[n-z]{7}`)
	stepsOnceSettled(p)
	size := int64(p.config.Budget.Size())
	p.DropTables()
	steps := int64(0)
	for steps < 100*size && !p.Plan().warm {
		steps += quickSteps(1, 40) + stepsToSearch(p, shortWords[:40])
	}
	if steps < rebuildStepsPerByte*size || steps > 2*rebuildStepsPerByte*size {
		t.Errorf("%d bytes of tables came back after %d steps", size, steps)
	}
}

func TestAPartWhoseBuildingWasStoppedIsBuiltLater(t *testing.T) {
	p := compileIn(t, nil, `a\w+b`)
	var stopped work.Meter
	stopped.Stop(context.Canceled)
	if p.forwardDFA(&stopped) != nil || p.forwardDFA(new(work.Meter)) == nil {
		t.Error("want no DFA from the stopped search, and one from the next")
	}
}

func TestAPartThatIsFinishedAfterADropIsNotKept(t *testing.T) {
	p := compileIn(t, nil, `a`)
	tables := p.openTables()
	tables.reach.want(tables, new(work.Meter), func() *reach.Reach {
		p.DropTables()
		return new(reach.Reach)
	})
	if tables.reach.Load() != nil {
		t.Error("the dropped tables hold the part")
	}
}
