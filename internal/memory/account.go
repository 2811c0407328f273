package memory

import (
	"container/list"
	"sync/atomic"
)

// An Account is the size of one pattern's tables. It is safe for concurrent use.
type Account struct {
	usedLately atomic.Bool // since a Pool last overflowed
	dropped    atomic.Bool
	size       atomic.Int64

	limit  int
	pool   *Pool
	places [2]*list.Element // in the pool, and in its parent
	clear  func()
}

// Touch notes that the tables are in use.
func (a *Account) Touch() {
	if !a.usedLately.Load() { // so that goroutines can share the cache line
		a.usedLately.Store(true)
	}
}

// Size returns the bytes that the tables take, or took when they were dropped.
func (a *Account) Size() int { return int(a.size.Load()) }

// Dropped reports whether the tables have been dropped. The Account is then of no more use.
func (a *Account) Dropped() bool { return a.dropped.Load() }

// Left returns how many more bytes the Account may take.
func (a *Account) Left() int {
	if a.Dropped() {
		return 0
	}
	return a.limit - a.Size()
}

// Take claims n bytes, and reports whether it has them. To make room it may drop
// the tables of any pattern in its Pools, and these are no exception.
func (a *Account) Take(n int) bool {
	a.pool.lock().Lock()
	defer a.pool.lock().Unlock()
	if n > a.Left() || a.Dropped() {
		return false
	}
	a.Touch()
	a.size.Add(int64(n))
	for p := a.pool; p != nil; p = p.parent {
		p.used.Add(int64(n))
	}
	for p := a.pool; p != nil; p = p.parent {
		p.makeRoom()
	}
	return !a.Dropped()
}

// Drop drops the tables.
func (a *Account) Drop() {
	a.pool.lock().Lock()
	defer a.pool.lock().Unlock()
	a.drop()
}

func (a *Account) drop() {
	if a.dropped.Swap(true) {
		return
	}
	for i, p := 0, a.pool; p != nil; i, p = i+1, p.parent {
		p.accounts.Remove(a.places[i])
		p.used.Add(-a.size.Load())
	}
	a.clear()
}
