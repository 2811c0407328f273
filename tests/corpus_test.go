package tests

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func TestRegAssocConformance(t *testing.T) {
	type assocCase struct {
		Text            string
		Patterns, Parts []string
		Tokens          []int
	}
	for _, e := range engines.All {
		library := e.Library(mudlib.MudOS())
		eachCase(t, "reg-assoc", func(c assocCase, line string) {
			if parts, tokens, err := library.RegAssoc(c.Text, c.Patterns); err != nil || !slices.Equal(parts, c.Parts) || !slices.Equal(tokens, c.Tokens) {
				t.Errorf("%s: %s\n\tgot %q, %v, %v", e.Name, line, parts, tokens, err)
			}
		})
	}
}

func TestWorkloads(t *testing.T) {
	for _, record := range testenv.Lines(t, testenv.Shared(t, "corpus/workloads.jsonl")) {
		var w struct {
			Corpus, Pattern string
			Matches         int
		}
		if err := json.Unmarshal([]byte(record), &w); err != nil {
			t.Fatal(err)
		}
		result, err := mudlib.Regexp(testenv.Lines(t, testenv.Shared(t, "corpus/"+w.Corpus)), w.Pattern, 0)
		if err != nil || len(result.Lines) != w.Matches {
			t.Errorf("%s: got %d lines, %v", record, len(result.Lines), err)
		}
	}
}

func TestTriggers(t *testing.T) {
	triggers, chat := testenv.Lines(t, testenv.Shared(t, "corpus/triggers.txt")), testenv.Lines(t, testenv.Shared(t, "corpus/chat.txt"))
	for size, want := range map[int]int{100: 170, 1000: 1740, 10000: 16512} {
		set, err := regexp.CompileSet(triggers[:size], regexp.Options{})
		if err != nil {
			t.Fatal(err)
		}
		hits := 0
		for _, line := range chat {
			hits += len(set.Matches(line))
		}
		if hits != want || set.Size() > 64<<20 {
			t.Errorf("%d triggers: got %d hits in %d bytes, want %d", size, hits, set.Size(), want)
		}
	}
}

func TestPerlTriggers(t *testing.T) {
	set, err := regexp.CompileSet(testenv.Lines(t, testenv.Shared(t, "corpus/triggers-perl.txt")), regexp.Options{Syntax: regexp.Perl})
	if err != nil {
		t.Fatal(err)
	}
	hits := 0
	for _, line := range testenv.Lines(t, testenv.Shared(t, "corpus/game.txt")) {
		hits += len(set.Matches(line))
	}
	if hits != 4171 {
		t.Errorf("got %d hits", hits)
	}
}
