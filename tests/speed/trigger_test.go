package speed

import (
	"context"
	"testing"

	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
)

func BenchmarkTriggers(b *testing.B) {
	ctx, table := context.Background(), trigger.New(trigger.Config{})
	add := func(pattern string) trigger.ID {
		id, err := table.Add(ctx, trigger.Trigger{Pattern: pattern, Options: perl})
		check(b, err)
		return id
	}
	match := func(line string) {
		_, err := table.Match(ctx, line)
		check(b, err)
	}
	patterns := triggerPatterns(2000)
	for _, pattern := range patterns {
		add(pattern)
	}
	b.Run("plain", func(b *testing.B) { eachLine(b, chat(), match) })
	b.Run("colour", func(b *testing.B) { eachLine(b, inColour(chat()), match) })
	b.Run("add-remove", func(b *testing.B) { eachLine(b, patterns, func(pattern string) { table.Remove(add(pattern)) }) })
}
