package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/lpcregexp/lpcregexp/mudlib/expect"
	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
	"github.com/lpcregexp/lpcregexp/regexp"
)

type client struct {
	*testing.T
	conn   net.Conn
	reader *expect.Reader
}

// failsOnce is a listener whose first Accept fails.
type failsOnce struct {
	net.Listener
	failed bool
}

func (l *failsOnce) Accept() (net.Conn, error) {
	if !l.failed {
		l.failed = true
		return nil, errors.New("too many open files")
	}
	return l.Listener.Accept()
}

// listen runs a server on loopback, and returns a way to connect to it.
func listen(t *testing.T, limit time.Duration) func() net.Conn {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { listener.Close() })
	go newWorld(limit).serve(&failsOnce{Listener: listener})
	return func() net.Conn {
		conn, err := net.Dial("tcp", listener.Addr().String())
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { conn.Close() })
		conn.SetDeadline(time.Now().Add(time.Minute))
		return conn
	}
}

// start is listen for clients that read a line at a time, and have been asked for their name.
func start(t *testing.T, limit time.Duration) func() client {
	dial := listen(t, limit)
	return func() client {
		conn := dial()
		c := client{t, conn, expect.New(conn, expect.Config{Raw: true})}
		c.expect("What is your name?")
		return c
	}
}

func (c client) send(line string) { io.WriteString(c.conn, line+"\r\n") }

var lineEnd = regexp.MustCompile("\r\n")

// expect reads a line for each text, which must be in it, with or without its colours.
func (c client) expect(texts ...string) {
	c.Helper()
	for _, text := range texts {
		m, err := c.reader.Expect(context.Background(), lineEnd)
		line := m.Before + "\r\n"
		if err != nil || !strings.Contains(line, text) && !strings.Contains(trigger.Visible(line), text) {
			c.Fatalf("got %.200q, %v; want %.200q", line, err, text)
		}
	}
}

func (c client) ask(line string, answers ...string) {
	c.Helper()
	c.send(line)
	c.expect(answers...)
}

func TestABotLogsInAndPlays(t *testing.T) {
	connect := listen(t, time.Minute)
	ann := connect()
	io.WriteString(ann, "Ann\r\n")
	if _, err := expect.New(ann, expect.Config{}).Expect(context.Background(), regexp.MustCompile("Welcome")); err != nil {
		t.Fatal(err)
	}

	conn := connect()
	bot := expect.New(conn, expect.Config{})
	ask := func(limit time.Duration, line string, patterns ...string) (expect.Match, error) {
		io.WriteString(conn, line)
		var compiled []*regexp.Regexp
		for _, pattern := range patterns {
			compiled = append(compiled, regexp.MustCompileWith(pattern, regexp.Options{Syntax: regexp.Perl}))
		}
		ctx, cancel := context.WithTimeout(context.Background(), limit)
		defer cancel()
		return bot.Expect(ctx, compiled...)
	}
	if _, err := ask(20*time.Millisecond, "", `[Pp]assword:\s*`); err != context.DeadlineExceeded {
		t.Fatalf("got %v", err)
	}
	for _, step := range []struct {
		line     string
		patterns []string
		want     string
	}{
		{"", []string{`^What is your (\w+)\?\s+$`}, "0 name <nil>"},
		{"Ann\r\n", []string{`Welcome, (\w+)\.`, `is (taken)`}, "1 taken <nil>"},
		{"Bot\r\n", []string{`Welcome, (\w+)\.`, `is (taken)`}, "0 Bot <nil>"},
		{"look\r\n", []string{`green\r\nGrass.* (\d+) gold`}, "0 3 <nil>"},
		{"say hi\r\n", []string{`(?m)^(\w+) says: hi`}, "0 Bot <nil>"},
		{"quit\r\n", nil, "-1 \r\nBye.\r\n EOF"},
	} {
		m, err := ask(time.Minute, step.line, step.patterns...)
		text := m.Before
		if err == nil {
			text = m.Groups[1]
		}
		if got := fmt.Sprintf("%d %s %v", m.Index, text, err); got != step.want {
			t.Fatalf("after %q: got %q, want %q", step.line, got, step.want)
		}
	}
}

