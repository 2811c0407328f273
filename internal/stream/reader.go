package stream

import (
	"io"

	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A Reader reads from an io.Reader, and does not let one that blocks outlast a deadline.
type Reader struct {
	source io.Reader
	buf    []byte
	n      int        // what the latest read has given
	err    error      // likewise; it is returned after those bytes
	task   *work.Task // a read that was still blocked at a deadline, or else nil
}

// The buffer starts small, for a connection, and doubles each time that it is filled.
const (
	minReadSize = 4 << 10
	maxReadSize = 64 << 10
)

// maxEmptyReads is how often a source may give neither a byte nor an error, as in package bufio.
const maxEmptyReads = 100

// NewReader returns a Reader of a source.
func NewReader(source io.Reader) *Reader {
	return &Reader{source: source, buf: make([]byte, minReadSize)}
}

// Read returns some bytes, which are valid until the next call, or else an error. If the context
// is done first, the source's Read goes on in the background, and the next call waits for that one.
func (r *Reader) Read(limits work.Limits) ([]byte, error) {
	if r.task == nil && r.err == nil {
		if limits.Expired() {
			return nil, limits.Err()
		}
		r.task = limits.Go(r.fill)
	}
	if r.task != nil && !limits.Wait(r.task) {
		return nil, limits.Err()
	}
	text, err := r.buf[:r.n], r.err
	if r.n == len(r.buf) && r.n < maxReadSize {
		r.buf = make([]byte, 2*r.n)
	}
	r.task, r.n = nil, 0
	if len(text) > 0 {
		return text, nil
	}
	r.err = nil
	return nil, err
}

func (r *Reader) fill() {
	for range maxEmptyReads {
		r.n, r.err = r.source.Read(r.buf)
		if r.n > 0 || r.err != nil {
			return
		}
	}
	r.err = io.ErrNoProgress
}
