package luabind

import (
	"context"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/table"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A stream is the text of one connection, going through a table of triggers.
type stream struct {
	table.Connection
	triggers *triggerTable
	acting   bool // one of its lines is running its actions

	// What a call has yet to return. If a deadline ends the call, the next one returns it.
	unrendered *fedLine
	output     []byte
	failures   []failure
}

func newStreamType(L *lua.LState) *lua.LTable {
	return newType(L, map[string]lua.LGFunction{"write": writeStream, "flush": flushStream}, nil)
}

// t:stream()
func newStream(L *lua.LState, streamType *lua.LTable) int {
	s := &stream{triggers: checkTriggers(L)}
	s.Init(&s.triggers.Table)
	return push(L, &lua.LUserData{Value: s, Env: L.Env, Metatable: streamType})
}

func checkIdleStream(L *lua.LState) *stream {
	s := checkObject[*stream](L, 1, "stream")
	if s.acting {
		L.ArgError(1, "an action may not write to or flush the stream that its line came from")
	}
	s.triggers.checkDepth(L)
	return s
}

// s:write(text)
func writeStream(L *lua.LState) int {
	s := checkIdleStream(L)
	s.Write(L.CheckString(2))
	return s.drain(L)
}

// s:flush()
func flushStream(L *lua.LState) int {
	s := checkIdleStream(L)
	s.Flush()
	return s.drain(L)
}

// drain runs the actions for each complete line, and pushes the text to show and the failures.
func (s *stream) drain(L *lua.LState) int {
	ctx := contextOf(L)
	s.acting = true
	defer func() { s.acting = false }()
	for more := true; more; {
		var err error
		more, err = s.step(ctx, L)
		if err == nil && work.IsDone(ctx) {
			err = ctx.Err()
		}
		check(L, 1, err)
	}
	output := reuse.AsString(s.output)
	failures := s.failures
	s.output, s.failures = nil, nil
	return push(L, lua.LString(output)) + pushFailures(L, failures)
}

// step adds the latest line to the output, or else matches the next one. It reports whether there was either.
func (s *stream) step(ctx context.Context, L *lua.LState) (more bool, err error) {
	if f := s.unrendered; f != nil {
		text, err := f.render(ctx)
		if err == nil {
			s.unrendered = nil
			s.output = append(s.output, text...)
			s.failures = append(s.failures, f.failures...)
		}
		return true, err
	}
	var line table.Line
	more, gaveUp, err := s.Next(ctx, &line, func(r *table.Result) { s.unrendered = s.triggers.act(ctx, L, &line, r) })
	s.failures = appendFailures(s.failures, gaveUp)
	if more && s.unrendered == nil {
		s.output = append(s.output, line.Text...)
	}
	return more, err
}
