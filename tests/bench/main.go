// Bench compares lpcregexp with its peers, checks that they all give the same
// answers, and prints the times as Markdown tables. It is a module of its own so
// that users of the library never download the peers.
//
//	go -C tests/bench run . [-corpus DIR] [-only SECTION,...] [-svg FILE]
//
// With -tags cpeers it also runs PCRE2 and Hyperscan, which need cgo.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"time"
)

// A bench is one run.
type bench struct {
	*corpus
	out    io.Writer
	sample time.Duration // the least length of one timing
	rounds int           // timings of each thing, of which the median counts
	worst  int           // how many of the slowest real patterns to name
	match  string        // what the names of the rows to run must hold, in rebar, the kinds and the sweep
	chart  string        // where to draw the spread over real patterns, if anywhere
}

var sections = []struct {
	name string
	run  func(*bench)
}{
	{"real", (*bench).real},
	{"std", (*bench).std},
	{"sweep", (*bench).sweep},
	{"rebar", (*bench).rebar},
	{"kinds", (*bench).kinds},
	{"stream", (*bench).streams},
	{"filter", (*bench).filter},
	{"calls", (*bench).calls},
	{"cold", (*bench).cold},
	{"groups", (*bench).groups},
	{"posix", (*bench).posixGroups},
	{"rewrite", (*bench).rewrite},
	{"keep", (*bench).keep},
	{"short", (*bench).short},
	{"sets", (*bench).sets},
	{"package", (*bench).clientPackage},
	{"realset", (*bench).realSets},
	{"table", (*bench).triggerTable},
	{"lua", (*bench).lua},
	{"strings", (*bench).stringLib},
	{"command", (*bench).command},
	{"parallel", (*bench).parallel},
	{"long", (*bench).longTexts},
	{"memory", (*bench).memory},
	{"growth", (*bench).growth},
}

func main() {
	log.SetFlags(0)
	var names []string
	for _, s := range sections {
		names = append(names, s.name)
	}
	b := &bench{out: os.Stdout}
	dir := flag.String("corpus", "", "a `folder` as docs/benchmarks.md describes; without it, text is generated")
	only := flag.String("only", strings.Join(names, ","), "the `sections` to run")
	profile := flag.String("cpuprofile", "", "write a CPU profile to this `file`")
	flag.StringVar(&b.chart, "svg", "", "draw the spread over real patterns in this `file`")
	flag.DurationVar(&b.sample, "sample", 20*time.Millisecond, "the least length of one timing")
	flag.IntVar(&b.rounds, "rounds", 5, "timings of each thing")
	flag.IntVar(&b.worst, "worst", 0, "name the `n` real patterns of each row that are slowest")
	flag.StringVar(&b.match, "search", "", "run only the rows of rebar, the kinds and the sweep whose names hold this `text`")
	flag.Parse()
	chosen := strings.Split(*only, ",")
	for _, name := range chosen {
		if !slices.Contains(names, name) {
			log.Fatalf("there is no section %q; the sections are %s", name, strings.Join(names, ", "))
		}
	}
	if b.rounds < 1 {
		log.Fatal("-rounds must be 1 or more")
	}

	b.corpus = generateCorpus(30000)
	if *dir != "" {
		b.corpus = must(loadCorpus(*dir))
	}
	if *profile != "" {
		check(pprof.StartCPUProfile(must(os.Create(*profile))))
		defer pprof.StopCPUProfile()
	}
	runtime.GOMAXPROCS(1) // so that collecting garbage is part of each time
	fmt.Fprintf(b.out, "%s %s/%s\n", runtime.Version(), runtime.GOOS, runtime.GOARCH)
	for _, s := range sections {
		if slices.Contains(chosen, s.name) {
			s.run(b)
		}
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// agree ends the run unless an answer is the expected one.
func agree(same bool, what string) {
	if !same {
		log.Fatalf("%s: the answers differ", what)
	}
}
