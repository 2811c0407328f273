//go:build linux && (amd64 || arm64) && !race

package tests

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

const childVariable = "LPCREGEXP_TEST_CHILD"

// capped runs a test in a child process that has 1.5 GiB of memory and a minute
// of processor time, so that a missing limit fails the test and not the machine.
func capped(t *testing.T, name string, test func(t *testing.T)) {
	t.Run(name, func(t *testing.T) {
		if os.Getenv(childVariable) == "" {
			child := exec.Command(os.Args[0], "-test.v", "-test.run=^"+strings.ReplaceAll(t.Name(), "/", "$/^")+"$")
			child.Env = append(os.Environ(), childVariable+"=1")
			if out, err := child.CombinedOutput(); err != nil || !strings.Contains(string(out), "--- PASS: "+t.Name()) {
				t.Errorf("%v\n%.3000s", err, out)
			}
			return
		}
		for resource, most := range map[int]uint64{syscall.RLIMIT_DATA: 1536 << 20, syscall.RLIMIT_CPU: 60} {
			if err := syscall.Setrlimit(resource, &syscall.Rlimit{Cur: most, Max: most}); err != nil {
				t.Fatal(err)
			}
		}
		debug.SetMemoryLimit(1 << 30)
		test(t)
	})
}

func TestEachLimitJustUnderAndJustOver(t *testing.T) {
	t.Parallel()
	ctx, repeat := context.Background(), strings.Repeat
	find := func(pattern string, opt regexp.Options, text string) error {
		return errorOf(mudlib.New(mudlib.Config{Options: opt}).RegMatch(text, pattern, mudlib.MatchSubs, 0))
	}
	ere, perl, refs := regexp.Options{Syntax: regexp.ERE}, regexp.Options{Syntax: regexp.Perl}, regexp.Options{BackRefs: true}
	for _, c := range []struct {
		name, option string
		under, over  int
		try          func(n int) error
	}{
		{"text", "MaxPattern", 1 << 20, 1<<20 + 1, func(n int) error { return find(repeat("a", n), regexp.Options{}, "aaa") }},
		{"branches", "MaxPattern", 1 << 20, 1<<20 + 1, func(n int) error { return find(repeat("|", n), regexp.Options{}, "aaa") }},
		{"loops", "MaxPattern", 1 << 19, 1<<19 + 1, func(n int) error { return find(repeat("a*", n), ere, "aaa") }},
		{"nesting", "MaxNesting", 1000, 1001, func(n int) error { return find(repeat("(", n)+"a"+repeat(")*", n), ere, "aaa") }},
		{"groups", "MaxGroups", 1000, 1001, func(n int) error { return find(repeat("(a?)", n), regexp.Options{}, repeat("a", 1000)) }},
		{"bounds", "MaxProgram", 3, 4, func(n int) error { return find(fmt.Sprintf("((a{255}){255}){%d}", n), ere, "aaa") }},
		{"cubed bounds", "MaxProgram", 1, 255, func(n int) error { return find(fmt.Sprintf("((a{255}){255}){%d}", n), ere, "aaa") }},
		{"bounds that would overflow", "MaxProgram", 2, 900, func(n int) error { return find(repeat("(", n)+"a"+repeat("){255}", n), ere, "aaa") }},
		{"folded ranges", "MaxProgram", 300, 500, func(n int) error {
			var pattern strings.Builder
			for i := range n {
				fmt.Fprintf(&pattern, "[[:alpha:]%c-\U0010ffff]", 0x20000+i)
			}
			return find(pattern.String(), regexp.Options{Syntax: regexp.ERE, IgnoreCase: true}, "aaa")
		}},
		{"Perl's counts", "MaxProgram", 200, 65535, func(n int) error { return find(fmt.Sprintf("(?:(?:){1000}){%d}", n), perl, "aaa") }},
		{"empty groups", "MaxProgram", 5, 1000, func(n int) error {
			return find(fmt.Sprintf("(?:%s(?<=(?:%[1]s){0})){%d}", repeat("(?:)", 100000), n), perl, "aaa")
		}},
		{"Perl's nesting", "MaxNesting", 1000, 300000, func(n int) error { return find(repeat("(?=", n)+"a"+repeat(")", min(n, 1000)), perl, "aaa") }},
		{"properties", "MaxProgram", 300, 50000, func(n int) error {
			var pattern strings.Builder
			for i := range n {
				fmt.Fprintf(&pattern, `[\pL\x{%x}]`, 0xf0000+i)
			}
			return find(pattern.String(), perl, "aaa")
		}},
		{"a set", "MaxSet", 200000, 400000, func(n int) error {
			return errorOf(regexp.CompileSet(slices.Repeat([]string{"gold"}, n), regexp.Options{}))
		}},
		{"a set of bounds", "MaxSet", 1500, 3000, func(n int) error {
			return errorOf(regexp.CompileSet(slices.Repeat([]string{"(a|b){100}"}, n), ere))
		}},
		{"steps", "MaxSteps", 17, 21, func(n int) error { return find(`(a*)*\1b`, refs, repeat("a", n)) }},
		{"memory", "MaxMemory", 100000, 400000, func(n int) error { return find(`(a|b)*\1`, refs, repeat("a", n)) }},
		{"a substitution", "MaxResult", 256, 257, func(n int) error {
			return errorOf(mudlib.RegReplace(repeat("a", 1<<20), ".+", repeat("&", n), mudlib.Global))
		}},
		{"a function's results", "MaxResult", 256, 257, func(n int) error {
			large := repeat("b", 1<<20)
			_, _, err := regexp.MustCompile("a").ReplaceContext(ctx, repeat("a", n), -1, regexp.Search{}, func([]int) (string, error) { return large, nil })
			return err
		}},
	} {
		capped(t, c.name, func(t *testing.T) {
			if err := c.try(c.under); err != nil {
				t.Errorf("at %d: %v", c.under, err)
			}
			var err error
			bytes := testenv.Allocated(func() { err = c.try(c.over) })
			if !errors.Is(err, regexp.ESPACE) || !strings.Contains(err.Error(), "Options."+c.option) || len(err.Error()) > 300 {
				t.Errorf("at %d: %v", c.over, err)
			}
			if c.option == "MaxResult" && bytes > 16<<20 {
				t.Errorf("the error took %d bytes", bytes)
			}
		})
	}
}

