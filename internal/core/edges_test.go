package core

import (
	"context"
	"strings"
	"testing"
)

func TestIndexOnBothSidesOfAShortText(t *testing.T) {
	l := NewLibrary(Config{})
	for _, literal := range []string{"ab", strings.Repeat("a", shortLiteral) + "b"} {
		for at := shortText - 40; at < shortText+12; at++ {
			if got, err := l.Index(strings.Repeat("-", at)+literal, literal); got != at {
				t.Errorf("%s at %d: got %d, %v", literal, at, got, err)
			}
		}
	}
}

func TestARemovedTriggerGivesBackItsTables(t *testing.T) {
	ctx, table := context.Background(), NewTable(0, 0, 0)
	id, _ := table.Add(ctx, "[a-z]+[0-9]", new(Options), Rule{})
	for range 200 {
		table.Match(ctx, strings.Repeat("word 1 ", 20), func([]Hit) {})
	}
	used := table.budget.Used()
	if table.Remove(nil, Selection{ID: id}); used == 0 || table.budget.Used() != 0 || table.bytes != 0 {
		t.Errorf("of %d bytes, %d and %d are left", used, table.budget.Used(), table.bytes)
	}
}

func TestAnAnchoredSearchForALongLiteral(t *testing.T) {
	literal := strings.Repeat("ab", 100)
	re, _ := Compile(NoLimits, literal, new(Options), 0)
	for start, want := range []int{0, 2} {
		q := Query{View: View{Start: start, Anchored: true}}
		if sc := re.Scan(NoLimits, "a"+literal+strings.Repeat("-", 9000), &q); sc.Next() != (want > 0) {
			t.Errorf("from %d: got %v", start, sc.Spans())
		}
	}
}
