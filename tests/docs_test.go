package tests

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	stdregexp "regexp"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
)

// This file runs the code in the README and the docs.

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

// The README's first Go is a whole program. Its second prepares a state, and its Lua runs in that state.
func TestTheREADMEsSnippetsRun(t *testing.T) {
	t.Parallel()
	readme := readFile(t, filepath.Join(testenv.Root(), "README.md"))
	filter, script := snippets(readme, "go")[0], snippets(readme, "lua")[0]
	host := fmt.Sprintf(`package main
		import ("github.com/yuin/gopher-lua"; "github.com/lpcregexp/lpcregexp/luabind")
		func main() {
			L := lua.NewState()
			%s
			if err := L.DoString(%q); err != nil { panic(err) }
		}`, snippets(readme, "go")[1], script)
	for source, want := range map[string]string{filter: promised(filter), host: promised(script)} {
		program := filepath.Join(t.TempDir(), "main.go")
		if err := os.WriteFile(program, []byte(source), 0o666); err != nil {
			t.Fatal(err)
		}
		if got := strings.ReplaceAll(execute(t, "", "go", "run", program), "\t", " "); got != want || got == "" {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestEveryLinkInTheDocsLeadsSomewhere(t *testing.T) {
	pages, _ := filepath.Glob(filepath.Join(testenv.Root(), "docs", "*.md"))
	link, heading, notInAnchor := stdregexp.MustCompile(`\]\(([\w./-]*)(#[\w-]+)?\)`), stdregexp.MustCompile(`(?m)^#+ (.*)`), stdregexp.MustCompile(`[^\w -]`)
	for _, page := range append(pages, filepath.Join(testenv.Root(), "README.md"), filepath.Join(testenv.Root(), "CONTRIBUTING.md")) {
		for _, m := range link.FindAllStringSubmatch(readFile(t, page), -1) {
			target, found := filepath.Join(filepath.Dir(page), cmp.Or(m[1], filepath.Base(page))), m[2] == ""
			for _, title := range heading.FindAllStringSubmatch(readFile(t, target), -1) {
				found = found || m[2] == "#"+strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(title[1]), ""), " ", "-")
			}
			if !found {
				t.Errorf("%s: %s has no heading %s", page, target, m[2])
			}
		}
	}
}

// goFile makes a file of a page's statements, which may start with an import of their own.
func goFile(name, block string) string {
	const module = "github.com/lpcregexp/lpcregexp/"
	imports, body := "", block
	if strings.HasPrefix(block, "import ") {
		imports, body, _ = strings.Cut(block, "\n")
	}
	for _, pkg := range []string{"context", "encoding/json", "fmt", "io", "net", "os", "strings", "testing/iotest", "time", module + "regexp", module + "regexp/std", module + "mudlib/trigger", module + "mudlib/expect"} {
		if short := filepath.Base(pkg); stdregexp.MustCompile(`\b`+short+`\.`).MatchString(body) && !strings.Contains(imports, "import "+short) {
			imports += fmt.Sprintf("\nimport %q", pkg)
		}
	}
	return fmt.Sprintf("package main\n%s\nfunc %s() {\n%s}\n", imports, name, body)
}

func TestGoInTheDocs(t *testing.T) {
	t.Parallel()
	blocks := snippets(readFile(t, filepath.Join(testenv.Root(), "README.md")), "go")[2:] // the first two have a test of their own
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
