package speed

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/mudlib/expect"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// packets is a reader that gives no more than so many bytes for each Read.
type packets struct {
	io.Reader
	size int
}

func (p packets) Read(buf []byte) (int, error) { return p.Reader.Read(buf[:min(len(buf), p.size)]) }

// BenchmarkExpect waits for a prompt that never comes, beside a regexp.Stream that reads the same text.
func BenchmarkExpect(b *testing.B) {
	ctx := context.Background()
	text := strings.Repeat(longText(), 1+100<<20/len(longText()))
	rows := []row{{"literal", `Password: `}, {"end", `\$ $`}, {"line", `.*# `}, {"groups", `(\w+)@(\w+)> `}}
	for _, reads := range []struct {
		name       string
		size, text int
	}{{"file", 1 << 20, len(text)}, {"packets", 1400, len(text)}, {"bytes", 1, 1 << 16}} {
		source := func() io.Reader { return packets{strings.NewReader(text[:reads.text]), reads.size} }
		b.Run(reads.name+"/expect", func(b *testing.B) {
			eachRow(b, rows, func(b *testing.B, re *regexp.Regexp) {
				repeat(b, func() {
					if _, err := expect.New(source(), expect.Config{}).Expect(ctx, re); err != io.EOF {
						b.Fatal(err)
					}
				})
			})
		})
		b.Run(reads.name+"/stream", func(b *testing.B) {
			eachRow(b, rows, func(b *testing.B, re *regexp.Regexp) {
				repeat(b, func() {
					stream, err := re.ScanReader(source())
					check(b, err)
					stream.Next(ctx)
				})
			})
		})
	}
}
