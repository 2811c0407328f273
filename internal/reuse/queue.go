package reuse

import "sync"

// A Queue holds bytes that are added at one end and dropped from the other, in amortized constant
// time for each. A few bytes fit in the Queue itself. For more it borrows a buffer from a pool, so
// an idle Queue is small and a busy one allocates nothing. A Queue must not be copied.
type Queue struct {
	buf   []byte  // the small array, or the large buffer
	head  int     // the bytes of buf before this have been dropped
	large *[]byte // nil while buf is the small array
	small [256]byte
}

var queueBuffers = sync.Pool{New: func() any { return new([]byte) }}

// maxPooled is the size of the largest buffer that goes back to the pool.
const maxPooled = 512 << 10

// Len returns the number of bytes in the queue.
func (q *Queue) Len() int { return len(q.buf) - q.head }

// Text returns the bytes in the queue. It is valid until the queue next changes.
func (q *Queue) Text() string { return AsString(q.buf[q.head:]) }

// Push adds bytes at the end.
func (q *Queue) Push(text string) {
	if len(q.buf)+len(text) > cap(q.buf) {
		q.makeRoom(len(text))
	}
	q.buf = append(q.buf, text...)
}

// makeRoom gives buf room for n more bytes.
func (q *Queue) makeRoom(n int) {
	switch need := q.Len() + n; {
	case q.large == nil && need <= len(q.small):
		q.moveTo(nil)
	case need <= cap(q.buf) && q.Len() <= q.head: // the bytes that were dropped pay for the copy
		q.buf = append(q.buf[:0], q.buf[q.head:]...)
		q.head = 0
	default:
		large := queueBuffers.Get().(*[]byte)
		if cap(*large) < need+q.Len() {
			*large = make([]byte, 0, need+q.Len())
		}
		q.moveTo(large)
	}
}

// Drop removes the first n bytes.
func (q *Queue) Drop(n int) {
	q.head += n
	if q.large != nil && q.Len() <= len(q.small)/2 {
		q.moveTo(nil)
	} else if q.head == len(q.buf) {
		q.buf = q.buf[:0]
		q.head = 0
	}
}

// Shrink lets go of a buffer that is mostly empty. Call it before the queue may be idle for long.
func (q *Queue) Shrink() {
	switch {
	case q.large == nil || cap(q.buf) <= 4*q.Len():
	case q.Len() <= len(q.small):
		q.moveTo(nil)
	default:
		snug := make([]byte, 0, 2*q.Len())
		q.moveTo(&snug)
	}
}

// moveTo copies the bytes to another large buffer, or for nil to the small array.
func (q *Queue) moveTo(large *[]byte) {
	to := q.small[:0]
	if large != nil {
		to = (*large)[:0]
	}
	q.buf = append(to, q.buf[q.head:]...)
	q.head = 0
	if q.large != nil && cap(*q.large) <= maxPooled {
		queueBuffers.Put(q.large)
	}
	q.large = large
}
