package efun

import (
	"hash/maphash"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/core"
)

// A cache keeps compiled patterns up to a limit in bytes.
//
// Most of a mudlib's patterns are made at run time and used once. So a new one
// starts on trial, in a short queue, and joins the regulars only if it is wanted
// again: while it is there, or soon after it has left. That keeps the one-offs
// from flushing the regulars, and from filling the heap for the collector to
// mark. The scheme is known as S3-FIFO.
//
// A hit needs only the read lock, and most need not even that: a small table in
// front has the entry that was last wanted for each hash of a text.
type cache struct {
	limit int
	usual *core.Options              // the Library's own options, which never change, so that their address identifies them
	front [256]atomic.Pointer[entry] // only entries that are in the cache

	mu              sync.RWMutex
	entries         map[uint64]*entry // by the hash of the key
	trial, regulars queue
	left            []uint32 // part of the hash of each that has lately been evicted
	size            int
}

const (
	maxOnTrial = 128
	maxLeft    = 1 << 14
)

// A pattern and a set may have the same key; the value's type tells them apart.
type key struct {
	text    string
	options core.Options
}

var seed = maphash.MakeSeed()

// bytesOf takes options as bytes, which is sound while they hold no pointer.
func bytesOf(opt *core.Options) string {
	return unsafe.String((*byte)(unsafe.Pointer(opt)), unsafe.Sizeof(*opt))
}

// A lookup is what get has worked out for put.
type lookup struct {
	hash  uint64
	front uint8
}

// cached is a *Regexp or a *Set.
type cached interface {
	Size() int
	OnResize(func())
}

type entry struct {
	newer *entry
	hash  uint64
	size  int // as counted in the cache's; 0 unless it is in the cache
	used  atomic.Bool
	usual bool // it has the cache's usual options
	front uint8
	value cached
	key   key
}

// entryBytes is an entry, its share of the map, and the allocator's rounding.
const entryBytes = int(unsafe.Sizeof(entry{})) + 160

func (c *cache) get(text string, opt *core.Options) (*entry, lookup) {
	options := bytesOf(opt)
	at := lookup{hash: maphash.String(seed, text)}
	at.front = uint8(at.hash) + uint8(opt.Syntax)
	e := c.front[at.front].Load()
	if e == nil || e.key.text != text || (!e.usual || opt != c.usual) && bytesOf(&e.key.options) != options {
		at.hash += 31 * maphash.String(seed, options)
		e = c.find(text, opt, at)
	}
	if e == nil {
		return nil, at
	}
	e.noteUse()
	return e, lookup{e.hash, e.front}
}

func (e *entry) noteUse() {
	if !e.used.Load() {
		e.used.Store(true)
	}
}

// stillHas reports whether an entry that get has returned is still cached, and is for these options. If so, that counts
// as a use of it. It looks only at the front of the cache, so it may report false for an entry that get would find.
func (c *cache) stillHas(e *entry, opt *core.Options) bool {
	if c.front[e.front].Load() != e || e.key.options != *opt {
		return false
	}
	e.noteUse()
	return true
}

func (c *cache) find(text string, opt *core.Options, at lookup) *entry {
	c.mu.RLock()
	defer c.mu.RUnlock()
	e := c.entries[at.hash]
	if e == nil || e.key.text != text || e.key.options != *opt {
		return nil
	}
	if e.used.Load() { // which one-offs never are
		c.front[at.front].Store(e)
	}
	return e
}

// put adds a value that no search has used yet.
func (c *cache) put(text string, opt *core.Options, at lookup, value cached) {
	size := entryBytes + value.Size()
	hash := at.hash
	if size > c.limit {
		return
	}
	e := &entry{hash: hash, usual: opt == c.usual, front: at.front, value: value, key: key{text, *opt}}
	value.OnResize(func() { c.resize(e) })
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.entries == nil {
		c.entries = make(map[uint64]*entry)
	}
	if c.entries[hash] != nil { // another goroutine has compiled it too
		return
	}
	c.entries[hash] = e
	if c.left != nil && *c.leftSlot(hash) == uint32(hash>>32) {
		c.regulars.push(e)
	} else {
		c.trial.push(e)
	}
	c.count(e, size)
}

func (c *cache) leftSlot(hash uint64) *uint32 {
	if c.left == nil {
		c.left = make([]uint32, min(c.limit/1024+1, maxLeft))
	}
	return &c.left[uint32(hash)%uint32(len(c.left))]
}

// resize counts the DFA states that searches have added to an entry.
func (c *cache) resize(e *entry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if e.size > 0 {
		c.count(e, entryBytes+e.value.Size())
	}
}

// count sets an entry's size, and evicts until the cache is within its limits.
// An entry that has been used since it was last looked at gets another turn.
func (c *cache) count(e *entry, size int) {
	c.size += size - e.size
	e.size = size
	for turns := len(c.entries); c.size > c.limit || c.trial.len > maxOnTrial; turns-- {
		from := &c.regulars
		if c.trial.len > min(maxOnTrial, c.regulars.len/8) {
			from = &c.trial
		}
		old := from.pop()
		if old.used.Load() && turns > 0 {
			old.used.Store(false)
			c.regulars.push(old)
			continue
		}
		*c.leftSlot(old.hash) = uint32(old.hash >> 32)
		delete(c.entries, old.hash)
		if c.front[old.front].Load() == old {
			c.front[old.front].Store(nil)
		}
		c.size -= old.size
		old.size = 0
	}
}

// A queue is entries, from the oldest to the newest.
type queue struct {
	oldest, newest *entry
	len            int
}

func (q *queue) push(e *entry) {
	q.len++
	if q.len == 1 {
		q.oldest = e
	} else {
		q.newest.newer = e
	}
	q.newest = e
}

func (q *queue) pop() *entry {
	e := q.oldest
	q.oldest = e.newer
	e.newer = nil
	q.len--
	if q.len == 0 {
		q.newest = nil
	}
	return e
}
