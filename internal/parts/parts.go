// Package parts gathers the parts that a text is divided into. Their number is
// not known until the end, and may be millions, so a List notes each in about
// three bytes. The array, at 16 bytes a part, is then made once and at its size.
package parts

import (
	"context"
	"encoding/binary"
	"iter"
)

// Bytes is what one element of an array counts towards Options.MaxResult.
const Bytes = 16

// A List is parts of one text, in order, each with a token.
type List struct {
	text string
	len  int
	end  int // of the latest part

	// For each part, three varints: the bytes skipped, its length and its token.
	full [][]byte
	last []byte
}

const blockBytes = 8 << 10

// Of returns an empty list of parts of the text.
func Of(text string) List { return List{text: text} }

// Add appends text[start:end], which must not start before the last part's end.
func (l *List) Add(start, end, token int) {
	switch {
	case l.last == nil:
		l.last = make([]byte, 0, 128)
	case len(l.last) > blockBytes-3*binary.MaxVarintLen64:
		l.full, l.last = append(l.full, l.last), make([]byte, 0, blockBytes)
	}
	last := binary.AppendUvarint(l.last, uint64(start-l.end))
	last = binary.AppendUvarint(last, uint64(end-start))
	l.last = binary.AppendUvarint(last, uint64(token))
	l.len, l.end = l.len+1, end
}

// Len returns the number of parts.
func (l *List) Len() int { return l.len }

// All yields each part and its token. It stops early if ctx is done.
func (l *List) All(ctx context.Context) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		end := 0
		for i := 0; i <= len(l.full) && (i == 0 || ctx.Err() == nil); i++ {
			block := l.last
			if i < len(l.full) {
				block = l.full[i]
			}
			for len(block) > 0 {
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
	texts = make([]string, 0, l.len)
	if withTokens {
		tokens = make([]int, 0, l.len)
	}
	for text, token := range l.All(ctx) {
		texts = append(texts, text)
		if withTokens {
			tokens = append(tokens, token)
		}
	}
	if len(texts) < l.len {
		return nil, nil, ctx.Err()
	}
	return texts, tokens, nil
}

// A Claim is the context for a call whose caller takes the List itself. That
// lets Lua fill its own array without a Go slice of the same size beside it.
type Claim struct {
	context.Context
	List List
}
