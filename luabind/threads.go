package luabind

import (
	"context"
	"iter"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

// This file calls back into Lua without tearing the stack of any coroutine.

// resumers yields L, the thread that resumed L, and so on. gopher-lua lets a script resume a
// thread that is in this chain already, which makes the chain a ring. The walk then ends
// when it meets a second pointer that moves at half its speed.
func resumers(L *lua.LState) iter.Seq[*lua.LState] {
	return func(yield func(*lua.LState) bool) {
		thread, slow := L, L
		for steps := 1; thread != nil && yield(thread); steps++ {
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

// A lockedThreads is threads that are waiting for a callback. A script can get hold of them with
// coroutine.running, but resuming one would run a stack that is in use. gopher-lua refuses only to
// resume a thread that is marked as dead, so they have that mark for the time.
type lockedThreads []*lua.LState

// lock appends L and the threads that wait for it, other than those that are locked already.
func (locked lockedThreads) lock(L *lua.LState) lockedThreads {
	for thread := range resumers(L) {
		if !thread.Dead {
			locked = append(locked, thread)
			thread.Dead = true
		}
	}
	return locked
}

func (locked lockedThreads) unlock() {
	for _, thread := range locked {
		thread.Dead = false
	}
}

// withoutYielding runs f, which calls back into Lua. A yield from there would
// leave gopher-lua's stack torn, so for that time the coroutine is cut off from
// its parent. That makes a yield an ordinary error, as it is in Lua 5.1. The threads that
// are cut off are locked now, because an action within f could not find them.
func withoutYielding(L *lua.LState, f func()) {
	parent := L.Parent
	own := L.Context()
	if parent == nil {
		f()
		return
	}
	L.SetContext(contextOf(L)) // the parent's deadline still counts
	locked := make(lockedThreads, 0, 4).lock(parent)
	L.Parent = nil
	defer func() {
		locked.unlock()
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

// stateThreads is what all the threads of a state share.
type stateThreads struct {
	// Actions run in threads of their own, one for each depth of feed. When gopher-lua raises an error,
	// it parts every local of that thread from the closures that share it. In the caller's own thread,
	// one failed action would so break all the others.
	threads []*lua.LState
	depth   int

	signals signals
}

func threadsOf(L *lua.LState) *stateThreads {
	const key = moduleName + ".threads"
	if data, ok := L.G.Registry.RawGetString(key).(*lua.LUserData); ok {
		return data.Value.(*stateThreads)
	}
	s := new(stateThreads)
	L.G.Registry.RawSetString(key, &lua.LUserData{Value: s, Env: L.Env, Metatable: lua.LNil})
	return s
}

// run calls f with a thread that obeys ctx, and cannot yield. That thread is locked for good, and those that wait for it
// are locked for the time.
func (s *stateThreads) run(ctx context.Context, L *lua.LState, f func(*lua.LState)) {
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
	locked := make(lockedThreads, 0, 4).lock(L)
	s.depth++
	L.G.CurrentThread = thread
	defer func() {
		s.depth--
		L.G.CurrentThread = current
		locked.unlock()
	}()
	f(thread)
}
