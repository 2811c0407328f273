package efun

import (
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
