package memory

import (
	"runtime"
	"sync/atomic"
)

// A Budget is the memory for the tables of one pattern, or of all the patterns of a set. Its
// fields must be set before its first use, and it is then safe for concurrent use.
type Budget struct {
	Limit  int
	Parent *Pool  // if set, the tables count towards its limit too
	Notify func() // if set, it is called when Size changes

	lease atomic.Pointer[lease] // nil until there are tables
	size  atomic.Int64
}

// A lease is how a Budget holds its own Pool. Nothing else refers to the lease, so its finalizer
// runs when the Budget is garbage. That only frees the tables early: if the finalizer is late, they
// are dropped like any others that are not in use.
type lease struct{ pool *Pool }

func (b *Budget) pool() *Pool {
	if b.lease.Load() == nil {
		l := &lease{&Pool{Limit: b.Limit, parent: b.Parent}}
		if b.lease.CompareAndSwap(nil, l) && b.Parent != nil {
			runtime.SetFinalizer(l, func(l *lease) { l.pool.dropAll() })
		}
	}
	return b.lease.Load().pool
}

// Open makes a the Account of some new tables. When they are dropped, clear is called to let go
// of them. It runs under a Pool's lock on any goroutine. Neither it nor the tables may refer to
// the Budget, which the Parent would then keep from being freed.
func (b *Budget) Open(a *Account, clear func()) {
	pool := b.pool()
	pool.lock().Lock()
	defer pool.lock().Unlock()
	a.pool = pool
	a.clear = clear
	a.limit = pool.Limit
	for i, p := 0, pool; p != nil; i, p = i+1, p.parent {
		a.places[i] = p.accounts.PushBack(a)
		a.limit = min(a.limit, p.Limit)
	}
}

// Lower lowers the limit to so many bytes, if it is higher.
func (b *Budget) Lower(limit int) {
	pool := b.pool()
	pool.lock().Lock()
	defer pool.lock().Unlock()
	pool.Limit = min(pool.Limit, limit)
	pool.makeRoom()
}

// Size returns the bytes that the tables took at the last call of Update.
func (b *Budget) Size() int { return int(b.size.Load()) }

// Update brings Size up to date. The pattern's own searches call it, so Notify never
// runs under a lock, nor in a search for another pattern that has dropped these tables.
func (b *Budget) Update() {
	l := b.lease.Load()
	for l != nil && l.pool.used.Load() != b.size.Load() { // another goroutine may store an older sum
		b.size.Store(l.pool.used.Load())
		b.Changed()
	}
}

// Changed calls Notify.
func (b *Budget) Changed() {
	if b.Notify != nil {
		b.Notify()
	}
}
