package char

import (
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"
)

// A Class is a named set of characters, built when it is first wanted.
type Class struct {
	wide, ascii func() *Set
}

// Set returns the members of the class: all of Unicode's, or for a mode in
// which a character is a byte, ASCII's.
func (c *Class) Set(m Mode) *Set {
	if m.Bytes {
		return c.ascii()
	}
	return c.wide()
}

// alphabetic is Unicode's property of that name, which holds the vowel signs of
// many scripts as well as the letters.
var alphabetic = []*unicode.RangeTable{unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase}

// Word is the characters that words are made of. A combining mark belongs to
// the word of the letter that it is on.
var Word = newClass("_", slices.Concat(alphabetic, []*unicode.RangeTable{unicode.M, unicode.Nd})...)

// Classes holds the classes of POSIX by name.
var Classes = map[string]*Class{
	"alnum":  newClass("", slices.Concat(alphabetic, []*unicode.RangeTable{unicode.Nd})...),
	"alpha":  newClass("", alphabetic...),
	"blank":  newClass("\t", unicode.Zs),
	"cntrl":  newClass("", unicode.Cc),
	"digit":  newClass("0123456789"),
	"graph":  newClass("", unicode.L, unicode.M, unicode.N, unicode.P, unicode.S),
	"lower":  newClass("", unicode.Ll),
	"print":  newClass("", unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Zs),
	"punct":  newClass("", unicode.P, unicode.S),
	"space":  newClass("", unicode.White_Space),
	"upper":  newClass("", unicode.Lu),
	"xdigit": newClass("0123456789ABCDEFabcdef"),
}

func newClass(members string, tables ...*unicode.RangeTable) *Class {
	upTo := func(last rune) func() *Set {
		return sync.OnceValue(func() *Set {
			s := new(Set)
			for _, c := range members {
				s.Add(c, c)
			}
			for _, table := range tables {
				for _, r := range table.R16 {
					s.addEvery(rune(r.Stride), rune(r.Lo), min(rune(r.Hi), last))
				}
				for _, r := range table.R32 {
					s.addEvery(rune(r.Stride), rune(r.Lo), min(rune(r.Hi), last))
				}
			}
			return s.Finish(Mode{}, false)
		})
	}
	return &Class{wide: upTo(unicode.MaxRune), ascii: upTo(utf8.RuneSelf - 1)}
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

var (
	// Any holds every character.
	Any = new(Set).Finish(Mode{}, true)
	// AnyButNewline holds every character but the line feed.
	AnyButNewline = (&Set{low: ByteSet{1 << '\n'}}).Finish(Mode{}, true)
)
