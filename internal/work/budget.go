package work

import "sync/atomic"

// A Budget is the memory that a pattern, or all the patterns of a set, may
// take after compiling. It is safe for concurrent use.
type Budget struct {
	Limit  int
	Notify func()  // if set, called after each change
	Parent *Budget // if set, what is taken comes out of that too
	Pool   *Pool   // likewise, for a Budget that has no Parent

	used  atomic.Int64
	lease atomic.Pointer[lease] // nil until it has used its Pool
}

// Take claims n bytes, and reports whether they were there to be had.
func (b *Budget) Take(n int) bool {
	if l := b.lease.Load(); l != nil && l.dropped.Load() > 0 {
		b.used.Add(-l.dropped.Swap(0))
		b.Changed()
	}
	if n > b.Left() || !b.takeShared(n) {
		return false
	}
	for {
		used := b.used.Load()
		if used+int64(n) > int64(b.Limit) || used >= closed/2 {
			b.returnShared(n)
			return false
		}
		if b.used.CompareAndSwap(used, used+int64(n)) {
			b.Changed()
			return true
		}
	}
}

// takeShared claims n bytes from the Parent or the Pool, if there is one.
func (b *Budget) takeShared(n int) bool {
	if b.Parent != nil {
		return b.Parent.Take(n)
	}
	return b.Pool == nil || b.leaseOfPool().take(n)
}

func (b *Budget) returnShared(n int) {
	if b.Parent != nil {
		b.Parent.Return(n)
	} else if b.Pool != nil {
		b.leaseOfPool().take(-n)
	}
}

func (b *Budget) leaseOfPool() *lease {
	if b.lease.Load() == nil {
		b.lease.CompareAndSwap(nil, b.Pool.newLease())
	}
	return b.lease.Load()
}

// AddCache lets the Pool, if there is one, empty a cache whose bytes come out of b. The Budget
// goes on counting those bytes until its next Take, so Used never changes without Notify.
func (b *Budget) AddCache(c Cache) {
	if b.Pool != nil {
		b.leaseOfPool().addCache(c)
	}
}

// Return gives back n bytes.
func (b *Budget) Return(n int) {
	if b.used.Add(int64(-n)) < closed/2 {
		b.returnShared(n)
	}
	b.Changed()
}

// closed is how much a Budget has used after Close.
const closed = 1 << 62

// Close gives all that has been taken back to the Parent. Nothing more can be taken,
// though searches may still be running.
func (b *Budget) Close() { b.Parent.Return(int(b.used.Swap(closed))) }

// Changed calls Notify.
func (b *Budget) Changed() {
	if b.Notify != nil {
		b.Notify()
	}
}

// Used returns the bytes now taken.
func (b *Budget) Used() int { return int(b.used.Load()) }

// Left returns the bytes still to be had.
func (b *Budget) Left() int {
	left := int(max(int64(b.Limit)-b.used.Load(), 0))
	if b.Parent != nil {
		return min(left, b.Parent.Left())
	}
	return left
}
