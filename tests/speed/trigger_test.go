package speed

import (
	"context"
	"strings"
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
	var coloured []string
	for _, line := range chat() {
		coloured = append(coloured, "\x1b[1;32m"+strings.Replace(line, " ", "\x1b[0m ", 1))
	}
	b.Run("plain", func(b *testing.B) { eachLine(b, chat(), match) })
	b.Run("colour", func(b *testing.B) { eachLine(b, coloured, match) })
	b.Run("add-remove", func(b *testing.B) { eachLine(b, patterns, func(pattern string) { table.Remove(add(pattern)) }) })
}
