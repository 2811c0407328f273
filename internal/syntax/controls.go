package syntax

import (
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/char"
)

// The C0 controls are the bits of a word here.
const (
	// hiddenControls is those that a trigger does not usually see. No trigger but a raw one sees ESC.
	hiddenControls uint32 = 1<<32 - 1 - 1<<'\t' - 1<<'\x1b'
	spaceControls  uint32 = 1<<'\n' | 1<<'\v' | 1<<'\f' | 1<<'\r'
)

// NamesControl reports whether a pattern speaks of a C0 control other than TAB and ESC, as \r, \R,
// [^\n] and [[:cntrl:]] do. A class that merely includes some, such as . or \s or \W, does not.
func (n *Node) NamesControl() bool {
	switch n.Kind {
	case Literal, Balanced: // the Subs of Balanced stand for any text
		return hasHiddenControl(n.Text)
	case Set:
		return setNamesControl(n.Set, n.Text)
	}
	return slices.ContainsFunc(n.Subs, (*Node).NamesControl)
}

func hasHiddenControl(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' && hiddenControls>>text[i]&1 != 0 {
			return true
		}
	}
	return false
}

func setNamesControl(set *char.Set, spelling string) bool {
	low, _ := set.Narrow(char.Mode{Bytes: true})
	members := uint32(low[0]) & hiddenControls
	if members == 0 {
		return false
	}
	if hasPrintable := low[0]>>32|low[1]<<1 != 0; !hasPrintable {
		return true
	}
	switch members {
	case hiddenControls, hiddenControls &^ (1 << '\n'),
		spaceControls, hiddenControls &^ spaceControls,
		spaceControls &^ (1 << '\v'), hiddenControls&^spaceControls | 1<<'\v': // Go's \s lacks VT
		// These are the controls that the usual classes hold, so only the spelling can tell.
		return hasHiddenControl(spelling) || strings.Contains(spelling, `\n`) || strings.Contains(spelling, `\r`)
	}
	return true
}
