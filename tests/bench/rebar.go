package main

import (
	"context"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	stdregexp "regexp"
	"strings"
	"sync"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// A search is one of the benchmarks of Andrew Gallant's rebar.
type search struct {
	Name, Model, Pattern, Text string
	Fold, Unicode              bool

	text string
}

func (s search) options() regexp.Options {
	return regexp.Options{Syntax: regexp.Perl, IgnoreCase: s.Fold, Bytes: !s.Unicode}
}

func loadSearches(dir string) ([]search, error) {
	searches, err := readRecords[search](filepath.Join(dir, "benchmarks.jsonl"))
	for i := 0; i < len(searches) && err == nil; i++ {
		switch s := &searches[i]; s.Text {
		case "go-source":
			s.text = goSource()
		case "go-source-end":
			s.text = goSource()[max(len(goSource())-300_000, 0):]
		default:
			var data []byte
			data, err = os.ReadFile(filepath.Join(dir, s.Text))
			s.text = string(data)
		}
	}
	return searches, err
}

// goSource stands in for rebar's large source files.
var goSource = sync.OnceValue(func() string {
	const size = 7_000_000
	root := strings.TrimSpace(string(must(exec.Command("go", "env", "GOROOT").Output())))
	var all []byte
	for _, folder := range []string{"go", "net"} {
		check(filepath.WalkDir(filepath.Join(root, "src", folder), func(path string, entry fs.DirEntry, err error) error {
			if err == nil && len(all) < size && !entry.IsDir() && strings.HasSuffix(path, ".go") {
				all = append(all, must(os.ReadFile(path))...)
			}
			return err
		}))
	}
	return string(all[:min(len(all), size)])
})

func (b *bench) rebar() {
	t := &table{
		title:   "rebar's searches, counting every match: microseconds, and times as fast as the peer.",
		columns: []string{"Search", "Matches", "lpcregexp", "× Go regexp", "× PCRE2 JIT"},
	}
	for _, s := range b.searches {
		if !strings.Contains(s.Name, b.match) {
			continue
		}
		texts, groups := []string{s.text}, strings.HasSuffix(s.Model, "captures")
		if strings.HasPrefix(s.Model, "grep") {
			texts = strings.Split(strings.TrimSuffix(s.text, "\n"), "\n")
		}
		re := must(regexp.CompileWith(s.Pattern, s.options()))
		ours := func() (count int) {
			for _, text := range texts {
				for scanner := re.Scan(text, regexp.Search{NoGroups: !groups}); scanner.Next(context.Background()); {
					count++
				}
			}
			return count
		}
		want := ours()
		peers := []func(){nil, nil}
		if inGo := s.inGo(texts, groups); inGo() == want { // its classes are ASCII, and its characters never bytes
			peers[0] = func() { inGo() }
		}
		if pcreCount != nil {
			if run := pcreCount(s, texts); run != nil {
				agree(run() == want, s.Name)
				peers[1] = func() { run() }
			}
		}
		us := b.measure(1000, func() { ours() }, peers[0], peers[1])
		t.add(s.Name, float64(want), us[0], us[1]/us[0], us[2]/us[0])
	}
	if rows := len(t.rows); rows > 0 {
		t.addSummary()
		t.rows[rows][0], t.rows[rows+1][0] = math.NaN(), math.NaN()
	}
	b.print(t)
}

// inGo returns a function that counts the matches with Go's regexp.
func (s search) inGo(texts []string, groups bool) func() int {
	flags := ""
	if s.Fold {
		flags = "(?i)"
	}
	re := stdregexp.MustCompile(flags + s.Pattern)
	find := re.FindAllStringIndex
	if groups {
		find = re.FindAllStringSubmatchIndex
	}
	return func() (count int) {
		for _, text := range texts {
			count += len(find(text, -1))
		}
		return count
	}
}
