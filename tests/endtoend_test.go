package tests

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	stdregexp "regexp"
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

// snippets returns the blocks of a page that are in a language.
func snippets(page, language string) (all []string) {
	for _, rest := range strings.Split(page, "```"+language+"\n")[1:] {
		source, _, _ := strings.Cut(rest, "```")
		all = append(all, source)
	}
	return all
}

// promised returns what a script says that it prints: after "-->", with spaces for tabs.
func promised(script string) (output string) {
	for _, line := range strings.Split(script, "\n") {
		if _, printed, ok := strings.Cut(line, "--> "); ok {
			output += printed + "\n"
		}
	}
	return output
}

func TestLuaInTheDocs(t *testing.T) {
	t.Parallel()
	command := build(t, "./cmd/lpcregexp")
	pages, _ := filepath.Glob(filepath.Join(testenv.Root(), "docs", "*.md"))
	blocks := 0
	for _, page := range pages {
		for _, script := range snippets(readFile(t, page), "lua") {
			if got := strings.ReplaceAll(execute(t, script, command, "--lua", "-"), "\t", " "); got != promised(script) || got == "" {
				t.Errorf("%s:\n%s\nprints\n%s", page, script, got)
			}
			blocks++
		}
	}
	if blocks == 0 {
		t.Error("the docs have no Lua")
	}
}

func TestTheLibrariesStayLight(t *testing.T) {
	const list = "{{if or (not .Standard) (eq .ImportPath `regexp` `runtime/cgo`)}}{{.ImportPath}}{{end}}"
	for _, dep := range strings.Fields(execute(t, "", "go", "list", "-deps", "-f", list, "./regexp", "./regexp/posix", "./mudlib/...")) {
		if !strings.HasPrefix(dep, "github.com/lpcregexp/lpcregexp/") && dep != "golang.org/x/sys/cpu" {
			t.Errorf("they import %s", dep)
		}
	}
}

// The README's Go prepares a state, and its Lua runs in that state.
func TestTheREADMEsSnippetsRunTogether(t *testing.T) {
	t.Parallel()
	readme := readFile(t, filepath.Join(testenv.Root(), "README.md"))
	script, program := snippets(readme, "lua")[0], filepath.Join(t.TempDir(), "main.go")
	source := fmt.Sprintf(`package main
		import ("fmt"; "github.com/yuin/gopher-lua"; "%[1]s/luabind"; "%[1]s/mudlib")
		func main() {
			L := lua.NewState()
			%s
			fmt.Println(result.Lines, result.Indices, err)
			if err := L.DoString(%q); err != nil { panic(err) }
		}`, "github.com/lpcregexp/lpcregexp", snippets(readme, "go")[0], script)
	if err := os.WriteFile(program, []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	if got := strings.ReplaceAll(execute(t, "", "go", "run", program), "\t", " "); got != "[north south] [1 3] <nil>\n"+promised(script) {
		t.Errorf("got %s", got)
	}
}

// goFile makes a file of a page's statements, which may start with an import of their own.
func goFile(name, block string) string {
	const module = "github.com/lpcregexp/lpcregexp/"
	imports, body := "", block
	if strings.HasPrefix(block, "import ") {
		imports, body, _ = strings.Cut(block, "\n")
	}
	for _, pkg := range []string{"context", "encoding/json", "fmt", "io", "net", "os", "strings", "testing/iotest", "time", module + "regexp", module + "regexp/std", module + "mudlib/trigger"} {
		if short := filepath.Base(pkg); stdregexp.MustCompile(`\b`+short+`\.`).MatchString(body) && !strings.Contains(imports, "import "+short) {
			imports += fmt.Sprintf("\nimport %q", pkg)
		}
	}
	return fmt.Sprintf("package main\n%s\nfunc %s() {\n%s}\n", imports, name, body)
}

func TestGoInTheDocs(t *testing.T) {
	t.Parallel()
	blocks := snippets(readFile(t, filepath.Join(testenv.Root(), "README.md")), "go")[1:] // the first runs with the Lua
	for _, page := range []string{"go.md", "triggers.md"} {
		blocks = append(blocks, snippets(readFile(t, filepath.Join(testenv.Root(), "docs", page)), "go")...)
	}
	dir, args, calls := t.TempDir(), []string{"go", "run"}, ""
	write := func(name, source string) {
		args = append(args, filepath.Join(dir, name+".go"))
		if err := os.WriteFile(args[len(args)-1], []byte(source), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for i, block := range blocks {
		name := fmt.Sprint("block", i)
		write(name, goFile(name, block))
		calls += name + "()\n"
	}
	write("main", goFile("main", calls))
	if got, want := execute(t, "", args...), promised(strings.Join(blocks, "")); got != want || len(blocks) < 6 {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
