package table

import (
	"context"
	"fmt"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/fault"
	"github.com/lpcregexp/lpcregexp/internal/index"
	"github.com/lpcregexp/lpcregexp/internal/required"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// This file compiles the patterns of a trigger, and changes them.

// AddPattern gives a trigger another pattern. On error nothing changes.
func (t *Table) AddPattern(ctx context.Context, id uint64, pattern string, opt *core.Options) error {
	return t.changePatterns(ctx, id, []string{pattern}, opt, func(tr *Trigger, all []compiled, meter *work.Meter) {
		if t.registerAll(all, len(tr.members), meter) {
			tr.members = append(tr.members, all[0].member)
		}
	})
}

// SetPatterns replaces all the patterns of a trigger with one or more. On error nothing changes.
func (t *Table) SetPatterns(ctx context.Context, id uint64, patterns []string, opt *core.Options) error {
	return t.changePatterns(ctx, id, patterns, opt, func(tr *Trigger, all []compiled, meter *work.Meter) {
		freed := 0
		for _, m := range tr.members {
			freed += m.size
		}
		t.bytes -= freed // the new patterns may have the room of the old ones
		fit := t.registerAll(all, 0, meter)
		t.bytes += freed
		if !fit {
			return
		}
		for _, m := range tr.members {
			t.unregister(m)
		}
		t.setMembers(tr, all, &opt.Settings)
	})
}

// changePatterns compiles patterns for a trigger that is in the table, and calls change under the lock.
func (t *Table) changePatterns(ctx context.Context, id uint64, patterns []string, opt *core.Options, change func(*Trigger, []compiled, *work.Meter)) error {
	missing := func() *fault.Fault { return badArgument("there is no trigger %d to give it to", id) }
	tr := t.Find(id)
	if tr == nil {
		return core.WithPattern(missing(), patterns[0])
	}
	return t.compile(ctx, tr, patterns, opt, func(all []compiled, meter *work.Meter) {
		if t.byID[id] == nil {
			meter.Stop(missing())
		} else {
			change(tr, all, meter)
		}
	})
}

// compiled is a pattern that is not in the table yet, and what the table learns from its tree.
type compiled struct {
	member *Member
	index.Description
	namesControl bool
}

// compile compiles patterns for a trigger, and then calls insert under the lock, which may stop the work.
func (t *Table) compile(ctx context.Context, tr *Trigger, patterns []string, opt *core.Options, insert func([]compiled, *work.Meter)) error {
	c := engine.NewCompiler(work.NewMeter(core.Limited(ctx)))
	all := make([]compiled, 0, len(patterns))
	size := 0
	for _, pattern := range patterns {
		all = append(all, t.compileOne(c, tr, pattern, opt))
		if c.Meter.Err() == nil {
			size += all[len(all)-1].member.Pattern.Size()
		}
		if size > t.config.MaxBytes {
			c.Meter.Stop(t.tooLarge())
		}
		if c.Meter.Err() != nil {
			return errorOf(c.Release(), patterns, len(all)-1)
		}
	}
	t.mu.Lock()
	insert(all, &c.Meter)
	t.mu.Unlock()
	return core.WithPattern(c.Release(), patterns[0])
}

// errorOf turns what stopped the work on one of a trigger's patterns into the caller's error.
func errorOf(err error, patterns []string, i int) error {
	err = core.WithPattern(err, patterns[i])
	if i > 0 {
		return fmt.Errorf("pattern %d: %w", i+1, err)
	}
	return err
}

func (t *Table) compileOne(c *engine.Compiler, tr *Trigger, pattern string, opt *core.Options) (result compiled) {
	m := &Member{Trigger: tr}
	result.member = m
	if err := core.Configure(&m.config, opt, t.config.Only, false); err != nil {
		c.Meter.Stop(err)
		return result
	}
	if len(pattern) <= m.config.MaxPattern { // it may be a small slice of something large
		pattern = strings.Clone(pattern)
	}
	m.config.Budget.Parent = t.tables
	if tr.Loose {
		m.config.Respell = looseText
	}
	c.Compile(&m.Pattern, pattern, &m.config, func(s *required.Summary) {
		result.Description = index.Describe(s, &c.Meter)
		result.namesControl = s.Root.NamesControl()
	})
	if names := m.Pattern.Names(); names != nil {
		own := names // a copy, so that nothing is allocated for a pattern without names
		m.Names = &own
	}
	return result
}

// registerAll registers patterns, which get their numbers from first on, and reports whether there
// was room for all. If there was not, it registers none.
func (t *Table) registerAll(all []compiled, first int, meter *work.Meter) bool {
	for i := range all {
		all[i].member.Number = first + i
		if t.register(&all[i], meter) {
			continue
		}
		for _, earlier := range all[:i] {
			t.unregister(earlier.member)
		}
		return false
	}
	return true
}

func (t *Table) setMembers(tr *Trigger, all []compiled, settings *syntax.Settings) {
	tr.members = make([]*Member, len(all))
	for i := range all {
		tr.members[i] = all[i].member
	}
	if t.settings == nil || *t.settings != *settings {
		own := *settings
		t.settings = &own
	}
	tr.settings = t.settings
}

func (t *Table) tooLarge() *fault.Fault {
	return tableFull(t.config.MaxBytes, "bytes", "Config.MaxBytes, or for Lua Options.MaxSet,")
}
