package regexp

import (
	"context"
	"slices"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// A Regexp is a compiled pattern. It is safe for concurrent use.
type Regexp struct {
	expr string
	c    *compiled
	privateFlags
}

// compiled is one allocation, and lets a Regexp be copied.
type compiled struct {
	self    Regexp
	pattern engine.Pattern
	config  engine.Config
	source  [1]string
}

func init() {
	private.NextClue = func(re private.Holder, text string) int { return re.(*Regexp).c.pattern.NextClue(text) }
}

// Compile compiles a pattern in the LPC syntax. An error is an [*Error].
func Compile(pattern string) (*Regexp, error) { return CompileWith(pattern, Options{}) }

// MustCompile is like [Compile], but panics if the pattern is bad.
func MustCompile(pattern string) *Regexp {
	re, err := Compile(pattern)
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
	c := &compiled{source: [1]string{pattern}}
	if err := opt.configure(&c.config, false); err != nil {
		return nil, err
	}
	c.self = Regexp{expr: pattern, c: c}
	search := engine.NewBoundedSearch(ctx)
	search.Compile(&c.pattern, c.source[:], &c.config, func(tree syntax.Tree) {
		c.self.privateFlags = tree.Positions
		if tree.Mode.Bytes {
			c.self.privateFlags |= private.Bytes
		}
	})
	if err := c.self.release(search); err != nil {
		return nil, err
	}
	return &c.self, nil
}

// String returns the text of the pattern.
func (re *Regexp) String() string { return re.expr }

// NumSubexp returns the number of groups in the pattern.
func (re *Regexp) NumSubexp() int { return re.c.pattern.Groups }

// SubexpNames returns the name of each group, or "" for one that has none. The
// first element stands for the whole match. The caller must not change them.
func (re *Regexp) SubexpNames() []string {
	if names := re.c.pattern.Names(); names != nil {
		return names
	}
	return make([]string, re.NumSubexp()+1)
}

// SubexpIndex returns the number of the group with that name, or -1.
func (re *Regexp) SubexpIndex(name string) int {
	if name == "" {
		return -1
	}
	return slices.Index(re.c.pattern.Names(), name)
}

// Size returns about how many bytes re takes now. That grows as searches build
// its DFA, by up to [Options.MaxDFA].
func (re *Regexp) Size() int {
	const wrapper = unsafe.Sizeof(compiled{}) - unsafe.Sizeof(engine.Pattern{})
	return int(wrapper) + re.c.pattern.Size() + re.c.config.Budget.Used()
}

// OnResize has f called whenever [Regexp.Size] changes, which is what a cache
// of patterns needs to know. It must be called before re is first used. The
// calls come from within searches, on any goroutine, so f must not search with re.
func (re *Regexp) OnResize(f func()) { re.c.config.Budget.Notify = f }

// MarshalText returns the text of the pattern. The options are not part of it.
func (re *Regexp) MarshalText() ([]byte, error) { return re.AppendText(nil) }

// AppendText appends the text of the pattern to b.
func (re *Regexp) AppendText(b []byte) ([]byte, error) { return append(b, re.expr...), nil }

// UnmarshalText sets re to the result of [Compile] on the text.
func (re *Regexp) UnmarshalText(text []byte) error {
	compiled, err := Compile(string(text))
	if err == nil {
		*re = *compiled
	}
	return err
}
