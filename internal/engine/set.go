package engine

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Set is many patterns, indexed by the text that each requires, so that a
// line is tried against only the few that it could match.
type Set struct {
	Members []Pattern

	sources []string
	config  *Config
	indexes []modeIndex
	always  []int32 // the members that require no text
	size    int

	union     atomic.Pointer[Pattern]
	unionSize atomic.Int64 // what the Budget does not count of it
}

// Members that fold case in different ways need an index each.
type modeIndex struct {
	mode char.Mode
	*literal.Index
}

// CompileSet makes set the set of the sources, which together may take MaxSet
// bytes once compiled. On failure the meter has the error, and the result is
// the source that was being compiled.
func (w *Worker) CompileSet(set *Set, sources []string, config *Config) (failed int) {
	set.sources, set.config = sources, config
	meter, maxSize := &w.Meter, config.MaxSet
	tooLarge := func() { meter.Stop(fault.Limit(fault.Nowhere, "the set compiles to", maxSize, "bytes", "MaxSet")) }
	if fit := maxSize / int(unsafe.Sizeof(Pattern{})); len(sources) > fit {
		tooLarge()
		return fit
	}
	set.Members = make([]Pattern, len(sources))
	filed := make(map[char.Mode][]literal.Member)
	for i := range set.Members {
		set.Members[i].inSet = true
		w.Compile(&set.Members[i], sources[i:i+1], config, func(sketch *literal.Sketch) {
			if demands, mode := sketch.Demands(); demands != nil {
				filed[mode] = append(filed[mode], literal.Member{Pattern: int32(i), Demands: demands})
			} else {
				set.always = append(set.always, int32(i))
			}
		})
		set.size += set.Members[i].Size()
		if set.size > maxSize {
			tooLarge()
		}
		if !meter.Spend(64) {
			return i
		}
	}
	for mode, members := range filed {
		if index := literal.NewIndex(members, meter); index != nil {
			set.indexes = append(set.indexes, modeIndex{mode, index})
			set.size += index.Size()
		}
	}
	set.size += 16*len(sources) + 4*cap(set.always)
	if set.size > maxSize {
		tooLarge()
	}
	config.Budget.Limit = min(config.Budget.Limit, maxSize-set.size)
	return max(len(sources)-1, 0)
}

// Size returns about how many bytes the set takes, without its tables.
func (set *Set) Size() int {
	return set.size + int(set.unionSize.Load())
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
	config, budget := set.config, &set.config.Budget
	union := &Pattern{config: config, sources: set.sources}
	if trees := union.parse(meter); trees != nil {
		w.compile(union, trees, nil)
	}
	if meter.Err() != nil {
		return nil
	}
	borrowed := max(set.size+union.Size()+budget.Limit-config.MaxSet, 0)
	if !budget.Take(borrowed) {
		union.config = &Config{Options: config.Options, Only: config.Only}
		if !meter.Afford(int64(union.Size()), config.MaxMemory) {
			return nil
		}
		return union
	}
	if set.union.CompareAndSwap(nil, union) {
		set.unionSize.Store(int64(union.Size() - borrowed))
	} else {
		budget.Return(borrowed)
	}
	budget.Changed()
	return set.union.Load()
}

// candidates is the scratch space for searching a set's indexes.
type candidates struct {
	literal.Hits
	folded []byte
}

// Candidates returns the members that line could match, in ascending order.
func (w *Worker) Candidates(set *Set, line string) []int32 {
	c := &w.candidates
	c.Release(maxKept)
	c.Reset(len(set.Members))
	for _, i := range set.always {
		if !set.Members[i].cold.prefilter.RulesOut(line, false) {
			c.Patterns = append(c.Patterns, i)
		}
	}
	sorted := len(c.Patterns)
	for _, index := range set.indexes {
		if index.mode.Fold {
			c.searchFolded(index, line, &w.Meter)
		} else {
			index.Search(&c.Hits, line, true, &w.Meter)
		}
	}
	if len(c.Patterns) > max(sorted, 1) {
		slices.Sort(c.Patterns)
	}
	return c.Patterns
}

// searchFolded searches the line's Keys a stretch at a time. The stretches
// overlap by more than any indexed text is long.
func (c *candidates) searchFolded(index modeIndex, line string, meter *work.Meter) {
	c.folded = c.folded[:0]
	whole := len(line) <= work.Interval
	for line != "" && meter.Err() == nil {
		n := index.mode.Align(line, min(len(line), work.Interval))
		overlap := c.folded[max(len(c.folded)-literal.MaxText, 0):]
		c.folded = index.mode.AppendKeys(append(c.folded[:0], overlap...), line[:n])
		index.Search(&c.Hits, unsafe.String(&c.folded[0], len(c.folded)), whole, meter)
		line = line[n:]
	}
}
