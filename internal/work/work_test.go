package work

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// A pollCounter is a context that counts the calls of Err.
type pollCounter struct {
	context.Context
	polls int
}

func (c *pollCounter) Err() error {
	c.polls++
	return c.Context.Err()
}

func cancelled() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx
}

func TestAMeterPollsOnceForEachInterval(t *testing.T) {
	for _, c := range []struct{ steps, times, polls int }{{1, Interval - 1, 0}, {1, Interval, 1}, {3*Interval + 1, 1, 3}, {Interval / 2, 5, 2}} {
		ctx := &pollCounter{Context: context.Background()}
		meter := NewMeter(Limited(ctx))
		for range c.times {
			meter.Spend(c.steps)
		}
		if ctx.polls != c.polls || meter.Steps() != int64(c.steps*c.times) || meter.Err() != nil {
			t.Errorf("%+v: got %d polls, %d steps and %v", c, ctx.polls, meter.Steps(), meter.Err())
		}
	}
}

func TestAStoppedMeterKeepsItsFirstError(t *testing.T) {
	meter, first := NewMeter(Limited(cancelled())), errors.New("first")
	if meter.Stop(nil); !meter.Spend(1) {
		t.Error("Stop(nil) stopped the work")
	}
	meter.Stop(first)
	if meter.CheckContext(); meter.Spend(0) || meter.Spend(Interval) || meter.Err() != first {
		t.Errorf("got %v", meter.Err())
	}
}

func TestAMeterNoticesItsContext(t *testing.T) {
	bySteps, atOnce := NewMeter(Limited(cancelled())), Meter{}
	atOnce.SetLimits(Limited(cancelled()))
	if !bySteps.Spend(Interval-1) || bySteps.Spend(1) || bySteps.Err() != context.Canceled || atOnce.Err() != context.Canceled {
		t.Errorf("got %v and %v", bySteps.Err(), atOnce.Err())
	}
}

func TestMemoryIsLimitedOnlyForACallThatCanFail(t *testing.T) {
	var none context.Context
	free, limited := NewMeter(NoLimits), NewMeter(Limited(none))
	if free.Memory(1) != math.MaxInt || limited.Memory(1) != MinMemory || limited.Memory(2*MinMemory) != 2*MinMemory {
		t.Errorf("got %d, %d and %d", free.Memory(1), limited.Memory(1), limited.Memory(2*MinMemory))
	}
	if !free.Afford(1<<30, 1) || !limited.Afford(MinMemory, 1) || limited.Afford(MinMemory+1, 1) {
		t.Error("Afford disagrees with Memory")
	}
	if f := new(fault.Fault); !errors.As(limited.Err(), &f) || f.Code != fault.Space {
		t.Errorf("got %v", limited.Err())
	}
}

func TestAwaitDoesNotWaitPastTheContext(t *testing.T) {
	meter, release := NewMeter(Limited(cancelled())), make(chan struct{})
	defer close(release)
	if meter.Await(func() { <-release }) || meter.Err() != context.Canceled {
		t.Errorf("got %v", meter.Err())
	}
	if ran := false; !new(Meter).Await(func() { ran = true }) || !ran {
		t.Error("with no limits, the function did not run")
	}
}

func TestABudgetTakesFromItsParentToo(t *testing.T) {
	parent, changes := &Budget{Limit: 100}, 0
	a, b := &Budget{Limit: 80, Parent: parent, Notify: func() { changes++ }}, &Budget{Limit: 80, Parent: parent}
	if !a.Take(70) || a.Take(11) || b.Take(31) || !b.Take(30) || parent.Used() != 100 || a.Left() != 0 {
		t.Fatalf("used %d and %d of %d", a.Used(), b.Used(), parent.Used())
	}
	if a.Return(20); a.Used() != 50 || b.Left() != 20 || changes != 2 {
		t.Errorf("used %d, with %d left and %d changes", a.Used(), b.Left(), changes)
	}
	a.Close()
	if a.Return(10); a.Take(1) || parent.Used() != 30 {
		t.Errorf("after Close the parent has used %d", parent.Used())
	}
}

func TestGoroutinesCannotOverdrawABudget(t *testing.T) {
	budget := &Budget{Limit: 1000}
	var wg sync.WaitGroup
	for range 4 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			for budget.Take(3) {
			}
		}()
	}
	if wg.Wait(); budget.Used() != 999 {
		t.Errorf("used %d", budget.Used())
	}
}

