package engine

import (
	"sync/atomic"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/index"
	"github.com/lpcregexp/lpcregexp/internal/required"
)

// A Set is many patterns, indexed by the text that each requires, so that a
// line is tried against only the few that it could match.
type Set struct {
	Members []Pattern

	sources []string
	config  *Config
	index   index.Index
	size    int

	union atomic.Pointer[Pattern]
}

// CompileSet makes set the set of the sources, which together may take MaxSet
// bytes once compiled. On failure the meter has the error, and the result is
// the source that was being compiled.
func (c *Compiler) CompileSet(set *Set, sources []string, config *Config) (failed int) {
	set.sources, set.config = sources, config
	meter, maxSize := &c.Meter, config.MaxSet
	tooLarge := func() { meter.Stop(fault.Limit(fault.Nowhere, "the set compiles to", maxSize, "bytes", "MaxSet")) }
	if fit := maxSize / int(unsafe.Sizeof(Pattern{})); len(sources) > fit {
		tooLarge()
		return fit
	}
	set.Members = make([]Pattern, len(sources))
	for i := range set.Members {
		var description index.Description
		c.Compile(&set.Members[i], sources[i], config, func(s *required.Summary) { description = index.Describe(s, meter) })
		set.size += set.Members[i].Size() + set.index.Add(int32(i), &description, meter).Size + 16
		if set.size > maxSize {
			tooLarge()
		}
		if !meter.Spend(64) {
			return i
		}
	}
	config.Budget.Limit = min(config.Budget.Limit, maxSize-set.size)
	return max(len(sources)-1, 0)
}

// Size returns about how many bytes the set takes, without its tables.
func (set *Set) Size() int {
	if union := set.union.Load(); union != nil {
		return set.size + union.Size()
	}
	return set.size
}

// Union returns all the members, of which there must be some, as one Pattern.
// It is nil if the work is stopped. Two goroutines may both compile it, which
// beats one waiting.
//
// The set keeps it if MaxSet has room, which it may take from the tables.
// If not, it is the scratch space of one scan, and has no tables.
func (w *Worker) Union(set *Set) *Pattern {
	meter := &w.Meter
	if union := set.union.Load(); union != nil {
		return union
	}
	config := set.config
	union := &Pattern{config: config, extras: &extras{sources: set.sources}}
	if trees := union.parse(meter); trees != nil {
		meter.CheckContext()
		union.compile(trees, new(required.Summary), meter)
	}
	if meter.Err() != nil {
		return nil
	}
	roomForTables := config.MaxSet - set.size - union.Size()
	if roomForTables < 0 {
		union.config = &Config{Options: config.Options, Only: config.Only}
		if !meter.Afford(int64(union.Size()), config.MaxMemory) {
			return nil
		}
		return union
	}
	if set.union.CompareAndSwap(nil, union) {
		config.Budget.Lower(roomForTables)
		config.Budget.Update()
		config.Budget.Changed()
	}
	return set.union.Load()
}

// Candidates returns the members that line could match, in ascending order.
func (w *Worker) Candidates(set *Set, line string) []int32 {
	w.candidates.Reset(len(set.Members), maxKept)
	set.index.Search(&w.candidates, line, &w.Meter)
	w.candidates.Sort()
	return w.candidates.Patterns
}
