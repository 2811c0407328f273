package luabind

import (
	"cmp"
	"context"
	"fmt"
	"math"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/table"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A stream is the text of one connection, going through a table of triggers.
type stream struct {
	table.Connection
	triggers  *triggerTable
	decoder   *decoder // nil without an encoding
	self      *lua.LUserData
	acting    bool // one of its lines is running its actions
	rowGagged bool // all the text since the latest line end has been gagged

	// What a call has yet to return. If a deadline ends the call, the next one returns it.
	unrendered *fedLine
	output     []byte
	failures   []failure
	added      int  // the bytes that edits, paints and failures have added to those
	overflowed bool // they have reached MaxResult
}

// failureBytes is what a failure counts towards MaxResult, beside its message.
const failureBytes = 64

func newStreamType(L *lua.LState) *lua.LTable {
	return newType(L, map[string]lua.LGFunction{"write": writeStream, "flush": flushStream, "keep_open": keepOpen, "pending": pendingLine}, nil)
}

// t:stream([options])
func (b *binding) newStream(L *lua.LState, streamType *lua.LTable) int {
	s := &stream{triggers: checkTriggers(L)}
	if options := L.OptTable(2, nil); options != nil {
		options.ForEach(func(key, value lua.LValue) {
			switch {
			case key != lua.LString("encoding"):
				L.ArgError(2, fmt.Sprintf("unknown option %.40q; the only option is encoding", key.String()))
			case value.Type() != lua.LTString:
				L.ArgError(2, "option encoding must be a string, not a "+value.Type().String())
			}
			s.decoder = b.newDecoder(L, 2, value.String())
		})
	}
	s.Init(&s.triggers.Table)
	s.self = &lua.LUserData{Value: s, Env: L.Env, Metatable: streamType}
	return push(L, s.self)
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
	if text := L.CheckString(2); s.decoder != nil {
		s.decoder.waiting.Push(text)
	} else {
		s.Write(text)
	}
	s.decode(L)
	return s.drain(L)
}

// s:flush()
func flushStream(L *lua.LState) int {
	s := checkIdleStream(L)
	s.decode(L)
	s.Flush()
	return s.drain(L)
}

// s:keep_open(id, lines)
func keepOpen(L *lua.LState) int {
	s := checkObject[*stream](L, 1, "stream")
	id := idOf(L.CheckNumber(2))
	if id == 0 {
		L.ArgError(2, "the id of a trigger expected")
	}
	lines := L.CheckNumber(3)
	if lines < 0 || float64(lines) != math.Trunc(float64(lines)) {
		L.ArgError(3, "the number of lines must be a whole number, 0 or more")
	}
	s.KeepOpen(id, truncate(lines))
	return 0
}

// s:pending()
func pendingLine(L *lua.LState) int {
	var line table.Line
	meter := work.NewMeter(limitsOf(L))
	checkObject[*stream](L, 1, "stream").Pending(&line, &meter)
	check(L, 1, meter.Err())
	return push(L, lua.LString(line.Text))
}

// decode passes on what the decoder holds, if there is one.
func (s *stream) decode(L *lua.LState) {
	if s.decoder != nil {
		check(L, 1, s.decoder.decode(contextOf(L), s.Write))
	}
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
	s.added = 0
	s.overflowed = false
	return push(L, lua.LString(output)) + pushFailures(L, failures)
}

// step adds the latest line to the output, or else matches the next one. It reports whether there was either.
func (s *stream) step(ctx context.Context, L *lua.LState) (more bool, err error) {
	if f := s.unrendered; f != nil {
		text, err := f.render(ctx)
		if err == nil {
			s.unrendered = nil
			if !s.charge(len(text)-len(f.text), f.lastEditor) {
				text = f.text
			}
			s.output = append(s.output, text...)
			s.addFailures(f.failures)
		}
		return true, err
	}
	var line table.Line
	var f *fedLine
	more, gaveUp, err := s.Next(ctx, &line, func(r *table.Result) { f = s.triggers.act(ctx, L, &line, s.self, r) })
	s.addFailures(appendFailures(nil, gaveUp))
	if !more {
		return false, err
	}
	if line.Counts {
		s.rowGagged = f != nil && f.gagged && (s.rowGagged || !line.Continues)
	} else if line.EndsPrompt && s.rowGagged {
		f = cmp.Or(f, &fedLine{text: line.Text})
		f.gagged = true
	}
	s.unrendered = f
	if f == nil {
		s.output = append(s.output, line.Text...)
	}
	return true, err
}

// charge counts bytes that a trigger adds to the result of this call, and reports whether they are
// within MaxResult. The first time that they are not, that is a failure.
func (s *stream) charge(bytes int, id uint64) bool {
	if bytes <= s.triggers.maxResult-s.added {
		s.added += max(bytes, 0)
		return true
	}
	if !s.overflowed {
		s.overflowed = true
		s.failures = append(s.failures, failure{id, tooMuchInOneCall})
	}
	return false
}

const tooMuchInOneCall = "this call's replacements, paints and failures are too long, so some lines are shown as they came, " +
	"or some failures are left out; Options.MaxResult raises the limit"

// addFailures adds those for which there is room. There always is for the first.
func (s *stream) addFailures(failures []failure) {
	for _, f := range failures {
		if len(s.failures) == 0 || s.charge(failureBytes+len(f.message), f.id) {
			s.failures = append(s.failures, f)
		}
	}
}
