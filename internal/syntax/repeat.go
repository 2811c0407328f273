package syntax

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// maxBound is RE_DUP_MAX.
const maxBound = 255

// repeat reads the *, +, ? or bound that is the current token.
func (p *parser) repeat(atom *Node) *Node {
	n := Node{Kind: Repeat, Max: Unbounded}
	switch p.tok.char {
	case '+':
		n.Min = 1
	case '?':
		n.Max = 1
	case '{':
		n.Min, n.Max = p.bound()
	}
	return p.wrap(n, atom)
}

// bound reads what follows the { of {i}, {i,} or {i,j}.
func (p *parser) bound() (least, most int32) {
	closer, limit := "}", maxBound
	if p.Syntax == BRE {
		closer = `\}`
	}
	body, _, closed := strings.Cut(p.pattern[p.tok.end:], closer)
	if !closed {
		p.fail(fault.Brace, p.tok.start, "this bound has no closing "+closer)
		return 0, 0
	}
	p.tok.end += len(body) + len(closer)
	first, second, comma := strings.Cut(body, ",")
	if p.Syntax == Perl {
		first, limit = cmp.Or(first, "0"), maxPerlBound
	}
	count := func(digits string) int32 {
		n, err := strconv.ParseUint(digits, 10, 16)
		if err != nil || int(n) > limit {
			p.fail(fault.BadBound, p.tok.start, "a bound holds one or two numbers from 0 to "+strconv.Itoa(limit)+", as in {3}, {3,} or {3,5}")
		}
		return int32(n)
	}
	least = count(first)
	switch {
	case !comma:
		return least, least
	case second == "":
		return least, Unbounded
	}
	most = count(second)
	if least > most {
		p.fail(fault.BadBound, p.tok.start, "the first number of this bound is greater than the second")
	}
	return least, most
}
