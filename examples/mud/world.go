package main

import (
	"context"
	_ "embed"
	"errors"
	"io"
	"log"
	"maps"
	"net"
	"slices"
	"strings"
	"sync"
	"time"

	lua "github.com/yuin/gopher-lua"
)

//go:embed commands.lua
var commands string

// A world is the players who are online.
type world struct {
	limit time.Duration // for one command

	mu      sync.Mutex
	players map[string]*player // by name, in lower case
}

// A player is one connection, served by one goroutine with one Lua state.
type player struct {
	conn   net.Conn
	name   string
	heard  chan speech
	typing bool // it is doing what the player typed, and not what a trigger says
	gone   bool // has quit, or does not read
}

// A speech is a line of chat.
type speech struct {
	line  string
	typer *player // nil if a trigger said it
}

func newWorld(limit time.Duration) *world {
	return &world{limit: limit, players: make(map[string]*player)}
}

func (w *world) serve(listener net.Listener) error {
	for {
		conn, err := listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return err
		} else if err != nil { // such as too many open files, which may pass
			log.Print(err)
			time.Sleep(50 * time.Millisecond)
			continue
		}
		go w.play(&player{conn: conn, heard: make(chan speech, 64)})
	}
}

func (w *world) play(p *player) {
	L := newSandbox()
	typed := make(chan string)
	go readLines(deadlineConn{p.conn}, typed)
	defer func() {
		w.leave(p)
		L.Close()
		p.conn.Close()
		for range typed { // until the reader sees that the connection is closed
		}
	}()
	w.addFunctions(L, p)
	if err := L.DoString(commands); err != nil {
		log.Print(err)
		return
	}
	for !p.gone {
		var err error
		select {
		case line, connected := <-typed:
			if !connected {
				return
			}
			p.typing = true
			err = call(L, w.limit, "on_input", line)
			p.typing = false
		case said := <-p.heard:
			if said.typer == nil || said.typer == p {
				err = call(L, w.limit, "on_hear", said.line)
			} else {
				err = call(L, w.limit, "on_overhear", said.line)
			}
		}
		if err != nil {
			p.recoverFrom(L, err)
		}
	}
}

// recoverFrom tells the player why a call has failed. The script catches a bad pattern itself, so
// that is nearly always the deadline.
func (p *player) recoverFrom(L *lua.LState, err error) {
	if !strings.Contains(err.Error(), context.DeadlineExceeded.Error()) {
		log.Print(err)
		p.write("Sorry: something went wrong.\r\n")
		return
	}
	p.write("Sorry: that took too long.\r\n")
	if err := call(L, time.Second, "on_timeout", ""); err != nil {
		log.Print(err)
	}
}

// addFunctions gives the commands their view of the world.
func (w *world) addFunctions(L *lua.LState, p *player) {
	L.SetFuncs(L.G.Global, map[string]lua.LGFunction{
		"write": func(L *lua.LState) int { p.write(L.CheckString(1)); return 0 },
		"shout": func(L *lua.LState) int { w.shout(p, L.CheckString(1)); return 0 },
		"quit":  func(*lua.LState) int { p.gone = true; return 0 },
		"join":  func(L *lua.LState) int { L.Push(lua.LBool(w.join(p, L.CheckString(1)))); return 1 },
		"online": func(L *lua.LState) int {
			names := L.NewTable()
			for _, name := range w.names() {
				names.Append(lua.LString(name))
			}
			L.Push(names)
			return 1
		},
	})
}

// write drops a player who does not read. The only escapes in a text are the game's own
// colours, since all that players type has been made printable.
func (p *player) write(text string) {
	if p.gone || text == "" {
		return
	}
	if _, err := io.WriteString(deadlineConn{p.conn}, text); err != nil {
		p.gone = true
	}
}

func (w *world) join(p *player, name string) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	key := strings.ToLower(name)
	if w.players[key] != nil {
		return false
	}
	w.players[key] = p
	p.name = name
	return true
}

func (w *world) leave(p *player) {
	w.mu.Lock()
	defer w.mu.Unlock()
	delete(w.players, strings.ToLower(p.name))
}

func (w *world) names() []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	var names []string
	for _, key := range slices.Sorted(maps.Keys(w.players)) {
		names = append(names, w.players[key].name)
	}
	return names
}

// shout never waits: a player who is far behind misses the line.
func (w *world) shout(speaker *player, line string) {
	if speaker.gone { // one trigger has quit, and another has fired
		return
	}
	said := speech{line: line}
	if speaker.typing {
		said.typer = speaker
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, p := range w.players {
		select {
		case p.heard <- said:
		default:
		}
	}
}
