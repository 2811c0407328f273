package core

import (
	"encoding/binary"
	"iter"
	"math"
)

// PartBytes is what one element of an array counts towards Options.MaxResult.
const PartBytes = 16

// Parts is the parts that a text is divided into, in order, each with a token. Their
// number is not known until the end, and may be millions, so each is noted in about
// three bytes. The caller's array, at 16 bytes a part, is then made once and at its size.
type Parts struct {
	text string
	len  int

	// The parts of a line, which are few, are noted here and cost no allocation.
	first [firstParts]shortPart

	// For each of the rest, three varints: the bytes skipped, its length and its token.
	blocks [][]byte
	packed int // how many they are
	end    int // of the latest of them
}

type shortPart struct{ start, end, token uint16 }

const (
	firstParts = 64
	blockBytes = 8 << 10
)

// Start says which text is to be divided. The Parts must be new.
func (ps *Parts) Start(text string) { ps.text = text }

// Add appends text[start:end], which must not start before the last part's end.
func (ps *Parts) Add(start, end, token int) {
	if uint(ps.len) >= firstParts || ps.blocks != nil || end|token > math.MaxUint16 {
		ps.addPacked(start, end, token)
		return
	}
	ps.first[ps.len] = shortPart{uint16(start), uint16(end), uint16(token)}
	ps.len++
}

func (ps *Parts) addPacked(start, end, token int) {
	if len(ps.blocks) == 0 {
		ps.blocks = append(ps.blocks, make([]byte, 0, 256))
	} else if len(ps.blocks[len(ps.blocks)-1]) > blockBytes-3*binary.MaxVarintLen64 {
		ps.blocks = append(ps.blocks, make([]byte, 0, blockBytes))
	}
	last := &ps.blocks[len(ps.blocks)-1]
	for _, n := range [...]int{start - ps.end, end - start, token} {
		*last = binary.AppendUvarint(*last, uint64(n))
	}
	ps.len++
	ps.packed++
	ps.end = end
}

// Len returns the number of parts.
func (ps *Parts) Len() int { return ps.len }

// All yields each part and its token. It stops early if the limits expire.
func (ps *Parts) All(limits Limits) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		end := 0
		for _, p := range ps.first[:ps.len-ps.packed] {
			if !yield(ps.text[p.start:p.end], int(p.token)) {
				return
			}
		}
		for i := 0; i < len(ps.blocks) && (i == 0 || limits.Err() == nil); i++ {
			for block := ps.blocks[i]; len(block) > 0; {
				skipped, a := binary.Uvarint(block)
				length, b := binary.Uvarint(block[a:])
				token, c := binary.Uvarint(block[a+b:])
				start := end + int(skipped)
				end, block = start+int(length), block[a+b+c:]
				if !yield(ps.text[start:end], int(token)) {
					return
				}
			}
		}
	}
}

// Slices returns the parts, and their tokens if those are wanted.
func (ps *Parts) Slices(limits Limits, withTokens bool) (texts []string, tokens []int, err error) {
	texts = make([]string, ps.len)
	if withTokens {
		tokens = make([]int, ps.len)
	}
	for i, p := range ps.first[:ps.len-ps.packed] {
		texts[i] = ps.text[p.start:p.end]
		if withTokens {
			tokens[i] = int(p.token)
		}
	}
	filled := ps.len - ps.packed
	if filled < ps.len {
		filled = ps.fill(limits, texts, tokens)
	}
	if filled < ps.len {
		return nil, nil, limits.Err()
	}
	return texts, tokens, nil
}

// fill fills texts, and tokens unless that is nil. It returns how far it got.
func (ps *Parts) fill(limits Limits, texts []string, tokens []int) (filled int) {
	for text, token := range ps.All(limits) {
		texts[filled] = text
		if tokens != nil {
			tokens[filled] = token
		}
		filled++
	}
	return filled
}
