package tests

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	stdregexp "regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
)

// execute runs a program in the project's root, and returns what it prints.
func execute(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Stdin = testenv.Root(), strings.NewReader(stdin)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%q: %v\n%s", args, err, out)
	}
	return string(out)
}

func build(t *testing.T, pkg string) string {
	path := filepath.Join(t.TempDir(), "program.exe")
	execute(t, "", "go", "build", "-o", path, pkg)
	return path
}

func readFile(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestTheShellLuaAndGoAgree(t *testing.T) {
	t.Parallel()
	command, program := build(t, "./cmd/lpcregexp"), build(t, "./examples/filter")
	check := func(t *testing.T, path, pattern string) {
		var want strings.Builder
		oracle := stdregexp.MustCompile(pattern)
		for i, line := range testenv.Lines(t, path) {
			if oracle.MatchString(line) {
				fmt.Fprintf(&want, "%d:%s\n", i+1, line)
			}
		}
		for name, got := range map[string]string{
			"shell": execute(t, "", command, "-n", pattern, path),
			"Lua":   execute(t, "", command, "--lua", "examples/lua/filter.lua", pattern, path),
			"Go":    execute(t, readFile(t, path), program, pattern),
		} {
			if got != want.String() || got == "" {
				t.Errorf("%s, %q: got %d bytes, want %d", name, pattern, len(got), want.Len())
			}
		}
	}
	t.Run("on the parser's source", func(t *testing.T) {
		check(t, filepath.Join(testenv.Root(), "internal/syntax/parse.go"), "^func .*Node")
	})
	t.Run("on the corpus", func(t *testing.T) {
		check(t, testenv.Shared(t, "corpus/chat.txt"), "[Mm]oney|^Where .*[?!]$")
	})
}

func TestLuaExamples(t *testing.T) {
	t.Parallel()
	command := build(t, "./cmd/lpcregexp")
	for args, want := range map[string]string{
		"who.lua wizard":              "Aldric the grey wizard\nDagna the apprentice wizard (idle)\n2 found, 1 awake.\n",
		"names.lua Aldric x Adminbob": "Aldric: welcome\nx: needs a capital and then two or more small letters\nAdminbob: may not contain Admin\n",
		"complete.lua in dr .":        "in: inventory\ndr: drink or drop?\n.: what?\n",
	} {
		if got := execute(t, "", strings.Fields(command+" --lua examples/lua/"+args)...); got != want {
			t.Errorf("%s: got %q, want %q", args, got, want)
		}
	}
}

func TestTheLibrariesStayLight(t *testing.T) {
	const list = "{{if or (not .Standard) (eq .ImportPath `regexp` `runtime/cgo`)}}{{.ImportPath}}{{end}}"
	for packages, allowed := range map[string]string{
		"./regexp ./regexp/posix ./mudlib": "sys/cpu",
		"./mudlib/...":                     "sys/cpu text/transform text/unicode/norm",
	} {
		args := append([]string{"go", "list", "-deps", "-f", list}, strings.Fields(packages)...)
		for _, dep := range strings.Fields(execute(t, "", args...)) {
			isOurs := strings.HasPrefix(dep, "github.com/lpcregexp/lpcregexp/")
			if !isOurs && !slices.Contains(strings.Fields(allowed), strings.TrimPrefix(dep, "golang.org/x/")) {
				t.Errorf("%s import %s", packages, dep)
			}
		}
	}
}
