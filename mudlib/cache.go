package mudlib

import (
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// A cache keeps compiled patterns up to a limit in bytes. It evicts the oldest,
// but gives one that has been used again a second chance. That is nearly as good
// as evicting the least recently used, and a hit needs only the read lock.
type cache struct {
	limit int

	mu             sync.RWMutex
	entries        map[key]*entry
	oldest, newest *entry
	size           int
}

type key struct {
	text    string
	isSet   bool
	options regexp.Options
}

// compiled is a *regexp.Regexp or a *regexp.Set.
type compiled interface {
	Size() int
	OnResize(func())
}

type entry struct {
	key   key
	value compiled
	used  atomic.Bool
	newer *entry
	size  int // as counted in the cache's; 0 unless it is in the cache
}

// entryBytes is an entry, and its share of the map.
const entryBytes = int(unsafe.Sizeof(entry{}) + 2*unsafe.Sizeof(key{}))

func (c *cache) get(k *key) *entry {
	c.mu.RLock()
	e := c.entries[*k]
	c.mu.RUnlock()
	if e != nil && !e.used.Load() {
		e.used.Store(true)
	}
	return e
}

// put adds a value that no search has used yet.
func (c *cache) put(k *key, value compiled) {
	e := &entry{key: *k, value: value}
	size := entryBytes + value.Size()
	if size > c.limit {
		return
	}
	value.OnResize(func() { c.resize(e) })
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.entries == nil {
		c.entries = make(map[key]*entry)
	}
	if c.entries[*k] == nil { // another goroutine may have compiled it too
		c.entries[*k] = e
		c.enqueue(e)
		c.count(e, size)
	}
}

// resize counts the DFA states that searches have added to an entry.
func (c *cache) resize(e *entry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if e.size > 0 {
		c.count(e, entryBytes+e.value.Size())
	}
}

// count sets an entry's size, and evicts until the cache is within its limit.
func (c *cache) count(e *entry, size int) {
	c.size, e.size = c.size+size-e.size, size
	for chances := len(c.entries); c.size > c.limit; chances-- {
		old := c.oldest
		c.oldest, old.newer = old.newer, nil
		if old.used.Swap(false) && chances > 0 {
			c.enqueue(old)
			continue
		}
		delete(c.entries, old.key)
		c.size, old.size = c.size-old.size, 0
	}
	if c.oldest == nil {
		c.newest = nil
	}
}

func (c *cache) enqueue(e *entry) {
	if c.oldest == nil {
		c.oldest = e
	} else {
		c.newest.newer = e
	}
	c.newest = e
}
