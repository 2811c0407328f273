package work

import (
	"context"
	"errors"
	"math"
	"slices"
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
	meter.Stop(nil)
	if !meter.Spend(1) {
		t.Error("Stop(nil) stopped the work")
	}
	meter.Stop(first)
	meter.CheckContext()
	if meter.Spend(0) || meter.Spend(Interval) || meter.Err() != first {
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

func TestRoomDoublesButNotBeyondTheMost(t *testing.T) {
	for _, c := range []struct{ have, more, most, want int }{{100, 0, 1000, 100}, {100, 1, 1000, 232}, {100, 1, 150, 150}, {100, 500, 150, 600}, {3 * Interval, 1, 1, 3*Interval + 1}} {
		s := make([]int, c.have)
		s[0], s[c.have-1] = 1, 2
		if got := Room(s, c.more, c.most, new(Meter)); cap(got) != c.want || !slices.Equal(got, s) {
			t.Errorf("%+v: got room for %d", c, cap(got))
		}
	}
}
