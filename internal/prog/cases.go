package prog

import (
	"math/bits"
	"unicode/utf8"
	"unsafe"
)

// A Case sends a Switch to the instruction that takes Key.
type Case struct {
	Key rune
	To  int32
}

// Cases are the ways that a Switch can go.
type Cases struct {
	List  []Case    // ascending by Key
	ascii [2]uint64 // a bit for each Key in ASCII
}

func newCases(list []Case) Cases {
	c := Cases{List: list}
	for _, k := range list {
		if k.Key < utf8.RuneSelf {
			c.ascii[k.Key/64] |= 1 << (k.Key % 64)
		}
	}
	return c
}

// Target returns where the Switch goes for a character's Key, if anywhere.
func (c *Cases) Target(key rune) (pc int32, ok bool) {
	if uint32(key) < utf8.RuneSelf { // its place in the list is the number of bits before its own
		word, bit := c.ascii[key/64&1], uint64(1)<<(key&63)
		if word&bit == 0 {
			return 0, false
		}
		return c.List[int(key/64)*bits.OnesCount64(c.ascii[0])+bits.OnesCount64(word&(bit-1))].To, true
	}
	list := c.List
	for len(list) > 1 { // written out, so that it has no branch to mispredict
		half := len(list) / 2
		first := 0
		if list[half].Key <= key {
			first = half
		}
		list = list[first : first+len(list)-half]
	}
	return list[0].To, list[0].Key == key
}

// Size returns about how many bytes c takes.
func (c *Cases) Size() int {
	return int(unsafe.Sizeof(*c)) + 8 + len(c.List)*int(unsafe.Sizeof(Case{}))
}
