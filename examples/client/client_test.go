package main

import (
	"bufio"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func scriptOf(t *testing.T, source string) string {
	path := filepath.Join(t.TempDir(), "triggers.lua")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// startMUD runs examples/mud on loopback, and returns its address.
func startMUD(t *testing.T) string {
	program := filepath.Join(t.TempDir(), "mud.exe")
	if out, err := exec.Command("go", "build", "-o", program, "../mud").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	mud := exec.Command(program, "-port", "0")
	stderr, _ := mud.StderrPipe()
	if err := mud.Start(); err != nil {
		t.Fatal(err)
	}
	timer := time.AfterFunc(time.Minute, func() { mud.Process.Kill() })
	t.Cleanup(func() {
		timer.Stop()
		mud.Process.Kill()
		mud.Wait()
	})
	line, _ := bufio.NewReader(stderr).ReadString('\n')
	_, address, _ := strings.Cut(strings.TrimSpace(line), "listening on ")
	return address
}

func TestTheSampleTriggersPlayTheExampleMUD(t *testing.T) {
	script := scriptOf(t, `dofile("triggers.lua")
		triggers:add("^Here: Ann", function() send("say BUY ｇóld") send("say ping") end)
		triggers:add("pong, Ann", function() send("quit") end)`)
	var shown strings.Builder
	err := play(startMUD(t), "utf-8", script, strings.NewReader("Ann\n"), &shown)
	for _, want := range []string{"Welcome, Ann.", "that \x1b[33;1m3 gold coins", "says: pong, Ann\r\nBye.\r\n"} {
		if err != nil || !strings.Contains(shown.String(), want) || strings.Contains(shown.String(), "BUY") {
			t.Fatalf("want %q and no spam; got %q, %v", want, shown.String(), err)
		}
	}
}

func TestPromptsEndAtGoAheadAndEndOfRecord(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	answers := make(chan string, 1)
	go func() {
		var all string
		defer func() { answers <- all }()
		conn, err := listener.Accept()
		if err != nil {
			return
		}
		defer conn.Close()
		conn.SetDeadline(time.Now().Add(time.Minute))
		in := bufio.NewReader(conn)
		for _, prompt := range []string{"\xff\xfb\x19\xc8\xec\xff\xff: \xff\xf9", "\r\nHP> \xff\xef"} { // in CP1251, \xff is я
			io.WriteString(conn, prompt)
			answer, _ := in.ReadString('\n')
			all += answer
		}
	}()
	script := scriptOf(t, `triggers:add({"^Имя: $", "^HP> $"}, function(_, hit) send("я " .. tostring(hit.prompt)) end)`)
	var shown strings.Builder
	err = play(listener.Addr().String(), "windows-1251", script, strings.NewReader(""), &shown)
	if got := <-answers; err != nil || got != "\xff\xfd\x19\xff\xff true\r\n\xff\xff true\r\n" || !strings.Contains(shown.String(), "Имя: ") {
		t.Errorf("the game got %q, and the player %q and %v", got, shown.String(), err)
	}
}

func TestTheUnfinishedLineIsDrawnAndTakenBack(t *testing.T) {
	var shown strings.Builder
	s, err := newSession(io.Discard, &shown, "gbk", scriptOf(t, `triggers:add("^spam", function(_, hit) hit:gag() end)`))
	if err != nil {
		t.Fatal(err)
	}
	defer s.close()
	for _, c := range [][2]string{
		{"a\r\nb\xbd", "a\r\n" + saveCursor + "b"},
		{"\xa3\r\nsp", "剑\r\n" + saveCursor + "sp"},
		{"\x1b[", ""},
		{"mam\r\nc\r\n", eraseSaved + "\x1b[mc\r\n"},
	} {
		shown.Reset()
		s.receive(c[0])
		if shown.String() != c[1] {
			t.Errorf("after %q: got %q, want %q", c[0], shown.String(), c[1])
		}
	}
}

func TestBadSettingsAreErrors(t *testing.T) {
	for want, c := range map[string][2]string{
		`unknown encoding "klingon"`: {"klingon", ""},
		`this ( is never closed`:     {"utf-8", scriptOf(t, `triggers:add("(")`)},
	} {
		if _, err := newSession(io.Discard, io.Discard, c[0], c[1]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