func TestOnePlayerIsHostileAndTheOtherIsServed(t *testing.T) {
	connect := start(t, time.Minute) // so that no answer depends on the machine's speed
	ann, eve := connect(), connect()
	bait := strings.Repeat("a", 39) + "z"
	ann.ask("\xff\xfd\x03Ann", "Welcome, Ann.")
	eve.ask("3v3", "A name is up to 40 letters")
	eve.ask("aNN", "taken")
	eve.ask("Mar\u212a", "A name is")
	eve.ask(bait, "Welcome")

	for _, c := range [][2]string{
		{"who ^(a+)+$", "0 found."},
		{"who (a|aa)*(a|aa)*b", "0 found."},
		{"help " + strings.Repeat("(.*)", 60) + "#", "0 found."},
		{"who (", `Sorry: bad pattern "(" at offset 0: this ( is never closed`},
		{"who a***", "follows another repetition"},
		{`who (a)\1`, `\1 is a back-reference, which this game does not allow`},
		{"who %s%n[", `bad pattern "%s%n["`},
		{"ignore [z-a]", "runs backwards"},
		{"who " + strings.Repeat("(", 5000), "the pattern has more than 256 bytes"},
		{`") quit() --`, "What?"},
	} {
		eve.send(c[0])
		ann.ask("who ^ann", "Ann", "1 found.")
		eve.expect(c[1])
	}

	eve.ask("ignore ^Ann.*(a+)+b$", "Ignoring")
	long := strings.Repeat("a", 50000)
	ann.ask("say "+long, long)
	eve.expect(long)
	ann.ask(`ignore "buy .* gold"`, "Ignoring buy .* gold")
	eve.ask("say Buy cheap GOLD", "Buy cheap GOLD")
	eve.ask("say darn & heck", "**** & ****")
	ann.expect("says: **** & ****")
	ann.ask("h ^say", "talk to everyone", "1 found.")
	eve.ask("quit", "Bye.")
}

func TestACommandPastItsDeadlineIsAnswered(t *testing.T) {
	c := start(t, 0)()
	for range 2 {
		c.ask("Ann", "that took too long")
	}
}

func TestTelnetIsReadBeforeLinesAreSplit(t *testing.T) {
	for _, c := range []struct{ sent, lines, answer string }{
		{"a\r\nb\r\x00c\n\r\nhalf", "a|b|c||", ""},
		{"a\xff\xfa\x1f\x00\x0a\x00\xff\xff\xff\xf0b\r\n", "ab|", ""}, // a window of 10 by 255
		{"\xff\xfa\x1f\x00\xff\xff\xf0\x0d\xff\xf0b\r\n", "b|", ""},
		{"\xff\xfb\x0a\xff\xfd\x0d\xff\xfc\x0a\xff\xfe\x0aa\r\n", "a|", "\xff\xfe\x0a\xff\xfc\x0d"},
		{"no\xff\xf8ab\xff\xf7é\bc\x7fd\r\n", "ad|", ""},
		{"a\xff\xff\x1b[2J\u009b\x07\xc2\x01\x9b\tb\r\n", "a[2J b|", ""},
		{"a\r\xff\xf1\nb\r\n", "a|b|", ""},
		{strings.Repeat("a", maxLine+1) + "\r\nb\r\n", "", ""},
	} {
		var got, answer strings.Builder
		lines := make(chan string, 10)
		readLines(struct {
			io.Reader
			io.Writer
		}{strings.NewReader(c.sent), &answer}, lines)
		for line := range lines {
			got.WriteString(line + "|")
		}
		if got.String() != c.lines || answer.String() != c.answer {
			t.Errorf("%.40q: got %q, and the answer %q", c.sent, got.String(), answer.String())
		}
	}
}

func TestNothingRunsAfterQuit(t *testing.T) {
	connect := start(t, time.Minute)
	ann, eve := connect(), connect()
	ann.ask("Ann", "Welcome")
	eve.ask("Eve\r\nquit\r\nsay boo", "Welcome", "Bye.")
	if rest, _ := eve.reader.Expect(context.Background()); rest.Before != "" {
		t.Errorf("got %q", rest.Before)
	}
	ann.ask("say hello", "Ann says: hello")
	ann.ask("who", "Ann", "1 found.")
}

