// Client is a small MUD client, whose triggers are a Lua file. session.go is the part for a client's author to copy.
//
//	go run ./examples/mud &
//	go run ./examples/client -triggers examples/client/triggers.lua 127.0.0.1:4000
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"net"
	"os"
	"time"

	"github.com/lpcregexp/lpcregexp/examples/internal/telnet"
)

func main() {
	encoding := flag.String("encoding", "utf-8", "the game's encoding, such as gbk, big5, latin1 or windows-1251")
	script := flag.String("triggers", "", "a Lua `file` that adds triggers")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: client [flags] host:port")
		flag.PrintDefaults()
	}
	flag.Parse()
	if flag.NArg() != 1 {
		flag.Usage()
		os.Exit(2)
	}
	log.SetFlags(0)
	if err := play(flag.Arg(0), *encoding, *script, os.Stdin, os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// play runs until the game closes the connection.
func play(address, encoding, script string, keyboard io.Reader, terminal io.Writer) error {
	conn, err := net.DialTimeout("tcp", address, 30*time.Second)
	if err != nil {
		return err
	}
	defer conn.Close()
	s, err := newSession(conn, terminal, encoding, script)
	if err != nil {
		return err
	}
	defer s.close()

	// A Lua state serves one goroutine, so the two readers hand their work to this one.
	work := make(chan func())
	ended := make(chan error, 1)
	go func() { ended <- readGame(conn, s, work) }()
	go readKeyboard(keyboard, s, work)
	for {
		select {
		case f := <-work:
			f()
		case err := <-ended:
			s.flush()
			if errors.Is(err, io.EOF) {
				return nil
			}
			return err
		}
	}
}

func readGame(conn net.Conn, s *session, work chan<- func()) error {
	reader := telnet.NewReader(conn, telnet.OptionEndOfRecord)
	for {
		text, command, err := reader.Next()
		switch {
		case err != nil:
			return err
		case command == telnet.GoAhead || command == telnet.EndOfRecord:
			work <- s.flush
		case text != "":
			work <- func() { s.receive(text) }
		}
	}
}

func readKeyboard(keyboard io.Reader, s *session, work chan<- func()) {
	for lines := bufio.NewScanner(keyboard); lines.Scan(); {
		line := lines.Text()
		work <- func() {
			s.flush() // the player has answered the unfinished line, so it was a prompt
			s.send(line)
		}
	}
}
