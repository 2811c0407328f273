package backtrack

import (
	"math"
	"slices"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/literal"
	"github.com/lpcregexp/lpcregexp/internal/prog"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file keeps a search within its time and memory.

// MinMemory is the least memory that is worth starting with.
const MinMemory = 1024

// Limits are what a search may spend, and where it may look.
type Limits struct {
	End           int   // no character from here on is taken
	Memory        int   // past this it gives up
	Steps         int   // with back-references, for each match
	GiveUpAt      int64 // it gives up when the meter has counted so many steps
	Anchored      bool  // a match must start where the search does
	Budgeted      bool  // it gives up once a DFA would have been quicker, and never turns to the memo
	AlwaysMemoize bool  // the memo is on from the first step, and leaves nothing out
}

// Never is the GiveUpAt of a search that is to run to its end.
const Never = math.MaxInt64

// A Matcher searches one text. Its zero value is ready for Reset.
//
// A StackSearcher keeps one on the goroutine's stack. So that it can stay there, the
// methods that it reaches never copy one of these pointers or slices into another field.
type Matcher struct {
	Limits
	prog      *prog.Program
	text      *char.Text
	subject   string // the text up to End
	meter     *work.Meter
	prefilter *literal.Prefilter
	cursor    literal.Cursor

	start, nextStart int // the one being tried, and the next that is worth trying if it fails
	stack            []frame
	slots, bestSlots []int
	backtracks       int // from the start that is being tried
	pattern          int // whose Match was reached last
	bestEnd          int // of the longest match so far, or -1

	// Steps are paid for in advance, as fuel. All the steps may come to allowance,
	// and some more for each byte up to reach.
	fuel, reach     int
	paid, allowance int64

	halt          halt
	dirty         bool  // some slot may hold a position from another start
	tied          bool  // another way has the same end and ranks as the best
	keepsFrames   bool  // it has needed a frame that it had dropped, and will drop no more
	literalChecks uint8 // lacksLiteral looks next when the steps reach its first threshold, shifted left by this
	memoizing     bool
	memo          *memo // nil in a search on the stack
}

// A halt is why a search cannot go on as it is.
type halt uint8

const (
	running halt = iota
	wantsMemo
	wantsAllFrames
	outOfBudget
	outOfMemory
	ruledOut // by the prefilter, or stopped by the meter
)

// A step is about the time of one simple instruction.
const (
	bytesPerStep      = 8 // of a scan
	stepsPerBacktrack = 2
	switchSteps       = 4
	startSteps        = 9
	firstFuel         = 96

	// An attempt that keeps going back to an ambiguous loop, such as the a+ of (a+)+b, is likely to go on for long.
	// So a Budgeted search is charged this much each time, and gives up after a few backtracks instead of hundreds.
	stepsPerAmbiguousBacktrack = 96

	// What a search may spend before it turns to the memo, or if it is Budgeted, gives
	// up. That wastes at most a few steps a byte, so the time stays linear.
	freeSteps            = 512
	budgetedFreeSteps    = 64
	freeStepsPerMatch    = 48
	freeStepsPerByte     = 16
	budgetedStepsPerByte = 1

	// A program with back-references has no memo to turn to, so it fails at
	// Limits.Steps instead. Mere length of text should not bring it there.
	refStepsPerByte = 100
)

// Reset starts on a text, at from, within the Limits that have been set. The
// prefilter must be that of the program. The slots hold the match's start and end,
// or else all that the program has.
func (m *Matcher) Reset(p *prog.Program, prefilter *literal.Prefilter, text *char.Text, from int, slots []int, meter *work.Meter) {
	m.prog = p
	m.prefilter = prefilter
	m.text = text
	m.subject = text.S[:m.End]
	m.meter = meter
	m.slots = slots
	m.Anchored = m.Anchored || p.Anchored
	m.cursor = literal.Cursor{}
	m.halt = running
	m.memoizing = false
	m.keepsFrames = false
	m.literalChecks = 0
	if m.memo == nil {
		m.memo = new(memo)
	}
	if 2*frameSize*cap(m.stack) > m.Memory {
		m.stack = nil
	}
	if p.Exhaustive {
		m.bestSlots = slices.Grow(m.bestSlots[:0], len(slots))[:len(slots)]
	}
	m.fuel = firstFuel
	m.start = from
	m.reach = from
	if m.Budgeted {
		m.fuel = budgetedFreeSteps
	}
	m.paid = int64(m.fuel)
	meter.Spend(m.fuel)
	m.allowance = freeSteps + int64(len(p.Insts)) - m.stepsPerByte()*int64(from)
	if m.Budgeted {
		m.allowance -= freeSteps - budgetedFreeSteps
	}
	if (p.EmptyLoops || m.AlwaysMemoize) && p.Needs&prog.BackRefs == 0 {
		m.startMemo(from)
	}
}

// chargeForAmbiguity is called when the search has backtracked into a loop. If the loop is ambiguous and the
// attempt has backtracked often, it makes a Budgeted search pay extra, so that the DFA takes over sooner.
func (m *Matcher) chargeForAmbiguity(loop *prog.Loop) {
	if loop.Ambiguity != prog.Unambiguous && m.Budgeted && m.backtracks > m.harmlessBacktracks(loop) {
		m.fuel -= stepsPerAmbiguousBacktrack
	}
}

// harmlessBacktracks returns how many backtracks an attempt may make before chargeForAmbiguity charges for this loop.
// Nested loops get none. Adjacent loops, as in (\w+)-?(\w+), backtrack a few times on most lines, to divide a word
// between them, and then end. They get more if the groups are wanted, because a search that gives
// up must then run the backtracker again after the DFA.
func (m *Matcher) harmlessBacktracks(loop *prog.Loop) int {
	switch {
	case loop.Ambiguity == prog.NestedLoops:
		return 0
	case m.wantsGroups():
		return 16
	}
	return 2
}

func (m *Matcher) stepsPerByte() int64 {
	switch {
	case m.Budgeted:
		return budgetedStepsPerByte
	case m.prog.Needs&prog.BackRefs != 0:
		return refStepsPerByte
	}
	return freeStepsPerByte
}

// stepsPerMatchedByte is what a Budgeted search may spend on top for each byte of a match,
// and of the attempt that it is in. The DFA would have to read those bytes again backward to
// find the start, and then run the backtracker on them anyway if the groups are wanted.
func (m *Matcher) stepsPerMatchedByte() int64 {
	switch {
	case !m.Budgeted:
		return 0
	case m.wantsGroups():
		return 3
	}
	return 1
}

func (m *Matcher) steps() int64 { return m.paid - int64(m.fuel) }

// spend counts so many steps at pos, and reports whether the search may go on.
func (m *Matcher) spend(steps, pos int) bool {
	m.fuel -= steps
	return m.fuel >= 0 || m.refuel(pos)
}

// refuel is where a search looks at all its limits. It reports whether it may go on.
func (m *Matcher) refuel(pos int) bool {
	m.reach = max(m.reach, pos)
	left := m.allowance + m.stepsPerByte()*int64(m.reach) + m.stepsPerMatchedByte()*int64(max(m.reach-m.start, 0)) - m.steps()
	switch {
	case m.halt != running:
	case m.lacksLiteral():
		m.stop(ruledOut)
	case m.meter.Steps() >= m.GiveUpAt:
		m.stop(outOfBudget)
	case left < 0 || m.Budgeted && m.backtracksTooOften():
		m.exceedAllowance()
	default:
		grant := int(min(left+firstFuel, m.steps()+firstFuel, work.Interval)) - m.fuel
		m.fuel += grant
		m.paid += int64(grant)
		if !m.meter.Spend(grant) {
			m.stop(ruledOut)
		}
	}
	return m.halt == running
}

// How often one attempt of a Budgeted search may backtrack.
const (
	// To go back and try another way takes about as long as a DFA takes for so many bytes.
	dfaBytesPerBacktrack = 8
	// These take about as long as it does to change over to the DFA.
	freeBacktracks = 8
	// If groups are wanted and the attempt succeeds, it would have to be repeated after the DFA. This
	// many let .* give back the whole of a line of two screen widths, as triggers often need.
	freeBacktracksForGroups = 160
)

// backtracksTooOften reports whether the current attempt has taken longer than a DFA would.
func (m *Matcher) backtracksTooOften() bool {
	free := freeBacktracks
	if m.wantsGroups() {
		free = freeBacktracksForGroups
	}
	return m.backtracks > free+(m.reach-m.start)/dfaBytesPerBacktrack
}

func (m *Matcher) wantsGroups() bool { return len(m.slots) > 2 }

// lacksLiteral has the prefilter look for all the required literals in the rest of the text, if
// the search is slow, and again each time that its steps have grown sixteenfold. A search that is
// anchored may well end soon, so for that it waits until the scan costs no more than it has already.
func (m *Matcher) lacksLiteral() bool {
	const firstCheck, bytesPerScanStep = 64, 32
	steps := m.steps()
	if steps>>m.literalChecks < firstCheck || steps < int64(m.start)/bytesPerScanStep {
		return false
	}
	if m.Anchored && (!m.prog.Anchored || steps < int64(len(m.subject)-m.start)/bytesPerScanStep) {
		return false
	}
	m.literalChecks += 4
	earliest := m.prefilter.EarliestStart(m.subject, m.start, m.meter)
	m.nextStart = max(m.nextStart, earliest)
	return earliest > len(m.subject)
}

func (m *Matcher) exceedAllowance() {
	switch {
	case m.Budgeted:
		m.stop(outOfBudget)
	case m.prog.Needs&prog.BackRefs != 0:
		m.meter.Stop(fault.Steps(m.Steps))
		m.stop(ruledOut)
	default:
		m.stop(wantsMemo)
	}
}

// stop makes the next step the last.
func (m *Matcher) stop(why halt) {
	m.paid = m.steps() - 1
	m.halt = why
	m.fuel = -1
}

// verdict returns the answer of a search that has ended without a match.
func (m *Matcher) verdict() work.Verdict {
	if m.halt == running || m.halt == ruledOut {
		return work.No
	}
	return work.GaveUp
}

// Start returns the last start that was tried. No match starts before it.
func (m *Matcher) Start() int { return m.start }

// startMemo turns the memo on, for the starts from start on.
func (m *Matcher) startMemo(start int) {
	m.memoizing = true
	m.halt = running
	m.allowance = math.MaxInt64 / 2
	m.memo.bounds = m.textBounds()
	m.memo.lookedBehind = start
	m.memo.reset(m.prog.MemoBits, m.lookback(start), len(m.subject), m.Memory/2)
}

func (m *Matcher) textBounds() [2]int {
	if m.prog.Needs&prog.SearchStart != 0 {
		return [2]int{m.text.Floor(), m.text.Origin}
	}
	return [2]int{m.text.Floor()}
}

// lookback returns the earliest position that a match from start can look at.
func (m *Matcher) lookback(start int) int {
	if m.prog.Behind == syntax.Endless {
		return m.text.Floor()
	}
	return max(start-int(m.prog.Behind), m.text.Floor())
}

// resume prepares a search with a memo or with back-references to look for another match.
func (m *Matcher) resume(from int) {
	switch {
	case m.memoizing:
		m.forgetStale(from)
	case m.meter.Limited():
		m.allowance = m.steps() + min(int64(m.Steps), math.MaxInt64/2) - refStepsPerByte*int64(from)
		m.reach = from
	default:
		m.allowance = math.MaxInt64 / 2
	}
}

// forgetStale clears what the memo cannot vouch for in a search that starts at
// from. The last match may have passed through that place. And if the text has
// been cut there, whatever looked behind may now see something else.
func (m *Matcher) forgetStale(from int) {
	cut := m.textBounds()
	switch {
	case cut == m.memo.bounds:
		m.memo.forget(from, from)
	case m.prog.Behind == syntax.Endless:
		m.memo.forget(m.lookback(from), max(m.memo.lookedBehind, from))
		m.memo.lookedBehind = from
	default:
		m.memo.forget(m.lookback(from), from+int(m.prog.Behind))
	}
	m.memo.bounds = cut
}

func (m *Matcher) clearSlots() {
	slots := m.slots
	for i := 2; i < len(slots); i++ {
		slots[i] = -1
	}
	m.dirty = false
	m.fuel -= len(slots) >> 3
}

// Idle lets go of what a Find at from can do without, if that is more than so
// many bytes, and returns the bytes that it cannot.
func (m *Matcher) Idle(from, keep int) int {
	if frameSize*cap(m.stack) > keep {
		m.stack = nil
	}
	if !m.memoizing {
		m.memo.release(keep)
		return 0
	}
	return m.memo.trimBefore(m.lookback(from), keep)
}

// Small reports whether it holds only as much scratch space as a short line needs.
func (m *Matcher) Small() bool {
	const framesForALine = 256
	return cap(m.stack) <= framesForALine && (m.memo == nil || m.memo.words == nil && m.memo.depthTrees == nil)
}

// Release lets go of the program and the text, and of scratch space past so many bytes.
func (m *Matcher) Release(keep int) {
	m.prog = nil
	m.prefilter = nil
	m.subject = ""
	if !m.Small() && frameSize*cap(m.stack)+m.memo.capacity()+8*cap(m.bestSlots) > keep {
		*m = Matcher{}
	}
}
