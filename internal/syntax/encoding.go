package syntax

import (
	"slices"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// DependsOnEncoding reports whether what the tree matches could depend on what the
// bytes beyond ASCII mean. It cannot if the tree names only ASCII characters, or
// if a character is a byte.
func (t *Tree) DependsOnEncoding() bool { return !t.Mode.Bytes && t.Root.dependsOnEncoding(t.Mode) }

func (n *Node) dependsOnEncoding(mode char.Mode) bool {
	switch n.Kind {
	case Literal:
		return len(n.Text) != utf8.RuneCountInString(n.Text)
	case Set: // a case of an ASCII letter, such as the Kelvin sign, does not count
		return slices.ContainsFunc(n.Set.Ranges(), func(r char.Range) bool {
			return r.Hi >= utf8.RuneSelf && (r.Lo != r.Hi || mode.Folding(true).Key(r.Lo) >= utf8.RuneSelf)
		})
	case Assert:
		return n.Assert.Sees() == char.WordChar && !mode.ASCII
	}
	return slices.ContainsFunc(n.Subs, func(sub *Node) bool { return sub.dependsOnEncoding(mode) })
}
