// Package parts gathers the parts that a text is divided into. Their number is
// not known until the end, and may be millions, so a List notes each in about
// three bytes. The array, at 16 bytes a part, is then made once and at its size.
package parts

import (
	"context"
	"encoding/binary"
	"iter"
	"math"
)

// Bytes is what one element of an array counts towards Options.MaxResult.
const Bytes = 16

// A List is parts of one text, in order, each with a token.
type List struct {
	text string
	len  int

	// The parts of a line, which are few, are noted here and cost no allocation.
	first [firstParts]part

	// For each of the rest, three varints: the bytes skipped, its length and its token.
	blocks [][]byte
	packed int // how many they are
	end    int // of the latest of them
}

type part struct{ start, end, token uint16 }

const (
	firstParts = 64
	blockBytes = 8 << 10
)

// Start makes a new list one of parts of the text.
func (l *List) Start(text string) { l.text = text }

// Add appends text[start:end], which must not start before the last part's end.
func (l *List) Add(start, end, token int) {
	if uint(l.len) >= firstParts || l.blocks != nil || end|token > math.MaxUint16 {
		l.addPacked(start, end, token)
		return
	}
	l.first[l.len] = part{uint16(start), uint16(end), uint16(token)}
	l.len++
}

func (l *List) addPacked(start, end, token int) {
	if len(l.blocks) == 0 {
		l.blocks = append(l.blocks, make([]byte, 0, 256))
	} else if len(l.blocks[len(l.blocks)-1]) > blockBytes-3*binary.MaxVarintLen64 {
		l.blocks = append(l.blocks, make([]byte, 0, blockBytes))
	}
	last := &l.blocks[len(l.blocks)-1]
	for _, n := range [...]int{start - l.end, end - start, token} {
		*last = binary.AppendUvarint(*last, uint64(n))
	}
	l.len, l.packed, l.end = l.len+1, l.packed+1, end
}

// Len returns the number of parts.
func (l *List) Len() int { return l.len }

// All yields each part and its token. It stops early if ctx is done.
func (l *List) All(ctx context.Context) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		end := 0
		for _, p := range l.first[:l.len-l.packed] {
			if !yield(l.text[p.start:p.end], int(p.token)) {
				return
			}
		}
		for i := 0; i < len(l.blocks) && (i == 0 || ctx.Err() == nil); i++ {
			for block := l.blocks[i]; len(block) > 0; {
				skipped, a := binary.Uvarint(block)
				length, b := binary.Uvarint(block[a:])
				token, c := binary.Uvarint(block[a+b:])
				start := end + int(skipped)
				end, block = start+int(length), block[a+b+c:]
				if !yield(l.text[start:end], int(token)) {
					return
				}
			}
		}
	}
}

// Slices returns the parts, and their tokens if those are wanted. Under a
// Claim it returns neither.
func (l *List) Slices(ctx context.Context, withTokens bool) (texts []string, tokens []int, err error) {
	if claim, ok := ctx.(*Claim); ok {
		claim.List = *l
		return nil, nil, nil
	}
	texts = make([]string, l.len)
	if withTokens {
		tokens = make([]int, l.len)
	}
	for i, p := range l.first[:l.len-l.packed] {
		texts[i] = l.text[p.start:p.end]
		if withTokens {
			tokens[i] = int(p.token)
		}
	}
	filled := l.len - l.packed
	if filled < l.len {
		filled = l.fill(ctx, texts, tokens)
	}
	if filled < l.len {
		return nil, nil, ctx.Err()
	}
	return texts, tokens, nil
}

// fill fills texts, and tokens unless that is nil. It returns how far it got.
func (l *List) fill(ctx context.Context, texts []string, tokens []int) (filled int) {
	for text, token := range l.All(ctx) {
		texts[filled] = text
		if tokens != nil {
			tokens[filled] = token
		}
		filled++
	}
	return filled
}

// A Claim is the context for a call whose caller takes the List itself. That
// lets Lua fill its own array without a Go slice of the same size beside it.
type Claim struct {
	context.Context
	List List
}