func TestLargeThingsJustWork(t *testing.T) {
	t.Parallel()
	capped(t, "ten thousand words", func(t *testing.T) {
		words, lines := make([]string, 10000), make([]string, 20000)
		for i := range lines {
			lines[i] = fmt.Sprintf("say %xq now", uint32(i)*2654435761|1<<31)
			if i < len(words) {
				words[i] = strings.Fields(lines[i])[1]
			}
		}
		for _, opt := range []regexp.Options{{}, {Syntax: regexp.ERE, IgnoreCase: true}} {
			result, err := mudlib.New(mudlib.Config{Options: opt}).Regexp(lines, "("+strings.Join(words, "|")+")", 0)
			if err != nil || !slices.Equal(result.Lines, lines[:len(words)]) {
				t.Errorf("%v: got %d lines, %v", opt.Syntax, len(result.Lines), err)
			}
		}
	})
	capped(t, "a line of 100 MB", func(t *testing.T) {
		line := strings.Repeat("word ", 20e6) + "end"
		match, err := mudlib.RegMatch(line, "^(.*) ([a-z]+)$", mudlib.MatchSubs, 0)
		if err != nil || match == nil || match.Groups[1].Text != "end" {
			t.Errorf("got error %v", err)
		}
		if result, err := mudlib.RegReplace(line, "end", "END", mudlib.Global); err != nil || len(result) != len(line) || !strings.HasSuffix(result, "END") {
			t.Errorf("got %d bytes, %v", len(result), err)
		}
	})
	capped(t, "a million lines", func(t *testing.T) {
		lines := make([]string, 1e6)
		for i := range lines {
			lines[i] = fmt.Sprint("line ", i)
		}
		if result, err := mudlib.Regexp(lines, "[05]$", mudlib.Indices); err != nil || len(result.Lines) != 2e5 || result.Indices[2e5-1] != 999996 {
			t.Errorf("got %d lines, %v", len(result.Lines), err)
		}
	})
}
