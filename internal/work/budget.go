package work

import "sync/atomic"

// A Budget is the memory that a pattern, or all the patterns of a set, may
// take after compiling. It is safe for concurrent use.
type Budget struct {
	Limit  int
	Notify func() // if set, called after each change
	used   atomic.Int64
}

// Take claims n bytes, and reports whether they were there to be had.
func (b *Budget) Take(n int) bool {
	if b.used.Add(int64(n)) > int64(b.Limit) {
		b.used.Add(int64(-n))
		return false
	}
	b.Changed()
	return true
}

// Return gives back n bytes.
func (b *Budget) Return(n int) {
	b.used.Add(int64(-n))
	b.Changed()
}

// Changed calls Notify.
func (b *Budget) Changed() {
	if b.Notify != nil {
		b.Notify()
	}
}

// Used returns the bytes now taken.
func (b *Budget) Used() int { return int(b.used.Load()) }

// Left returns the bytes still to be had.
func (b *Budget) Left() int { return b.Limit - b.Used() }
