package char

import (
	"slices"
	"sync/atomic"
	"unicode"
	"unicode/utf8"
)

// A Class is a named set of characters. Each form of it is built when it is
// first wanted, and shared by all patterns.
type Class struct {
	members string
	tables  []*unicode.RangeTable
	inverse bool // it is the code points that the tables lack

	// literal says that the class names its characters exactly, as \p{Lu} does,
	// so that neither ignoring case nor the ASCII option changes it.
	literal bool

	forms [8]atomic.Pointer[Set]
}

// Set returns the members of the class, or with negate all other characters.
func (c *Class) Set(m Mode, negate bool) *Set {
	m = Mode{Bytes: m.Bytes || m.ASCII && !c.literal, Fold: m.Fold && !c.literal}
	form := &c.forms[4*bit(m.Bytes)+2*bit(m.Fold)+bit(negate)]
	if form.Load() == nil {
		form.CompareAndSwap(nil, c.build(m.Bytes).Finish(m, negate).Share())
	}
	return form.Load()
}

// plain is Set for the zero Mode, and is quicker.
func (c *Class) plain() *Set {
	if set := c.forms[0].Load(); set != nil {
		return set
	}
	return c.Set(Mode{}, false)
}

func (c *Class) build(ascii bool) *Set {
	s := new(Set)
	for _, member := range c.members {
		s.Add(member, member)
	}
	for _, table := range c.tables {
		for _, r := range table.R16 {
			s.addEvery(rune(r.Stride), rune(r.Lo), rune(r.Hi))
		}
		for _, r := range table.R32 {
			s.addEvery(rune(r.Stride), rune(r.Lo), rune(r.Hi))
		}
	}
	if c.inverse {
		s.Add(Invalid, Max)
		s.Finish(Mode{}, true)
	}
	if ascii {
		return &Set{low: ByteSet{s.low[0], s.low[1]}}
	}
	return s
}

func (s *Set) addEvery(stride, lo, hi rune) {
	if stride == 1 {
		s.Add(lo, hi)
		return
	}
	for c := lo; c <= hi; c += stride {
		s.Add(c, c)
	}
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

func newClass(members string, tables ...*unicode.RangeTable) *Class {
	return &Class{members: members, tables: tables}
}

// alphabetic is Unicode's property of that name, which holds the vowel signs of
// many scripts as well as the letters.
func alphabetic(and ...*unicode.RangeTable) []*unicode.RangeTable {
	return slices.Concat(and, []*unicode.RangeTable{unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase})
}

// Classes holds the classes of POSIX by name.
var Classes = map[string]*Class{
	"alnum":  newClass("", alphabetic(unicode.Nd)...),
	"alpha":  newClass("", alphabetic()...),
	"blank":  newClass("\t", unicode.Zs),
	"cntrl":  newClass("", unicode.Cc),
	"digit":  newClass("0123456789"),
	"graph":  newClass("", unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Cf),
	"lower":  newClass("", unicode.Ll),
	"print":  newClass("", unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Cf, unicode.Zs),
	"punct":  newClass("", unicode.P, unicode.S),
	"space":  newClass("", unicode.White_Space),
	"upper":  newClass("", unicode.Lu),
	"xdigit": newClass("0123456789ABCDEFabcdef"),
}

var (
	// Word is the characters that words are made of. A combining mark belongs
	// to the word of the letter that it is on.
	Word = newClass("_", alphabetic(unicode.M, unicode.Nd)...)
	// ASCII is Perl's [:ascii:].
	ASCII = &Class{tables: []*unicode.RangeTable{{R16: []unicode.Range16{{Lo: 0, Hi: utf8.RuneSelf - 1, Stride: 1}}}}, literal: true}
	// Horizontal is Perl's \h.
	Horizontal = &Class{members: "\t\u180e", tables: []*unicode.RangeTable{unicode.Zs}, literal: true}
	// Vertical is Perl's \v.
	Vertical = &Class{members: "\n\v\f\r\u0085\u2028\u2029", literal: true}
	// VerticalButReturn is the characters that are a whole \R wherever they stand.
	VerticalButReturn = &Class{members: "\n\v\f\u0085\u2028\u2029", literal: true}
	// NUL is Lua's %z.
	NUL = newClass("\x00")
)

var (
	// Any holds every character.
	Any = new(Set).Finish(Mode{}, true).Share()
	// AnyButNewline holds every character but the line feed.
	AnyButNewline = (&Set{low: ByteSet{1 << '\n'}}).Finish(Mode{}, true).Share()
)
