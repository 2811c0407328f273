package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// A trial is arguments with spaces between them, and what comes of them. Of
// standard error only a part is given; none means that it must be empty.
type trial struct {
	args, stdin    string
	stdout, stderr string
	code           int
}

// check runs the trials in a folder that holds the files.
func check(t *testing.T, files map[string]string, trials ...trial) {
	t.Helper()
	dir := t.TempDir() + string(filepath.Separator)
	for name, content := range files {
		os.MkdirAll(filepath.Dir(dir+name), 0o777)
		if err := os.WriteFile(dir+name, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range trials {
		args := strings.Fields(c.args)
		for i := range args {
			args[i] = strings.Replace(args[i], "./", dir, 1)
		}
		var stdout, stderr strings.Builder
		code := run(args, strings.NewReader(c.stdin), &stdout, &stderr)
		out, errs := strings.ReplaceAll(stdout.String(), dir, ""), strings.ReplaceAll(stderr.String(), dir, "")
		if out != c.stdout || code != c.code || !strings.Contains(errs, c.stderr) || c.stderr == "" && errs != "" {
			t.Errorf("%q:\n got %d %.200q %q\nwant %d %.200q %q", c.args, code, out, errs, c.code, c.stdout, c.stderr)
		}
	}
}

const rooms = "north gate\nSword\n\nsouth or north"

func TestGrepsFlags(t *testing.T) {
	check(t, map[string]string{"a": rooms, "b": "west\n", "list": "^S\ngate\n", "none": ""},
		trial{"north", rooms, "north gate\nsouth or north\n", "", 0},
		trial{"east", rooms, "", "", 1},
		trial{"-vn north", rooms, "2:Sword\n3:\n", "", 0},
		trial{"^s -ic", rooms, "2\n", "", 0},
		trial{"-c east ./a ./b", "", "a:0\nb:0\n", "", 1},
		trial{"-on [ns]o.th|x*", rooms, "1:north\n4:south\n4:north\n", "", 0},
		trial{"-ov north", rooms, "", "", 0},
		trial{"-1 Sword", rooms, "north gate\nSword\n\n", "", 0},
		trial{"-n01i sword", rooms, "1-north gate\n2:Sword\n3-\n", "", 0},
		trial{"-m1 -e -1", "a-1\nb-1\n", "a-1\n", "", 0},
		trial{"-q north", rooms, "", "", 0},
		trial{"-n te|st ./a - ./b", "ste\n", "a:1:north gate\n(standard input):1:ste\nb:1:west\n", "", 0},
		trial{"-Hh te|st ./a ./b", "", "north gate\nwest\n", "", 0},
		trial{"-hH st ./b", "", "b:west\n", "", 0},
		trial{"-e gate -e ^S ./a", "", "north gate\nSword\n", "", 0},
		trial{"-f ./list -e ^$ -n", rooms, "1:north gate\n2:Sword\n3:\n", "", 0},
		trial{"-cv -f ./none", rooms, "4\n", "", 0},
		trial{"-e --lua", "a --lua\n", "a --lua\n", "", 0},
		trial{"-- -v", "a-v\n", "a-v\n", "", 0},
		trial{"-oF -e ab -e abc -e cd -e d", "abcd ab\n", "abc\nd\nab\n", "", 0},
		trial{"-o -e ab -e b.* -e a", strings.Repeat("ab", 200000) + "bc", strings.Repeat("ab\n", 200000) + "bc\n", "", 0},
		trial{"-o -e a|abc -e ab -e x*", "abc\n", "ab\n", "", 0},
		trial{"-w or", rooms, "south or north\n", "", 0},
		trial{"-xc Sword|north", rooms, "1\n", "", 0},
		trial{"-oE n|no{1,2}", "noo\n", "noo\n", "", 0},
		trial{`-oG \(.\)\1`, "noon\n", "oo\n", "", 0},
		trial{`--syntax mudos -c \<or\>`, rooms, "1\n", "", 0},
		trial{`--shorthands -o \d+`, "a12\n", "12\n", "", 0},
		trial{`-oP (?<=(?<q>["'])).+?(?=\k<q>)`, "say 'a\"b' now\n", "a\"b\n", "", 0},
		trial{`-oP --ascii \w+`, "éa\n", "a\n", "", 0},
		trial{`--strict \d`, "d\n", "", "is the letter d", 2},
		trial{"--syntax lua -o %b()", "a(b(c))d\n", "(b(c))\n", "", 0},
		trial{"--bytes -c ^...$", "世\n", "1\n", "", 0},
		trial{"--color a", "ab\n", "ab\n", "", 0},
		trial{"--color=always -n a", "bab\n", "\x1b[32m\x1b[K1\x1b[m\x1b[K\x1b[36m\x1b[K:\x1b[m\x1b[Kb\x1b[01;31m\x1b[Ka\x1b[m\x1b[Kb\n", "", 0},
		trial{"-c b$", strings.Repeat("a", 1<<20) + "b\nb", "2\n", "", 0},
		trial{"-n b", strings.Repeat("a\n", 100000) + "b", "100001:b\n", "", 0},
		trial{"-n ^Queen$", strings.Repeat("a\nQueens\n", 50000) + "Queen\r\n\nQueen", "100001:Queen\n100003:Queen\n", "", 0},
		trial{"-nP Queen\\s|Z(?!e)", strings.Repeat("a\nQueen\n", 50000) + "Ze\nZ\n", "100002:Z\n", "", 0},
		trial{"--version", "", "lpcregexp " + version() + "\n", "", 0},
		trial{"--help", "", newFlags().usage(), "", 0},
	)
}

// The expected output is GNU grep's.
func TestContextAndCounts(t *testing.T) {
	const lines = "a\n1\n2\n3\na\na\n4\n5\n6\n7\na\n"
	check(t, map[string]string{"x": "a\nb\n", "y": "b\na\n", "z": "c\n"},
		trial{"-nA1 a", lines, "1:a\n2-1\n--\n5:a\n6:a\n7-4\n--\n11:a\n", "", 0},
		trial{"-B 3 a", lines, "a\n1\n2\n3\na\na\n--\n5\n6\n7\na\n", "", 0},
		trial{"-A0 -C1 a", lines, "a\n--\n3\na\na\n--\n7\na\n", "", 0},
		trial{"-C1 a ./x ./z ./y", "", "x:a\nx-b\n--\ny-b\ny:a\n", "", 0},
		trial{"-oC1 a", lines, "a\n--\na\na\n--\na\n", "", 0},
		trial{"-nB1 b", strings.Repeat("a\n", 65536) + "b", "65536-a\n65537:b\n", "", 0},
		trial{"-nm2 -A2 a", lines, "1:a\n2-1\n3-2\n--\n5:a\n6-a\n7-4\n", "", 0},
		trial{"-cm3 -v a", lines, "3\n", "", 0},
		trial{"-m0 a", lines, "", "", 1},
		trial{"-cm-1 a", lines, "4\n", "", 0},
		trial{"-lc a ./x ./z ./y", "", "x\ny\n", "", 0},
		trial{"-L a ./x ./z", "", "z\n", "", 0},
		trial{"-L a ./z", "", "z\n", "", 1},
		trial{"-s a ./missing ./. ./x", "", "x:a\n", "", 2},
		trial{"-a --line-buffered --colour=always c ./z", "", "\x1b[01;31m\x1b[Kc\x1b[m\x1b[K\n", "", 0},
		trial{"-A x a", "", "", "whole number", 2},
		trial{"-e== -ne=x", "=\n==\nx\n=x\n", "2:==\n4:=x\n", "", 0},
		trial{"-e -e=x", "-e=x\n=x\n", "-e=x\n", "", 0},
	)
}

func TestFolders(t *testing.T) {
	check(t, map[string]string{"d/a.c": "x\n", "d/e/b.c": "x\n", "d/e/c.h": "x\n", "f.h": "x\n"},
		trial{"-r x ./d", "", "d/a.c:x\nd/e/b.c:x\nd/e/c.h:x\n", "", 0},
		trial{"-r x ./f.h", "", "x\n", "", 0},
		trial{"-rl --include=*.c x ./d/ ./f.h", "", "d/a.c\nd/e/b.c\n", "", 0},
		trial{"-rl --include [!ab].* --include a.c x ./", "", "d/a.c\nd/e/c.h\nf.h\n", "", 0},
		trial{"x ./d", "", "", "d: ", 2},
		trial{"-rl --include []a].[[:lower:]] x ./d", "", "d/a.c\n", "", 0},
		trial{"-l --include d*.c x ./d/a.c ./f.h", "", "d/a.c\n", "", 0},
		trial{`-l --include \f.[g\-h] x ./d/a.c ./f.h`, "", "f.h\n", "", 0},
		trial{"--include [ x", "", "", "syntax error", 2},
	)
}

// A terminal gives the end of input once, and then waits for more.
type onceReader struct {
	t    *testing.T
	text string
	err  error
}

func (r *onceReader) Read(p []byte) (n int, err error) {
	switch {
	case r.text != "":
		n = copy(p, r.text)
		r.text = r.text[n:]
	case r.err == nil:
		r.t.Error("it reads on after an error")
		return 0, io.EOF
	default:
		err, r.err = r.err, nil
	}
	return n, err
}

func TestTheFirstErrorOrEndOfInputIsFinal(t *testing.T) {
	for _, text := range []string{"", "\xff", "b"} {
		for err, want := range map[error]int{io.EOF: exitNoMatch, errors.New("broken"): exitError} {
			var out strings.Builder
			if code := run([]string{"a"}, &onceReader{t, text, err}, &out, &out); code != want || strings.Contains(out.String(), "broken") != (want == exitError) {
				t.Errorf("%q and then %v: got %d, %q", text, err, code, out.String())
			}
		}
	}
}

func TestErrors(t *testing.T) {
	check(t, map[string]string{"a": rooms, "list": "a\nb(\n"},
		trial{"", "", "", "no pattern given", 2},
		trial{"-Z a", "", "", "unknown shorthand flag", 2},
		trial{"-EF a", "", "", "the syntax is already ere", 2},
		trial{"--encoding klingon a", "", "", "unknown encoding", 2},
		trial{"%s(", "", "", `lpcregexp: bad pattern "%s(" at offset 2`, 2},
		trial{"-f ./list", "", "", `list:2: bad pattern "b("`, 2},
		trial{"-f ./missing", "", "", "missing: ", 2},
		trial{"Sword ./missing ./. ./a", "", "a:Sword\n", "lpcregexp: missing: ", 2},
		trial{"-q Sword ./missing ./a", "", "", "missing: ", 0},
		trial{`-G --limit MaxSteps=1000 \(a*\)*\1b`, "b\n" + strings.Repeat("a", 30), "b\n", "line 2: pattern", 2},
	)
}

func TestHintsAndExplain(t *testing.T) {
	const hint = `hint: \d is the letter d; write [0-9], or turn on shorthands` + "\n"
	check(t, map[string]string{"blank": "a\n\n", "mac": "a\rb\r"},
		trial{"-f ./blank", "b\n", "b\n", "blank:2: hint: a blank line", 0},
		trial{"-f ./mac", "b\n", "", "mac: has carriage returns but no line feed", 1},
		trial{"^b ./mac", "", "", "mac: has carriage returns but no line feed", 1},
		trial{`\d`, "1\nd\n", "d\n", "lpcregexp: " + hint, 0},
		trial{`--no-hints \d`, "d\n", "d\n", "", 0},
		trial{`--explain \d+`, "", "1 or more times:\n  the text \"d\"\n" + hint, "", 0},
		trial{`--explain \d(`, "", hint, "never closed", 2},
	)
}

func TestScripts(t *testing.T) {
	check(t, map[string]string{
		"args.lua": "#!/usr/bin/env lpcregexp\nprint(#arg, arg[1], ...) print(require('lpcregexp').match('a1', '[0-9]'), regexp('A', 'a'))",
		"bad.lua":  "\nregexp({}, '(')",
	},
		trial{"-i --lua ./args.lua -v --help", "", "2\t-v\t-v\t--help\n1\ttrue\n", "", 0},
		trial{"--lua=./bad.lua", "", "", "bad.lua:2: bad argument #2 to regexp", 2},
		trial{"--lua -", "local function f(n) return n == 0 and 0 or 1 + f(n - 1) end print(f(15000))", "15000\n", "", 0},
		trial{"-i --lua -", `print(("a The"):find("%f[%u]T"))`, "3\t3\n", "", 0},
		trial{"--syntax lua --explain %b()", "", `the text from "(" to the ")" that balances it` + "\n", "", 0},
		trial{"--syntax ldmud --lua -", `print(regreplace("abc", ".*", "X", 1), regexp({"a?", "a"}, "a?", 1)[1])`, "XX\ta?\n", "", 0},
		trial{"--lua ./missing.lua", "", "", "missing.lua: ", 2},
		trial{"--lua", "", "", "needs an argument", 2},
	)
}

func encode(t *testing.T, enc encoding.Encoding, text string) string {
	encoded, err := enc.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	crlf := strings.NewReplacer("\n", "\r\n").Replace
	for name, save := range map[string]func(string) string{
		"UTF-8 with a mark": func(s string) string { return "\ufeff" + s },
		"CRLF":              crlf,
		"no last line feed": func(s string) string { return strings.TrimSuffix(s, "\n") },
		"UTF-16LE and CRLF": func(s string) string { return encode(t, utf16LE, "\ufeff"+crlf(s)) },
		"UTF-16BE":          func(s string) string { return encode(t, utf16BE, "\ufeff"+s) },
		"UTF-32LE":          func(s string) string { return encode(t, byteOrderMarks[1].encoding, "\ufeff"+s) },
	} {
		t.Run(name, func(t *testing.T) {
			check(t, map[string]string{"text": save("café\nno\n𝄞\n"), "list": save("^caf.$\n^𝄞$\n"), "s.lua": save("#!lua\nprint([[é\n𝄞]])\n")},
				trial{"-nf ./list ./text", "", "1:café\n3:𝄞\n", "", 0},
				trial{"--lua ./s.lua", "", "é\n𝄞\n", "", 0},
			)
		})
	}
}

func TestOtherEncodings(t *testing.T) {
	latin, gbk := encode(t, charmap.Windows1252, "café €\n"), encode(t, simplifiedchinese.GBK, "你好\n")
	check(t, map[string]string{"log": latin, "utf8": "^你.$\n", "gbk": gbk},
		trial{"--encoding Latin-1 -o caf.", latin, "café\n", "", 0},
		trial{"--encoding cp1252 €", latin, "café €\n", "", 0},
		trial{"--encoding gbk -f ./utf8", gbk, "你好\n", "", 0},
		trial{"--encoding gbk -f ./gbk", gbk, "你好\n", "", 0},
		trial{"--encoding big5 功", encode(t, traditionalchinese.Big5, "功夫\n"), "功夫\n", "", 0},
		trial{"--encoding gbk é", "\ufeffé\n", "é\n", "", 0},
		trial{"--encoding gbk -c a", "a\x81\n", "1\n", "not valid in its encoding", 0},
		trial{"^abc$", encode(t, utf16LE, "abc\n"), "abc\n", "read as UTF-16", 0},
		trial{"--encoding utf-16 ^abc$", encode(t, utf16LE, "abc\n"), "abc\n", "", 0},
		trial{"--encoding UTF16 好", encode(t, utf16LE, "你好\n世界上\n"), "你好\n", "", 0},
		trial{"--encoding utf-16 好", encode(t, utf16BE, "你好\n"), "你好\n", "", 0},
		trial{"--encoding utf-16 好", encode(t, utf16LE, "你好"), "", "--encoding utf-16le says otherwise", 1},
		trial{"--encoding utf-16be a", encode(t, utf16LE, "abc\n"), "", "other byte order", 1},
		trial{"мир", encode(t, utf16LE, "привет\nмир\n"), "мир\n", "read as UTF-16", 0},
		trial{"мир", encode(t, utf16BE, "мир"), "мир\n", "read as UTF-16", 0},
		trial{"राम", encode(t, utf16LE, "श्री राम\r\n"), "श्री राम\n", "read as UTF-16", 0},
		trial{"^abc$", encode(t, utf32LE, "abc\n"), "abc\n", "read as UTF-32", 0},
		trial{"-c b", "a\x00b\nc\n\x00d\n", "1\n", "", 0},
		trial{"--encoding utf-32 é", encode(t, utf32LE, "é\n"), "é\n", "", 0},
		trial{"--encoding utf-32le é", encode(t, utf32LE, "é\n"), "é\n", "", 0},
		trial{"--encoding cp932 剣", encode(t, japanese.ShiftJIS, "剣\n"), "剣\n", "", 0},
		trial{"--encoding CP949 검", encode(t, korean.EUCKR, "검\n"), "검\n", "", 0},
		trial{"--encoding cp950 功", encode(t, traditionalchinese.Big5, "功\n"), "功\n", "", 0},
		trial{"café ./log", "", "", "log: is not UTF-8, which can change what matches; name its encoding with --encoding", 1},
		trial{"-c ^..$", gbk, "0\n", "(standard input): is not UTF-8", 1},
		trial{"-f ./gbk", "你好\n", "", "gbk: is not UTF-8", 1},
		trial{`caf|\.`, latin, latin, "", 0},
		trial{"--bytes caf.", latin, latin, "", 0},
	)
}

func TestAMarkThatArrivesAByteAtATime(t *testing.T) {
	var out strings.Builder
	run([]string{"^a$"}, iotest.OneByteReader(strings.NewReader("\xff\xfea\x00\n\x00")), &out, &out)
	if out.String() != "a\n" {
		t.Errorf("got %q", out.String())
	}
}

func TestEachLineIsPrintedBeforeTheNextArrives(t *testing.T) {
	stdin, typed := io.Pipe()
	printed, stdout := io.Pipe()
	done := make(chan int)
	go func() { done <- run([]string{"-n", ""}, stdin, stdout, io.Discard) }()
	reader := bufio.NewReader(printed)
	for _, want := range []string{"1:\n", "2:a\n"} {
		io.WriteString(typed, want[2:])
		if got, _ := reader.ReadString('\n'); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	typed.Close()
	if <-done != exitOK {
		t.Error("it failed")
	}
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestAClosedPipeIsQuietAndAWriteErrorIsNot(t *testing.T) {
	for _, args := range [][]string{{"print"}, {"-c", "print"}, {"--lua", "-"}} {
		for err, want := range map[error]string{syscall.EPIPE: "", errors.New("disk full"): "lpcregexp: write error: disk full\n"} {
			var stderr strings.Builder
			code := run(args, strings.NewReader("print(1)\n"), failingWriter{err}, &stderr)
			if stderr.String() != want || (code == exitError) != (want != "") {
				t.Errorf("%q, %v: got %d, %q", args, err, code, stderr.String())
			}
		}
	}
}

func TestAFileThatIsAlsoTheOutputIsRefused(t *testing.T) {
	out, err := os.Create(filepath.Join(t.TempDir(), "out"))
	if err != nil {
		t.Fatal(err)
	}
	defer out.Close()
	for _, args := range [][]string{{"a", out.Name()}, {"a"}} {
		var stderr strings.Builder
		if code := run(args, out, out, &stderr); code != exitError || !strings.Contains(stderr.String(), "also the output") {
			t.Errorf("%q: got %d, %q", args, code, stderr.String())
		}
	}
}

func TestMaxCountLeavesStandardInputPastTheLastLineSelected(t *testing.T) {
	filler := strings.Repeat("no\n", 50000)
	for args, want := range map[string]string{"-m1 a": "b\na2\nrest\n", "-m2 -A1 a": "rest\n", "-m3 a": "", "-cm2 -v no": "a2\nrest\n"} {
		stdin := strings.NewReader("\xef\xbb\xbf" + filler + "a1\r\nb\na2\nrest\n")
		run(strings.Fields(args), stdin, io.Discard, io.Discard)
		if got, _ := io.ReadAll(stdin); string(got) != want {
			t.Errorf("%s: left %.40q, want %q", args, got, want)
		}
	}
}

func TestANSI(t *testing.T) {
	const orc, elf = "\r\x1b[32mAn o\x1b[4mrc\x1b[0m dies.\a\r\n", "\x1b]0;orc\aAn elf\n"
	check(t, nil,
		trial{"orc.dies", orc + elf, "", "", 1},
		trial{`--ansi ^An.orc.dies\.$`, orc + elf, orc, "", 0},
		trial{"--ansi -vn orc", orc + elf, "2:" + elf, "", 0},
		trial{"--ansi -c -e 32m -e orc", orc + elf, "1\n", "", 0},
		trial{"--ansi -B1 elf$", orc + elf, orc + elf, "", 0},
		trial{"--ansi -o o.c", orc + elf, "orc\n", "", 0},
		trial{"--ansi --color=always An", orc, "\r\x1b[32m\x1b[31;1mAn\x1b[22;32m o\x1b[4mrc\x1b[0m dies.\a\r\n", "", 0},

		// A line keeps the colour that an earlier one has set, even if that is not printed.
		trial{"--ansi --color=always gold", "\x1b[32mA field.\na gold ring\r\n\x1b[0m\n", "\x1b[32ma \x1b[31;1mgold\x1b[22;32m ring\x1b[39m\r\n", "", 0},
		trial{"--ansi --color=always -B1 b", "\x1b[4ma\nb\x1b[0m\nb\n", "\x1b[4ma\x1b[24m\n\x1b[4m\x1b[31;1mb\x1b[39;22m\x1b[0m\n\x1b[31;1mb\x1b[39;22m\n", "", 0},

		// Telnet's CR NUL is no sign of UTF-16.
		trial{"--ansi coins", "Caf\xe9!\r\x00\nYou get 5 coins.\r\n", "You get 5 coins.\r\n", "", 0},
	)
}
