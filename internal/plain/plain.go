// Package plain finds a text that is not a pattern, under a Library's limits and
// in time linear in the two lengths together.
package plain

import (
	"context"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// Up to these sizes, the standard library's search is linear and soon over.
const (
	shortNeedle = 32
	shortText   = 16 << 10
)

// A Compiler is a mudlib.Library's Compile.
type Compiler func(pattern string, opt regexp.Options) (*regexp.Regexp, error)

// Index returns the offset of the first needle in text, or -1. The limits are
// those of host, in which they are filled in.
func Index(ctx context.Context, compile Compiler, host *regexp.Options, text, needle string) (int, error) {
	if len(needle) <= min(shortNeedle, host.MaxPattern) {
		if i := strings.Index(text[:min(len(text), shortText)], needle); i >= 0 || len(text) <= shortText {
			return i, nil
		}
	}
	re, err := compile(needle, regexp.Options{
		Syntax: regexp.Literal, Bytes: true, MaxPattern: host.MaxPattern, MaxMemory: host.MaxMemory, MaxDFA: host.MaxDFA,
	})
	if err != nil {
		return -1, err
	}
	span, err := re.FindContext(ctx, text, regexp.Search{})
	if span == nil {
		return -1, err
	}
	return span[0], nil
}
