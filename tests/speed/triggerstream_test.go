package speed

import (
	"context"
	"testing"

	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
)

// Each row of BenchmarkTriggerStream does the work of the row of BenchmarkTriggers with the same name.
func BenchmarkTriggerStream(b *testing.B) {
	ctx, table := context.Background(), trigger.New(trigger.Config{})
	for _, pattern := range triggerPatterns(2000) {
		_, err := table.Add(ctx, trigger.Trigger{Pattern: pattern, Options: perl})
		check(b, err)
	}
	stream, buf := table.NewStream(), []byte(nil)
	write := func(line string) {
		buf = append(append(buf[:0], line...), "\r\n"...)
		stream.Write(buf)
		for more := true; more; {
			_, more, _ = stream.Next(ctx)
		}
	}
	b.Run("plain", func(b *testing.B) { eachLine(b, chat(), write) })
	b.Run("colour", func(b *testing.B) { eachLine(b, inColour(chat()), write) })
}
