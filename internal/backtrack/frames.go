package backtrack

import (
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file keeps the backtrack stack, and bounds it.
//
// A loop such as (a)* leaves a few frames for each round, and a search that succeeds seldom
// goes back to any but the latest. So when the stack is full, the oldest frames are dropped, and
// a long match takes constant memory. If the search does come back to them, it repeats that one
// attempt and keeps all the frames from then on. That happens at most once for a text.

const frameSize = int(unsafe.Sizeof(frame{}))

// maxFramesBeforeDropping is how far the stack grows before old frames are dropped: 24 KiB.
const maxFramesBeforeDropping = 1024

// push adds a frame to the stack.
func (m *Matcher) push(action action, pc int32, from, pos int) {
	if len(m.stack) == cap(m.stack) {
		m.makeRoom()
	}
	m.pushIfRoom(action, pc, from, pos)
}

// pushIfRoom is push for a stack that is not full, and is small enough to be inlined. It fills
// the frame in place, because copying one that was just built would stall the processor.
func (m *Matcher) pushIfRoom(action action, pc int32, from, pos int) bool {
	n := len(m.stack)
	if n == cap(m.stack) {
		return false
	}
	m.stack = m.stack[:n+1]
	top := &m.stack[n]
	top.action = action
	top.pc = pc
	top.from = from
	top.pos = pos
	return true
}

func (m *Matcher) pop() { m.stack = m.stack[:len(m.stack)-1] }

// makeRoom makes room on a full stack for another frame.
func (m *Matcher) makeRoom() {
	old := len(m.stack) * 5 / 8
	if cap(m.stack) < min(maxFramesBeforeDropping, m.Memory/2/frameSize) || !m.mayDrop(m.stack[:old]) {
		m.growStack()
		return
	}
	m.stack[0].action = dropped
	m.stack = m.stack[:1+copy(m.stack[1:], m.stack[old:])]
}

// mayDrop reports whether the search can do without some frames for now. One for the longest
// match is sure to come back to them. With back-references, a second attempt would count towards
// the limit of steps. A sub-program needs the frame with which it began.
func (m *Matcher) mayDrop(frames []frame) bool {
	if m.keepsFrames || m.prog.Exhaustive || m.prog.Needs&prog.BackRefs != 0 || len(frames) < 2 {
		return false
	}
	return m.prog.Needs&(prog.Lookaround|prog.SubMatches) == 0 || !slices.ContainsFunc(frames, func(f frame) bool { return f.action == failSub })
}

// keepAllFrames prepares to try start again. The memo has the choices of the dropped frames
// as failed, which they have not, so it starts afresh too.
func (m *Matcher) keepAllFrames(start int) {
	m.keepsFrames = true
	m.halt = running
	if m.memoizing {
		m.startMemo(start)
	}
}

// growStack makes room for another frame. If it cannot, the search is over, and
// the stack is emptied so that the caller need not know.
func (m *Matcher) growStack() {
	size := min(2*cap(m.stack)+64, m.Memory/2/frameSize)
	if size <= cap(m.stack) || !m.meter.Spend(len(m.stack)/4) {
		m.stop(outOfMemory)
		m.stack = m.stack[:0]
		return
	}
	larger := make([]frame, len(m.stack), size)
	for i := 0; i < len(larger) && m.meter.Spend(1); i += work.Interval {
		copy(larger[i:], m.stack[i:min(len(larger), i+work.Interval)])
		m.meter.CheckContext()
	}
	m.stack = larger
}
