package regexp

import (
	"context"

	"github.com/lpcregexp/lpcregexp/internal/core"
)

// A Regexp is a compiled pattern. It is safe for concurrent use.
type Regexp struct {
	inner core.Regexp
}

func (re *Regexp) core() *core.Regexp { return &re.inner }

// Compile compiles a pattern in the LPC syntax. An error is an [*Error].
func Compile(pattern string) (*Regexp, error) { return CompileWith(pattern, Options{}) }

// MustCompile is like [Compile], but panics if the pattern is bad.
func MustCompile(pattern string) *Regexp { return MustCompileWith(pattern, Options{}) }

// MustCompileWith is like [CompileWith], but panics if the pattern is bad.
func MustCompileWith(pattern string, opt Options) *Regexp {
	re, err := CompileWith(pattern, opt)
	if err != nil {
		panic("regexp: " + err.Error())
	}
	return re
}

// CompileWith compiles a pattern as the options say. An error is an [*Error].
func CompileWith(pattern string, opt Options) (*Regexp, error) {
	return CompileContext(context.Background(), pattern, opt)
}

// CompileContext is like [CompileWith], but stops with ctx's error when ctx is
// done. The Regexp does not keep ctx.
func CompileContext(ctx context.Context, pattern string, opt Options) (*Regexp, error) {
	re, err := core.Compile(core.Limited(ctx), pattern, opt.core(), 0)
	return core.Cast[Regexp](re), ours(err)
}

// String returns the text of the pattern.
func (re *Regexp) String() string { return re.core().String() }

// NumSubexp returns the number of groups in the pattern.
func (re *Regexp) NumSubexp() int { return re.core().Pattern().Groups() }

// SubexpNames returns the name of each group, or "" for one that has none. The
// first element stands for the whole match. The caller must not change them.
func (re *Regexp) SubexpNames() []string { return re.core().Names() }

// SubexpIndex returns the number of the first group with that name, or -1.
func (re *Regexp) SubexpIndex(name string) int { return re.core().Index(name) }

// Size returns about how many bytes re takes now. That grows as searches build
// its DFA, by up to [Options.MaxDFA].
func (re *Regexp) Size() int { return re.core().Size() }

// OnResize has f called whenever [Regexp.Size] changes, which is what a cache
// of patterns needs to know. It must be called before re is first used. The
// calls come from within searches, on any goroutine, so f must not search with re.
func (re *Regexp) OnResize(f func()) { re.core().OnResize(f) }

// MarshalText returns the text of the pattern. The options are not part of it.
func (re *Regexp) MarshalText() ([]byte, error) { return re.AppendText(nil) }

// AppendText appends the text of the pattern to b.
func (re *Regexp) AppendText(b []byte) ([]byte, error) { return append(b, re.String()...), nil }

// UnmarshalText sets re to the result of [Compile] on the text.
func (re *Regexp) UnmarshalText(text []byte) error {
	compiled, err := Compile(string(text))
	if err == nil {
		*re = *compiled
	}
	return err
}
