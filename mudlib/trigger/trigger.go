// Package trigger is a table of triggers or aliases that changes while a game runs.
// Each has its own syntax, and sees a line as the player does, without its colours.
// An index picks the few triggers that could match a line, and only those are tried.
//
// Give the bytes of a connection to a [Stream], which finds the lines and keeps track of
// their colours. For a single line, such as what a player has typed, use [Table.Match].
//
// docs/triggers.md has recipes, and shows how to write the triggers of other clients.
package trigger

import (
	"context"
	"iter"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/public"
	"github.com/lpcregexp/lpcregexp/internal/table"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// A Trigger is a pattern, and when it fires.
type Trigger struct {
	Pattern  string
	Options  regexp.Options // its own syntax, switches and limits
	Priority int            // lower comes first; then the order of adding
	Group    string         // a name by which several are switched or removed; "" is no group
	All      bool           // a hit for each match in the line, not only the first
	Once     bool           // the first line that it matches removes it
	Raw      bool           // it sees the escape sequences and the control characters too

	// Loose makes it see through the disguises that get past a chat filter. It sees é, ｅ, 𝐞 and ⓔ as e,
	// and it does not see format characters such as U+200B, nor the marks that follow an ASCII letter.
	// The plain text of its pattern is read in the same way, so café matches cafe.
	Loose bool

	Disabled bool // it starts switched off

	// Lines is how many lines it sees in a [Stream]: the newest and those before, joined by "\n".
	// A match counts only if it ends in the newest. 0 means 1, and the most is 200.
	Lines int

	// After, unless it is 0, names a trigger that must have had a hit first. That hit may be on the
	// same line, whatever the order of the two triggers. It still counts if its trigger is removed.
	After ID
	// Within is for how many more lines of a [Stream] that hit counts.
	Within int
	// OncePerHit makes the trigger fire on only one line for each hit of After.
	OncePerHit bool
}

// An ID names a trigger in its table. It is never 0, and never used twice.
type ID uint64

// Config limits a table, and describes its text. A limit of zero means the default, and past a
// limit [Table.Add] fails with [regexp.ESPACE].
type Config struct {
	// MaxTriggers is by default 100,000.
	MaxTriggers int
	// MaxBytes is for the compiled triggers and their index; by default 128 MiB. What
	// they keep to speed up later lines may come to a quarter as much again.
	MaxBytes int
	// MaxLine is the length past which a [Stream] gives a line in pieces; by default 1 MiB.
	// It is not an error to reach it, and a value below 4 counts as 4.
	MaxLine int

	// Bytes says that the text is not UTF-8, so [Stream.Flush] holds back no unfinished character.
	Bytes bool
	// Hidden, unless it is nil, matches text that only Raw triggers see, such as a game's own colour
	// codes: %^RED%^. Hidden text that lies within a span is a part of that span.
	Hidden *regexp.Regexp
}

// A Table holds triggers. It is safe for concurrent use. Make one with [New].
type Table struct {
	inner table.Table
}

// New returns an empty Table.
func New(config Config) *Table {
	t := new(Table)
	t.inner.Init(table.Config{
		MaxTriggers: config.MaxTriggers, MaxBytes: config.MaxBytes, MaxLine: config.MaxLine,
		Bytes: config.Bytes, Hidden: core.Cast[core.Regexp](config.Hidden),
	})
	return t
}

// Add compiles a trigger and puts it in the table. A bad one changes nothing. If its After is
// not in the table, or its Lines or Within is out of range, the error is [regexp.INVARG].
func (t *Table) Add(ctx context.Context, trigger Trigger) (ID, error) {
	id, err := t.inner.Add(ctx, []string{trigger.Pattern}, public.ForCore(trigger.Options), table.Rule{
		Priority: trigger.Priority, Group: trigger.Group, All: trigger.All, Once: trigger.Once, Raw: trigger.Raw, Disabled: trigger.Disabled,
		Lines: trigger.Lines, After: uint64(trigger.After), Within: trigger.Within, OncePerHit: trigger.OncePerHit, Loose: trigger.Loose,
	})
	return ID(id), public.Error(err)
}

// AddPattern gives a trigger another pattern. On each line, the first of its patterns that
// matches gives its hits. A bad pattern changes nothing, and an unknown ID is [regexp.INVARG].
func (t *Table) AddPattern(ctx context.Context, id ID, pattern string, opt regexp.Options) error {
	return public.Error(t.inner.AddPattern(ctx, uint64(id), pattern, public.ForCore(opt)))
}

// SetPattern replaces all of a trigger's patterns. The trigger keeps its ID, its place in the order, its switch, and the
// triggers that come After it. A bad pattern changes nothing, and an unknown ID is [regexp.INVARG].
func (t *Table) SetPattern(ctx context.Context, id ID, pattern string, opt regexp.Options) error {
	return public.Error(t.inner.SetPatterns(ctx, uint64(id), []string{pattern}, public.ForCore(opt)))
}

// All lists the triggers in the order in which they fire. Each has its first pattern, and
// Disabled as it is now. The loop's body may change the table.
func (t *Table) All() iter.Seq2[ID, Trigger] {
	return func(yield func(ID, Trigger) bool) {
		t.inner.All(func(tr *table.Trigger) bool {
			pattern, settings := t.inner.FirstPattern(tr)
			return yield(ID(tr.ID), Trigger{
				Pattern: pattern, Options: public.Options(settings),
				Priority: tr.Priority, Group: tr.Group, All: tr.All, Once: tr.Once, Raw: tr.Raw, Disabled: !tr.On(),
				Lines: tr.Lines, After: ID(tr.After), Within: tr.Within, OncePerHit: tr.OncePerHit, Loose: tr.Loose,
			})
		})
	}
}

// Remove takes a trigger out, and reports whether it was there.
func (t *Table) Remove(id ID) bool {
	return len(t.inner.Remove(make([]uint64, 0, 1), table.Selection{ID: uint64(id)})) > 0
}

// Enable switches a trigger on or off, and reports whether it is there.
func (t *Table) Enable(id ID, on bool) bool {
	return t.inner.Enable(table.Selection{ID: uint64(id)}, on) > 0
}

// RemoveGroup takes out each member of a group, and returns how many they were.
func (t *Table) RemoveGroup(name string) int {
	return len(t.inner.Remove(nil, table.Selection{Group: name}))
}

// EnableGroup switches each member that a group has now, and returns how many they are.
func (t *Table) EnableGroup(name string, on bool) int {
	return t.inner.Enable(table.Selection{Group: name}, on)
}

// Len returns the number of triggers, enabled or not.
func (t *Table) Len() int { return t.inner.Len() }

// Match returns the hits in a line, in the order of their triggers and then from left
// to right. If nothing fires it allocates nothing.
//
// A trigger does not see the escape sequences, the C0 controls other than
// TAB and LF, or a line feed that ends the text. So the line may be passed with its CR LF.
// A pattern that itself names such a control, as \r, \n, \R and \a do, sees all of [Visible].
//
// A trigger that gives up at a limit has no hits. Match then returns those of the
// others, and an [*Error] for each such trigger, joined. If ctx is done it returns no
// hits, and spends no trigger that fires Once.
func (t *Table) Match(ctx context.Context, line string) (hits []Hit, err error) {
	return t.MatchFunc(ctx, line, nil)
}

// MatchFunc is like [Table.Match], but an action decides on each hit, and only those that it accepts are returned.
// If ctx ends after the action has begun, the later hits are skipped, and the accepted ones are returned with the error.
func (t *Table) MatchFunc(ctx context.Context, line string, act Action) ([]Hit, error) {
	var hits []Hit
	ok, failures, err := t.inner.Match(ctx, line, func(r *table.Result) { hits = offer(r, &table.Line{Text: line}, act) })
	if !ok {
		return nil, err
	}
	return hits, errorOf(failures, err)
}
