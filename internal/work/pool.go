package work

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// A Pool bounds what many Budgets take together. When it is full it empties some of their
// caches, so a pattern that is no longer used cannot keep the memory from one that is.
// What a Budget has taken comes back when the garbage collector frees the Budget.
// It is safe for concurrent use.
type Pool struct {
	Limit int

	mu     sync.Mutex
	used   int
	caches map[Cache]*account
}

// A Cache is memory that can be given up at any time, such as the states of a DFA. It must
// not refer to its Budget, which the Pool would then keep from being freed.
type Cache interface {
	// Size returns the bytes that the Cache has taken from its Budget.
	Size() int
	// Drop empties the Cache, unless it is being changed just now, and returns the bytes freed.
	Drop() int
}

// An account is one Budget's part of a Pool. The Pool's lock guards it, but for dropped.
type account struct {
	used    int
	caches  []Cache
	dropped atomic.Int64 // bytes that the Pool has freed, and the Budget still counts
}

// A lease is how a Budget holds its account. Nothing else refers to the lease, and it is part of
// no cycle, so its finalizer runs when the Budget is freed.
type lease struct {
	*account
	pool *Pool
}

func (p *Pool) newLease() *lease {
	l := &lease{new(account), p}
	runtime.SetFinalizer(l, (*lease).end)
	return l
}

func (l *lease) end() {
	p := l.pool
	p.mu.Lock()
	defer p.mu.Unlock()
	p.used -= l.used
	for _, c := range l.caches {
		delete(p.caches, c)
	}
}

func (l *lease) addCache(c Cache) {
	p := l.pool
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.caches == nil {
		p.caches = make(map[Cache]*account)
	}
	p.caches[c], l.caches = l.account, append(l.caches, c)
}

// take claims n bytes, or gives them back if n is negative. It reports whether there was room.
func (l *lease) take(n int) bool {
	p := l.pool
	p.mu.Lock()
	defer p.mu.Unlock()
	for p.used+n > p.Limit {
		if !p.dropOne() {
			return false
		}
	}
	p.used, l.used = p.used+n, l.used+n
	return true
}

// sampleSize is how many caches are compared to find a large one.
const sampleSize = 64

// dropOne empties the largest cache of a sample that it can, and reports whether there was one.
// Go starts each walk over a map at a random place.
func (p *Pool) dropOne() bool {
	sample := make([]Cache, 0, sampleSize)
	for c := range p.caches {
		if sample = append(sample, c); len(sample) == sampleSize {
			break
		}
	}
	slices.SortFunc(sample, func(a, b Cache) int { return b.Size() - a.Size() })
	for _, c := range sample {
		if freed, owner := c.Drop(), p.caches[c]; freed > 0 {
			p.used, owner.used = p.used-freed, owner.used-freed
			owner.dropped.Add(int64(freed))
			return true
		}
	}
	return false
}

// Used returns the bytes that all the Budgets have taken.
func (p *Pool) Used() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.used
}
