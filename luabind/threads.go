package luabind

import (
	"context"
	"iter"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/core"
)

// This file is what a call must know of the coroutine that it runs in.

// contextOf returns what bounds a call. A coroutine's own context derives from
// the one in force when it was made, which may be long past or none, so those of
// the threads that resumed it count too.
func contextOf(L *lua.LState) context.Context {
	var ctx context.Context
	for thread := range resumers(L) {
		switch own := thread.Context(); {
		case ctx == nil:
			ctx = own
		case own != nil:
			ctx = either{own, ctx}
		}
	}
	if ctx == nil {
		return context.Background()
	}
	return ctx
}

// resumers yields L, the thread that resumed L, and so on. gopher-lua lets a script resume a
// thread that is in this chain already, which makes the chain a ring. The walk then ends
// when it meets a second pointer that moves at half its speed.
func resumers(L *lua.LState) iter.Seq[*lua.LState] {
	return func(yield func(*lua.LState) bool) {
		for thread, slow, steps := L, L, 1; thread != nil && yield(thread); steps++ {
			thread = thread.Parent
			if steps%2 == 0 {
				slow = slow.Parent
			}
			if thread == slow {
				return
			}
		}
	}
}

// either is done when one of two contexts is, for those who ask without
// waiting. The searches and Lua's interpreter all do so.
type either struct {
	context.Context
	other context.Context
}

func (e either) Done() <-chan struct{} {
	other := e.other.Done()
	select {
	case <-other:
		return other
	default:
		return e.Context.Done()
	}
}

func (e either) Err() error {
	if err := e.Context.Err(); err != nil {
		return err
	}
	return e.other.Err()
}

// withoutYielding runs f, which calls back into Lua. A yield from there would
// leave gopher-lua's stack torn, so for that time the coroutine is cut off from
// its parent. That makes a yield an ordinary error, as it is in Lua 5.1.
func withoutYielding(L *lua.LState, f func()) {
	parent := L.Parent
	own := L.Context()
	if parent == nil {
		f()
		return
	}
	L.SetContext(contextOf(L)) // the parent's deadline still counts
	L.Parent = nil
	defer func() {
		L.Parent = parent
		L.RemoveContext()
		if own != nil {
			L.SetContext(own)
		}
		if failure := recover(); failure != nil {
			panic(rewordYield(failure))
		}
	}()
	f()
}

// rewordYield gives a refused yield Lua 5.1's message, since gopher-lua's denies
// that there is a coroutine.
func rewordYield(failure any) any {
	if raised, ok := failure.(*lua.ApiError); ok {
		text, _ := raised.Object.(lua.LString)
		if place, ok := strings.CutSuffix(string(text), "can not yield from outside of a coroutine"); ok {
			raised.Object = lua.LString(place + "attempt to yield across metamethod/C-call boundary")
		}
	}
	return failure
}

// actionThreads is the threads that a state's actions run in, one for each depth of feed. When
// gopher-lua raises an error, it parts every local of that thread from the closures that
// share it. In the caller's own thread, one failed action would so break all the others.
type actionThreads struct {
	threads []*lua.LState
	depth   int
}

func actionThreadsOf(L *lua.LState) *actionThreads {
	const key = moduleName + ".threads"
	if data, ok := L.G.Registry.RawGetString(key).(*lua.LUserData); ok {
		return data.Value.(*actionThreads)
	}
	s := new(actionThreads)
	L.G.Registry.RawSetString(key, &lua.LUserData{Value: s, Env: L.Env, Metatable: lua.LNil})
	return s
}

// run calls f with a thread that obeys ctx, and cannot yield.
//
// A script can get hold of that thread with coroutine.running, and of the threads that are waiting
// for f. Resuming any of them would run a stack that is empty or in use. gopher-lua refuses only to
// resume a thread that is marked as dead, and the mark has no other effect, so they all have it.
func (s *actionThreads) run(ctx context.Context, L *lua.LState, f func(*lua.LState)) {
	if s.depth == len(s.threads) {
		thread, cancel := L.NewThread()
		s.threads = append(s.threads, thread)
		thread.Dead = true
		if cancel != nil {
			cancel() // its own context is never used
		}
	}
	thread, current := s.threads[s.depth], L.G.CurrentThread
	thread.RemoveContext()
	if ctx != context.Background() {
		thread.SetContext(ctx)
	}
	waiting := make([]*lua.LState, 0, 4)
	for resumer := range resumers(L) {
		if !resumer.Dead {
			waiting = append(waiting, resumer)
			resumer.Dead = true
		}
	}
	s.depth++
	L.G.CurrentThread = thread
	defer func() {
		s.depth--
		L.G.CurrentThread = current
		for _, resumer := range waiting {
			resumer.Dead = false
		}
	}()
	f(thread)
}

// limitsOf returns the Limits of the running call.
func limitsOf(L *lua.LState) core.Limits { return core.Limited(contextOf(L)) }
