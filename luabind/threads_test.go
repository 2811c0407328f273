package luabind_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"time"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
)

// callbackForms run a body of Lua as each kind of callback.
var callbackForms = map[string]string{
	"gsub":       `string.gsub("x", "x", function() %s end)`,
	"regreplace": `regreplace("x", "x", function() %s end)`,
	"an action":  `local t = require("lpcregexp").triggers() t:add("x", function() %s end) t:feed("x")`,
}

// resumeWith runs a script in a new thread of L that has its own context.
func resumeWith(ctx context.Context, t *testing.T, L *lua.LState, script string) error {
	f, err := L.LoadString(script)
	if err != nil {
		t.Fatal(err)
	}
	thread, cancel := L.NewThread()
	defer cancel()
	thread.SetContext(ctx)
	_, err, _ = L.Resume(thread, f)
	return err
}

func newLongLivedState(t *testing.T) *lua.LState {
	L := newInstalledState(t)
	ctx, cancel := context.WithCancel(context.Background())
	t.Cleanup(cancel)
	L.SetContext(ctx)
	return L
}

func TestAThreadsOwnDeadlineHoldsInsideACallback(t *testing.T) {
	for name, form := range callbackForms {
		for _, body := range []string{`coroutine.wrap(function() while true do end end)()`, `channel.make():receive()`, `wait()`} {
			L := newLongLivedState(t)
			L.SetGlobal("wait", L.NewFunction(func(L *lua.LState) int { <-L.Context().Done(); return 0 }))
			ctx, cancel := context.WithTimeout(context.Background(), 5*time.Millisecond)
			if err := resumeWith(ctx, t, L, fmt.Sprintf(form, body)); err == nil || !strings.Contains(err.Error(), "deadline exceeded") {
				t.Errorf("%s in %s: got %v", body, name, err)
			}
			cancel()
		}
	}
}

func TestTheContextOfACallbackIsARealOne(t *testing.T) {
	type key struct{}
	for name, form := range callbackForms {
		L := newLongLivedState(t)
		var seen context.Context
		L.SetGlobal("look", L.NewFunction(func(L *lua.LState) int { seen = L.Context(); return 0 }))
		deadline := time.Now().Add(time.Hour)
		own, cancel := context.WithDeadline(context.WithValue(context.Background(), key{}, name), deadline)
		if err := resumeWith(own, t, L, fmt.Sprintf(form, "look()")); err != nil {
			t.Fatal(err)
		}
		done := seen.Done()
		if got, _ := seen.Deadline(); !got.Equal(deadline) || seen.Value(key{}) != name || seen.Err() != nil {
			t.Errorf("%s: the deadline is %v, the value %v and the error %v", name, got, seen.Value(key{}), seen.Err())
		}
		cancel()
		<-done
		if !errors.Is(seen.Err(), context.Canceled) || seen.Done() != done {
			t.Errorf("%s: the error is %v", name, seen.Err())
		}
	}
}

func TestACoroutineThatACallbackMakesOutlivesIt(t *testing.T) {
	for _, form := range callbackForms {
		run(t, newLongLivedState(t), `coroutine.wrap(function()
			`+fmt.Sprintf(form, `made = coroutine.wrap(function() return 1 end)`)+`
			assert(made() == 1)
		end)()`)
	}
}

func TestCallbacksInCoroutinesLeaveNothingBehind(t *testing.T) {
	L := newLongLivedState(t)
	run(t, L, `local function replace() return (("x"):gsub("x", function() return coroutine.wrap(function() return "y" end)() end)) end
		local lasting = {}
		for i = 1, 2 do lasting[i] = coroutine.wrap(function() while true do coroutine.yield(replace()) end end) end
		function rounds(n)
			for i = 1, n do assert(lasting[i % 2 + 1]() == "y" and coroutine.wrap(replace)() == "y") end
		end
		rounds(10)`)
	goroutines, heap := runtime.NumGoroutine(), testenv.LiveHeap(2)
	run(t, L, `rounds(1000)`)
	for wait := 0; runtime.NumGoroutine() > goroutines && wait < 1000; wait++ {
		time.Sleep(time.Millisecond) // package context runs each clean-up on a goroutine
	}
	if more, held := runtime.NumGoroutine()-goroutines, testenv.LiveHeap(2)-heap; more > 0 || held > 200<<10 {
		t.Errorf("%d goroutines and %d bytes are left", more, held)
	}
}

// Each script nests some layers. The innermost code may raise an error or yield, and within an
// action it tries to resume every coroutine that is waiting for it.
func TestRandomNestingsOfCoroutinesAndCallbacks(t *testing.T) {
	layers := []string{
		callbackForms["gsub"], callbackForms["regreplace"], callbackForms["an action"], callbackForms["an action"],
		`pcall(function() %s end)`,
		`coroutine.resume(coroutine.create(function() local waiting = with(waiting, coroutine.running()) %s end))`,
		`coroutine.resume(coroutine.create(function() local waiting = with(waiting, coroutine.running()) %s end))`,
	}
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 500 {
		script := fmt.Sprintf(callbackForms["an action"], `refuse(waiting)`)
		for range 1 + r.IntN(6) {
			end := []string{"", "", "", `error("on purpose")`, `coroutine.yield()`}[r.IntN(5)]
			script = "do " + fmt.Sprintf(layers[r.IntN(len(layers))], script+" "+end) + " end"
		}
		if strings.Contains(script, "pcall") { // gopher-lua cannot yield across a pcall by itself
			script = strings.ReplaceAll(script, "coroutine.yield()", "")
		}
		L := newInstalledState(t)
		if i%2 == 0 {
			L = newLongLivedState(t)
		}
		run(t, L, `count = {runs = 0, resumed = 0}
			local waiting = {}
			function with(list, thread) return {thread, unpack(list)} end
			function refuse(list)
				count.runs = count.runs + 1
				for _, thread in ipairs(list) do
					local ok, why = coroutine.resume(thread)
					if ok or not why:find("can not resume") then count.resumed = count.resumed + 1 end
				end
			end
			pcall(function() `+script+` end)`)
		if got := eval(t, L, `count.runs, count.resumed, coroutine.running(), coroutine.wrap(function() coroutine.yield(1) end)()`); got != "1 0 nil 1" {
			t.Fatalf("got %s after\n%s", got, script)
		}
	}
}
