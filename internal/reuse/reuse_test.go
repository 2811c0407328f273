package reuse

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestMarksAreEmptyAfterEachReset(t *testing.T) {
	var m Marks
	for _, now := range []uint32{0, 5, math.MaxUint32 - 1, math.MaxUint32} {
		m.now = now
		m.Reset(4)
		if m.Has(3) || m.Has(2) || !m.Add(3) || m.Add(3) || !m.Has(3) {
			t.Errorf("wrong after stamp %d", now)
		}
	}
}

func TestCopyIntsUsesTheBufferOnlyIfItIsLongEnough(t *testing.T) {
	for _, length := range []int{0, 1, 2, 3} {
		buf := make([]int, length, 4)
		if got := CopyInts(buf, []int{7, 8}); !slices.Equal(got, []int{7, 8}) || (&got[0] == &buf[:1][0]) != (length >= 2) {
			t.Errorf("with %d: got %v", length, got)
		}
	}
}

func TestAQueueAgreesWithASlice(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var q Queue
	var want string
	for i := range 20000 {
		switch size := r.IntN(1 << r.IntN(13)); r.IntN(4) {
		case 0, 1:
			text := strings.Repeat(string(rune('a'+i%26)), size)
			q.Push(text)
			want += text
		case 2:
			n := min(4*size, len(want))
			q.Drop(n)
			want = want[n:]
		default:
			q.Shrink()
			if cap(q.buf) > max(len(q.small), 4*len(want)) {
				t.Fatalf("%d bytes are kept for %d", cap(q.buf), len(want))
			}
		}
		if q.Text() != want || q.Len() != len(want) {
			t.Fatalf("after %d changes: got %d bytes, want %d", i, q.Len(), len(want))
		}
	}
}
