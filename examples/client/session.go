package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"time"

	lua "github.com/yuin/gopher-lua"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/lpcregexp/lpcregexp/examples/internal/telnet"
	"github.com/lpcregexp/lpcregexp/luabind"
)

// actionTime is the deadline for the actions of one read from the game.
const actionTime = 2 * time.Second

// A session takes the game's text through the player's triggers to the screen.
type session struct {
	game    io.Writer
	encoder *encoding.Encoder
	screen  screen
	state   *lua.LState
	stream  lua.LValue
}

// newSession runs a script, unless its name is "". The script has the globals triggers and send.
func newSession(game, terminal io.Writer, encodingName, script string) (*session, error) {
	codec, _ := ianaindex.IANA.Encoding(encodingName)
	if codec == nil {
		return nil, fmt.Errorf("unknown encoding %q", encodingName)
	}
	L := lua.NewState()
	s := &session{game: game, encoder: codec.NewEncoder(), screen: screen{terminal: terminal}, state: L}
	luabind.InstallWith(L, luabind.Config{Encodings: ianaindex.IANA})
	L.Register("send", func(L *lua.LState) int {
		s.send(L.CheckString(1))
		return 0
	})
	err := L.DoString(`triggers = require("lpcregexp").triggers{syntax = "perl"}`)
	if err == nil && script != "" {
		err = L.DoFile(script)
	}
	if err == nil {
		options := L.NewTable()
		options.RawSetString("encoding", lua.LString(encodingName))
		s.stream, _, err = s.call(L.GetGlobal("triggers"), "stream", options)
	}
	if err != nil {
		L.Close()
		return nil, err
	}
	return s, nil
}

func (s *session) close() { s.state.Close() }

// receive takes text from the game, which may be cut anywhere.
func (s *session) receive(text string) { s.show("write", lua.LString(text)) }

// flush says that the unfinished line is a prompt.
func (s *session) flush() { s.show("flush", lua.LNil) }

// show calls write or flush, and draws the lines that are complete and then the one that is not.
func (s *session) show(method string, arg lua.LValue) {
	text, failures, err := s.call(s.stream, method, arg)
	if err != nil { // an action has run out of time, and the stream keeps the text for the next call
		log.Print(err)
		text, failures, _ = s.call(s.stream, "write", lua.LString(""))
	}
	pending, _, _ := s.call(s.stream, "pending", lua.LNil)
	s.screen.draw(lua.LVAsString(text), lua.LVAsString(pending))
	if failures, ok := failures.(*lua.LTable); ok {
		failures.ForEach(func(_, f lua.LValue) {
			log.Printf("trigger %v: %v", s.state.GetField(f, "id"), s.state.GetField(f, "message"))
		})
	}
}

// call calls object:method(arg) under a deadline.
func (s *session) call(object lua.LValue, method string, arg lua.LValue) (first, second lua.LValue, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), actionTime)
	defer cancel()
	L := s.state
	L.SetContext(ctx)
	defer L.RemoveContext()
	if err := L.CallByParam(lua.P{Fn: L.GetField(object, method), NRet: 2, Protect: true}, object, arg); err != nil {
		return lua.LNil, lua.LNil, err
	}
	defer L.Pop(2)
	return L.Get(-2), L.Get(-1), nil
}

// send sends the game one line.
func (s *session) send(line string) {
	encoded, err := s.encoder.String(line)
	if err == nil {
		_, err = io.WriteString(s.game, telnet.Escape(encoded)+"\r\n")
	}
	if err != nil {
		log.Printf("%q was not sent: %v", line, err)
	}
}
