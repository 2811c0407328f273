package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// A corpus is texts, as lines, and the work to do on them.
type corpus struct {
	texts        map[string][]string
	workloads    []workload
	triggers     []string
	perlTriggers []string     // for the game's text
	collections  []collection // the first is triggers
	searches     []search
	programs     []string // patterns in Go's syntax
	source       string   // the text for those
}

type workload struct {
	Name, Corpus, Pattern string
	Matches               *int // if known
}

const prose, chat, words, chinese, game = "prose.txt", "chat.txt", "words.txt", "chinese.txt", "game.txt"

func loadCorpus(dir string) (*corpus, error) {
	c := &corpus{texts: make(map[string][]string)}
	var err error
	c.workloads, err = readRecords[workload](filepath.Join(dir, "workloads.jsonl"))
	if err != nil {
		return nil, err
	}
	names := []string{prose, chat, words, chinese, game}
	for _, w := range c.workloads {
		names = append(names, w.Corpus)
	}
	c.searches, err = loadSearches(filepath.Join(dir, "rebar"))
	if err != nil {
		return nil, err
	}
	c.programs, err = readRecords[string](filepath.Join(dir, "real", "go-programs.jsonl"))
	if err != nil {
		return nil, err
	}
	c.source = goSource()
	for _, name := range []string{"triggers", "agents"} {
		real, err := loadCollection(filepath.Join(dir, "real"), name)
		if err != nil {
			return nil, err
		}
		c.collections = append(c.collections, real)
	}
	for _, name := range names {
		if c.texts[name] == nil {
			c.texts[name], err = readLines(filepath.Join(dir, name))
			if err != nil {
				return nil, err
			}
		}
	}
	c.triggers, err = readLines(filepath.Join(dir, "triggers.txt"))
	if err == nil {
		c.perlTriggers, err = readLines(filepath.Join(dir, "triggers-perl.txt"))
	}
	return c, err
}

// readLines gives each line its own allocation, as a game's strings have.
func readLines(path string) (lines []string, err error) {
	data, err := os.ReadFile(path)
	for line := range strings.Lines(string(data)) {
		lines = append(lines, strings.Clone(strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r")))
	}
	return lines, err
}

// generateCorpus makes up a language, with a few words that the workloads look
// for, and writes so many lines of each kind in it.
func generateCorpus(lines int) *corpus {
	r := rand.New(rand.NewPCG(1, 1))
	vocabulary := strings.Fields("the a you to of and in says is it")
	for len(vocabulary) < 6000 {
		var word string
		for range 1 + r.IntN(3) {
			word += string("tnshrdlmcwfgpb"[r.IntN(1+r.IntN(14))]) + string("eaoiu"[r.IntN(5)]) + []string{"", "", "n", "r", "s", "d"}[r.IntN(6)]
		}
		vocabulary = append(vocabulary, word)
	}
	vocabulary = slices.Insert(vocabulary, 100, strings.Fields("Gandalf sword shield tower gold GOLD 250 3d6 goblin troll wizard <ooc>")...)
	zipf := rand.NewZipf(r, 1.1, 3, uint64(len(vocabulary)-1))
	sentence := func(least, most int) []string {
		s := make([]string, least+r.IntN(most-least+1))
		for i := range s {
			s[i] = vocabulary[zipf.Uint64()]
			if i == 0 || r.IntN(15) == 0 {
				s[i] = strings.ToUpper(s[i][:1]) + s[i][1:]
			}
		}
		return s
	}

	c := &corpus{texts: map[string][]string{words: vocabulary}}
	for range lines {
		c.texts[prose] = append(c.texts[prose], strings.Join(sentence(6, 12), " ")+".")
		c.texts[chat] = append(c.texts[chat], strings.Join(sentence(1, 9), " ")+string(".?!"[r.IntN(3)]))
		han := make([]rune, 3+r.IntN(12))
		for i := range han {
			han[i] = '一' + rune(zipf.Uint64()*37%20000)
		}
		c.texts[chinese] = append(c.texts[chinese], string(han))
	}
	shapes := []string{"^%s (.*) %s", "([A-Za-z]+) %s %s", "%s %s", "^%s .*%s[.?!]$"}
	for range lines / 3 {
		c.triggers = append(c.triggers, fmt.Sprintf(shapes[r.IntN(len(shapes))], strings.Join(sentence(2, 3), " "), vocabulary[r.IntN(len(vocabulary))]))
	}
	c.texts[game] = slices.Concat(c.texts[prose][:lines/4], c.texts[chat][:lines/12])
	shapes = []string{`^%s (\w+) %s\.$`, `^(?<who>.+?) %s %s`, `^%s (?:%s|you) (\d+)`, `^%.2s ?(.+)?%.0s$`}
	for range lines / 10 {
		c.perlTriggers = append(c.perlTriggers, fmt.Sprintf(shapes[r.IntN(len(shapes))], strings.Join(sentence(2, 4), " "), vocabulary[r.IntN(200)]))
	}
	han := func(rank rune) string { return string('一' + rank*37) }
	for _, w := range [][3]string{
		{"name", prose, "Gandalf"},
		{"verb", words, "^ta"},
		{"ending", words, "es$"},
		{"valid-name", words, "^[a-z][a-z0-9]*$"},
		{"monsters", chat, "goblin|troll|wizard|dragon|kobold|vampire|zombie|giant|spider|wraith|ogre|harpy"},
		{"either-case", chat, "[Gg][Oo][Ll][Dd]"},
		{"word", prose, "(^| )tower( |$)"},
		{"speech", prose, "(.*) says (.*)"},
		{"pair", prose, "the.*(sword|shield)"},
		{"dice", chat, "[0-9]+d[0-9]+"},
		{"tag", chat, "<[^>]+>"},
		{"vowels", prose, "[aeiou][^aeiou ]+ [^aeiou ][aeiou] [a-m]"},
		{"han-words", chinese, "(" + han(7) + han(1) + "|" + han(2) + han(9) + ").*" + han(3)},
		{"han-range", chinese, han(0) + "[一-俿]." + han(1)},
	} {
		c.workloads = append(c.workloads, workload{Name: w[0], Corpus: w[1], Pattern: w[2]})
		c.programs = append(c.programs, w[2])
		text := strings.Join(c.texts[w[1]], "\n")
		c.searches = append(c.searches, search{Name: w[0], Model: "count", Pattern: w[2], Unicode: true, text: text})
	}
	c.source = strings.Join(c.texts[prose], "\n")
	c.collections = []collection{madeUpCollection("triggers", c.texts[prose]), madeUpCollection("chat", c.texts[chat])}
	return c
}

// madeUpCollection turns some of the lines into patterns, by making their first words groups.
func madeUpCollection(name string, lines []string) collection {
	c := collection{name: name, lines: lines}
	for _, line := range lines[:len(lines)/30] {
		if _, rest, found := strings.Cut(line, " "); found {
			c.patterns = append(c.patterns, realPattern{`^(\w+) ` + regexp.Perl.Quote(rest) + "$", []string{line}})
		}
	}
	return c
}
