package main

import (
	stdregexp "regexp"

	"github.com/coregx/coregex"
	"github.com/dlclark/regexp2/v2"
)

// A peer compiles a pattern, and returns a function that gives the lines that match.
type peer struct {
	name    string
	prepare func(pattern string, lines []string) func() []string
}

// The workloads mean the same in every peer's syntax, since no line has a line feed.
var goPeers = []peer{
	{"Go regexp", func(pattern string, lines []string) func() []string {
		return loop(lines, stdregexp.MustCompile(pattern).MatchString)
	}},
	{"coregex", func(pattern string, lines []string) func() []string {
		return loop(lines, coregex.MustCompile(pattern).MatchString)
	}},
	{"regexp2", func(pattern string, lines []string) func() []string {
		re := must(regexp2.Compile(pattern))
		return loop(lines, func(line string) bool { return must(re.MatchString(line)) })
	}},
}

// These are filled in by the cpeers build tag.
var (
	cPeers []peer
	// hyperscanSet compiles patterns, and returns a function that counts the hits in the lines.
	hyperscanSet func(patterns, lines []string) func() int
	// hyperscanTakes reports whether Hyperscan can compile a pattern.
	hyperscanTakes func(pattern string) bool
	// pcreGroups returns a function that finds the groups in each line, and counts the lines that match.
	pcreGroups func(pattern string, lines []string) func() int
	// pcreCount returns a function that counts all the matches of a search in the texts,
	// or nil if the pattern is too large for PCRE2.
	pcreCount func(s search, texts []string) func() int
)

func loop(lines []string, match func(string) bool) func() []string {
	return func() (matching []string) {
		for _, line := range lines {
			if match(line) {
				matching = append(matching, line)
			}
		}
		return matching
	}
}