func TestTriggers(t *testing.T) {
	connect := start(t, time.Minute)
	ann, eve := connect(), connect()
	ann.ask("Ann", "Welcome")
	eve.ask("Eve", "Welcome")
	ann.ask("trigger", "Try: trigger")
	ann.ask("trigger (?R) say no", "recursion, is not supported")
	ann.ask(`trigger "^(?<who>\w+) says: (?!.*never)(.+?)!$" say $who, $2?!`, "Trigger 1 is set.")
	ann.ask(`trigger (?:(?=.*;)x)*z|hello who ^e`, "Trigger 2 is set.")
	eve.ask("trigger says say echo!", "Trigger 1 is set.")
	eve.ask("say never!", "Eve says: never!")
	eve.ask("say hello %1 $1!", "Eve says: hello", "Ann says: Eve, hello %1 $1?!")
	ann.expect("never!", "Eve says: hello", "Eve", "1 found.", "Ann says: Eve, hello")
	eve.ask("who ^x", "0 found.") // her trigger has not answered Ann's
}

func TestWildcardsHighlightsAndRemoving(t *testing.T) {
	connect := start(t, time.Minute)
	ann, eve := connect(), connect()
	ann.ask("Ann", "Welcome")
	eve.ask("Eve", "Welcome")
	ann.ask(`wildcard "* says: I have * coins" say $1 has $2`, "Trigger 1 is set.")
	ann.ask(`highlight v|\d+ red`, "Trigger 2 is set.")
	ann.ask("highlight", "Try: highlight")
	eve.ask("say I have 36 coins\x1b[5m", "\x1b[36mEve\x1b[39m says: I have 36 coins[5m")
	ann.expect("\x1b[36mE\x1b[31mv\x1b[36me\x1b[39m says: I ha\x1b[31mv")
	eve.ask("say I have 5 coins", "5 coins", "Ann says: Eve has 5")
	ann.expect("5 coins", "Eve has 5")
	ann.ask("untrigger 1", "Trigger 1 is gone.")
	ann.ask("untrigger 1", "Try: untrigger")
	ann.ask("triggers", "2: highlight v", "1 found.")
	eve.ask("say I have 6 coins", "6 coins")
	ann.expect("6 coins")
	ann.ask("who ^x", "0 found.")
}

func TestARefusalIsSentAfterAnEarlierDeadlineHasPassed(t *testing.T) {
	server, player := net.Pipe()
	defer player.Close()
	server.SetWriteDeadline(time.Now().Add(-time.Second))
	player.SetDeadline(time.Now().Add(time.Minute))
	go readLines(deadlineConn{server}, make(chan string))
	io.WriteString(player, "\xff\xfd\x01") // DO ECHO
	answer := make([]byte, 3)
	io.ReadFull(player, answer)
	if string(answer) != "\xff\xfc\x01" {
		t.Errorf("got %q", answer)
	}
}

func TestAShortTriggerCannotTakeMuchMemory(t *testing.T) {
	eve := start(t, time.Minute)()
	eve.ask("Eve", "Welcome")
	eve.ask(`trigger (?:\w{60000}){4} say x`, " instructions\r\n")
}

func TestANewPlayer(t *testing.T) {
	connect := start(t, time.Minute)
	ann, eve := connect(), connect()
	ann.ask("Ann", "Try look")
	eve.ask("Eve", "Welcome")
	ann.ask("highlight room", "Trigger 1 is set.")
	ann.ask(`ignore \d+`, "Ignoring")
	ann.ask("look", "village green", "3 gold coins", "buy a \x1b[33mroom\x1b[32m at the inn", "Here: Ann, Eve.")
	ann.ask("help ^wild", `wildcard "* says: bye" say Bye, $1.`, "1 found.")
	ann.ask(`wildcard "* says: bye" look`, "Trigger 2 is set.")
	ann.ask(`wildcard "%1 says: hi" look`, "Trigger 3 is set.", "Hint: %1 is TinTin++'s")
	eve.ask("say 5 coins", "5 coins")
	eve.ask("say I checked the deck, darn it", "I checked the deck, **** it")
	eve.ask("say bye", "bye")
	ann.expect("I checked the deck", "bye", "village green")
}