func TestMarksAreEmptyAfterEachReset(t *testing.T) {
	var m Marks
	for _, now := range []uint32{0, 5, math.MaxUint32 - 1, math.MaxUint32} {
		m.now = now
		if m.Reset(4); m.Has(3) || m.Has(2) || !m.Add(3) || m.Add(3) || !m.Has(3) {
			t.Errorf("wrong after stamp %d", now)
		}
	}
}

func TestRoomDoublesButNotBeyondTheMost(t *testing.T) {
	for _, c := range []struct{ have, more, most, want int }{{100, 0, 1000, 100}, {100, 1, 1000, 232}, {100, 1, 150, 150}, {100, 500, 150, 600}, {3 * Interval, 1, 1, 3*Interval + 1}} {
		s := make([]int, c.have)
		s[0], s[c.have-1] = 1, 2
		if got := Room(s, c.more, c.most, new(Meter)); cap(got) != c.want || !slices.Equal(got, s) {
			t.Errorf("%+v: got room for %d", c, cap(got))
		}
	}
}

func TestCopyIntsUsesTheBufferOnlyIfItIsLongEnough(t *testing.T) {
	for _, length := range []int{0, 1, 2, 3} {
		buf := make([]int, length, 4)
		if got := CopyInts(buf, []int{7, 8}); !slices.Equal(got, []int{7, 8}) || (&got[0] == &buf[:1][0]) != (length >= 2) {
			t.Errorf("with %d: got %v", length, got)
		}
	}
}

// A block is a Cache of some bytes.
type block struct{ bytes int }

func (b *block) Size() int { return b.bytes }

func (b *block) Drop() (freed int) {
	freed, b.bytes = b.bytes, 0
	return freed
}

func withCache(pool *Pool, bytes int) (*Budget, *block) {
	budget, cache := &Budget{Limit: 60, Pool: pool}, new(block)
	if budget.AddCache(cache); budget.Take(bytes) {
		cache.bytes = bytes
	}
	return budget, cache
}

func TestAFullPoolEmptiesItsLargestCache(t *testing.T) {
	pool := &Pool{Limit: 100}
	small, smallCache := withCache(pool, 30)
	large, largeCache := withCache(pool, 60)
	other := &Budget{Limit: 200, Pool: pool}
	if !other.Take(20) || smallCache.bytes != 30 || largeCache.bytes != 0 || pool.Used() != 50 {
		t.Fatalf("the caches have %d and %d of %d", smallCache.bytes, largeCache.bytes, pool.Used())
	}
	if large.Used() != 60 || !large.Take(10) || large.Used() != 10 {
		t.Errorf("the Budget whose cache was emptied has used %d", large.Used())
	}
	if other.Take(71) || !other.Take(70) || pool.Used() != 100 {
		t.Errorf("with nothing left to empty, the pool has used %d", pool.Used())
	}
	runtime.KeepAlive([]*Budget{small, large, other})
}

func TestAPoolGetsBackWhatAFreedBudgetTook(t *testing.T) {
	pool := &Pool{Limit: 100}
	withCache(pool, 50)
	for i := 0; i < 1000 && pool.Used() > 0; i++ {
		runtime.GC()
		runtime.Gosched()
	}
	if pool.Used() != 0 || len(pool.caches) != 0 {
		t.Errorf("%d bytes are still used", pool.Used())
	}
}

func TestAQueueAgreesWithASlice(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var q Queue
	var want string
	for i := range 20000 {
		switch size := r.IntN(1 << r.IntN(13)); r.IntN(4) {
		case 0, 1:
			text := strings.Repeat(string(rune('a'+i%26)), size)
			q.Push(text)
			want += text
		case 2:
			n := min(4*size, len(want))
			q.Drop(n)
			want = want[n:]
		default:
			if q.Shrink(); cap(q.buf) > max(len(q.small), 4*len(want)) {
				t.Fatalf("%d bytes are kept for %d", cap(q.buf), len(want))
			}
		}
		if q.Text() != want || q.Len() != len(want) {
			t.Fatalf("after %d changes: got %d bytes, want %d", i, q.Len(), len(want))
		}
	}
}
