package core

import (
	"strings"
	"testing"
)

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
