package speed

import (
	"context"
	"testing"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// BenchmarkStream reads the long text through a regexp.Stream, in pieces of the size of a network packet.
func BenchmarkStream(b *testing.B) {
	const pieceSize = 1400
	ctx := context.Background()
	text := []byte(longText())
	rows := []row{
		{"literal", `Gandalf`},
		{"words", `\b(?:goblin|troll|sword)\b`},
		{"groups", `(\w+) says (\w+)`},
		{"numbers", `\d+`},
		{"lines", `(?m)^You .*\?$`},
	}
	eachRow(b, rows, func(b *testing.B, re *regexp.Regexp) {
		repeat(b, func() {
			stream, err := re.NewStream()
			check(b, err)
			for start := 0; start < len(text); start += pieceSize {
				stream.Write(text[start:min(start+pieceSize, len(text))])
				for stream.Next(ctx) {
				}
			}
			stream.Close()
			for stream.Next(ctx) {
			}
			check(b, stream.Err())
		})
	})
}
