package telnet

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestCommandsAreTakenOutHoweverTheBytesAreCut(t *testing.T) {
	for _, c := range []struct{ sent, want, answer string }{
		{"HP> \xff\xf9a\xff\xef", "HP> <249>a<239>", ""},
		{"\xff\xff\xff\xffa", "\xff\xffa", ""},
		{"a\xff\xfa\x1f\x00\xff\xff\xf0\xff\xf0b", "ab", ""},
		{"\xff\xfb\x19\xff\xfb\x19\xff\xfd\x19\xff\xfc\x19\xff\xfc\x19", "", "\xff\xfd\x19\xff\xfc\x19\xff\xfe\x19"},
		{"\xff\xfb\x01\xff\xfe\x01a\xff\xfd", "a", "\xff\xfe\x01"},
	} {
		for _, in := range []io.Reader{strings.NewReader(c.sent), iotest.OneByteReader(strings.NewReader(c.sent))} {
			var got, answer strings.Builder
			r := NewReader(struct {
				io.Reader
				io.Writer
			}{in, &answer}, OptionEndOfRecord)
			for {
				text, command, err := r.Next()
				if err != nil {
					break
				}
				got.WriteString(text)
				if command != 0 {
					fmt.Fprintf(&got, "<%d>", command)
				}
			}
			if got.String() != c.want || answer.String() != c.answer {
				t.Errorf("%q: got %q, and the answer %q", c.sent, got.String(), answer.String())
			}
		}
	}
}
