package table

import (
	"context"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/core"
)

func TestARemovedTriggerLeavesNothingBehind(t *testing.T) {
	ctx, table := context.Background(), new(Table)
	table.Init(Config{})
	first, _ := table.Add(ctx, []string{"[a-z]+[0-9]"}, new(core.Options), Rule{Group: "g"})
	second, _ := table.Add(ctx, []string{"a"}, new(core.Options), Rule{After: first, Within: 2, Lines: 3, Raw: true})
	if err := table.AddPattern(ctx, second, "\r", new(core.Options)); err != nil {
		t.Fatal(err)
	}
	for range 200 {
		table.Match(ctx, strings.Repeat("word 1 ", 20), func(r *Result) { r.Offer(nil) })
	}
	used := table.tables.Used()
	table.Remove(nil, Selection{ID: first})
	table.Remove(nil, Selection{ID: second})
	if used == 0 || table.tables.Used() != 0 || table.bytes != 0 {
		t.Errorf("of %d bytes, %d and %d are left", used, table.tables.Used(), table.bytes)
	}
	if len(table.lanes)+len(table.followers)+len(table.groups) != 0 || table.hasChains.Load() {
		t.Errorf("it still has %v, %v and %v", table.lanes, table.followers, table.groups)
	}
}
