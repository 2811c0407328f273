package speed

import (
	"context"
	"fmt"
	"testing"

	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
)

// BenchmarkLoose compares loose triggers with plain ones, on ASCII lines.
func BenchmarkLoose(b *testing.B) {
	ctx := context.Background()
	for _, count := range []int{1, 2000} {
		for _, loose := range []bool{false, true} {
			table := trigger.New(trigger.Config{})
			for _, pattern := range triggerPatterns(count) {
				_, err := table.Add(ctx, trigger.Trigger{Pattern: pattern, Options: perl, Loose: loose})
				check(b, err)
			}
			b.Run(fmt.Sprintf("triggers=%d/loose=%v", count, loose), func(b *testing.B) {
				eachLine(b, chat(), func(line string) {
					_, err := table.Match(ctx, line)
					check(b, err)
				})
			})
		}
	}
}
