// Package testenv is what the tests of several packages share.
package testenv

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
)

// Root returns the folder of go.mod.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// Shared returns the path of a file among the conformance suites and corpus, which other
// people wrote and which are not part of the project. They are in $LPCREGEXP_SHARED, or else in a
// folder named shared beside the checkout. Without that folder the test is skipped. If the
// folder is there and lacks the file, the test fails.
func Shared(t testing.TB, name string) string {
	t.Helper()
	dir := cmp.Or(os.Getenv("LPCREGEXP_SHARED"), filepath.Join(Root(), "..", "shared"))
	if _, err := os.Stat(dir); err != nil {
		t.Skipf("it needs %s, and there is no shared folder", name)
	}
	path := filepath.Join(dir, name)
	if _, err := os.Stat(path); err != nil {
		t.Fatal(err)
	}
	return path
}

// Lines returns the lines of a file, without their line ends.
func Lines(t testing.TB, path string) []string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSuffix(strings.ReplaceAll(string(data), "\r\n", "\n"), "\n"), "\n")
}

// A Counter is a context that counts work. The engines call Err once for every
// few thousand steps, so the count is a measure of time that no load on the
// machine can change.
type Counter struct {
	context.Context
	cancelAt int64 // if positive, Err reports cancellation from this call on
	polls    atomic.Int64
}

// NewCounter returns a Counter that is cancelled at the given poll, or for 0 never.
func NewCounter(cancelAt int64) *Counter {
	return &Counter{Context: context.Background(), cancelAt: cancelAt}
}

// Err counts a poll.
func (c *Counter) Err() error {
	if polls := c.polls.Add(1); c.cancelAt > 0 && polls >= c.cancelAt {
		return context.Canceled
	}
	return nil
}

// Polls returns how often Err has been called.
func (c *Counter) Polls() int64 { return c.polls.Load() }

// Allocated returns the bytes that f allocates, whether or not they stay.
func Allocated(f func()) int64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int64(after.TotalAlloc - before.TotalAlloc)
}

// LiveHeap returns the bytes that survive so many garbage collections. What is
// in a sync.Pool survives one, but not two.
func LiveHeap(collections int) int64 {
	for range collections {
		runtime.GC()
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
