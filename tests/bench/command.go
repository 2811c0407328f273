package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// command times the built command against GNU grep, on a hundred copies of the chat.
func (b *bench) command() {
	dir := must(os.MkdirTemp("", "bench"))
	defer os.RemoveAll(dir)
	program, file := filepath.Join(dir, "lpcregexp"), filepath.Join(dir, "chat.txt")
	build := exec.Command("go", "build", "-o", program, "./cmd/lpcregexp")
	build.Dir, build.Stderr = "../..", os.Stderr
	check(build.Run())
	check(os.WriteFile(file, []byte(strings.Repeat(strings.Join(b.texts[chat], "\n")+"\n", 100)), 0o666))

	t := &table{
		title:   "The command with -c, on a hundred copies of the chat: milliseconds.",
		columns: []string{"Pattern", "lpcregexp", "grep -E", "× grep"},
	}
	for _, pattern := range []string{"money", "wizard", "the", "^(Yes|No).*!$", "[0-9]+[.:,][0-9]+", "damn|hell|idiot|stupid", "ing$", "^[A-Z][a-z]+[.]$"} {
		count := func(args ...string) string {
			cmd := exec.Command(args[0], append(args[1:], "-c", pattern, file)...)
			cmd.Env = append(os.Environ(), "GOMAXPROCS=1", "LC_ALL=C")
			out, _ := cmd.Output() // with no line selected, the exit code is 1
			return string(out)
		}
		var grep func()
		if want := count("grep", "-E"); want != "" {
			agree(count(program) == want, pattern)
			grep = func() { count("grep", "-E") }
		}
		ms := b.measure(1e6, func() { count(program) }, grep)
		t.add(code(pattern), ms[0], ms[1], ms[1]/ms[0])
	}
	t.addSummary()
	b.print(t)
}
