package backtrack

import "strings"

// This file is Lua's %b. A scan for a closer may be long, and may be wanted from
// each opener. So once the search repeats itself, a scan skips blocks of text
// in which the depth cannot fall to zero. Blocks of several sizes make a range
// min-max tree (Navarro and Sadakane, "Fully Functional Static and Dynamic Succinct
// Trees", 2014), which takes a seventh of the text's size.

// A blockDepth is what a block does to the depth: the sum, and the lowest that it comes to.
type blockDepth struct{ sum, lowest int32 }

const (
	smallestBlock = 64
	blockFanOut   = 8 // a block is so many of the next size down
	numBlockSizes = 8
	skipSteps     = 16
	unmeasured    = 1 // as lowest, which is never above 0
)

// A pair is the characters that open and close. Each changes the depth at its last byte.
type pair struct{ opener, closer string }

// change returns what the last byte of a text does to the depth.
func (p pair) change(text string) int {
	switch {
	case strings.HasSuffix(text, p.closer):
		return -1
	case strings.HasSuffix(text, p.opener):
		return 1
	}
	return 0
}

// depthTree has the blocks of each size, from base on, for one pair.
type depthTree struct {
	pair
	base   int
	blocks [numBlockSizes][]blockDepth
}

// balance takes an opener and all up to the closer that balances it.
func (m *Matcher) balance(p pair, pos int) (end int, ok bool) {
	text := m.subject
	if !strings.HasPrefix(text[pos:], p.opener) {
		return pos, false
	}
	var tree *depthTree
	if m.memoizing {
		tree = m.memo.depthTreeOf(p, m.start)
	}
	depth := 1
	end = pos + len(p.opener)
	for end < len(text) && depth > 0 && m.spend(1, end) {
		stop := min(len(text), end+maxChunk)
		if tree != nil && p.opener != p.closer {
			end, depth = m.skipBlocks(tree, end, depth, end-pos)
			stop = min(len(text), end+smallestBlock-(end-tree.base)%smallestBlock)
		}
		from := end
		end, depth, _ = p.scan(text[:stop], end, depth)
		m.fuel -= (end - from) / 4
		m.reach = max(m.reach, end)
	}
	return end, depth == 0
}

// scan reads on from pos until the depth is 0 or the text ends. It also returns the lowest depth on the way.
func (p pair) scan(text string, pos, depth int) (end, last, lowest int) {
	opener, closer := p.opener[len(p.opener)-1], p.closer[len(p.closer)-1]
	isWide := len(p.opener)+len(p.closer) > 2
	lowest = depth
	for ; pos < len(text) && depth > 0; pos++ {
		switch b := text[pos]; {
		case b != closer && b != opener:
			continue
		case isWide:
			depth += p.change(text[:pos+1])
		case b == closer:
			depth--
		default:
			depth++
		}
		lowest = min(lowest, depth)
	}
	return pos, depth, lowest
}

// skipBlocks passes over whole blocks while the depth stays above 0. It measures none
// that is larger than the way that it has come, and so reads little past the closer.
func (m *Matcher) skipBlocks(tree *depthTree, pos, depth, come int) (int, int) {
	if (pos-tree.base)%smallestBlock != 0 || !m.spend(skipSteps, pos) {
		return pos, depth
	}
	for level, size := 0, smallestBlock; pos < len(m.subject); {
		switch s := m.measure(tree, level, (pos-tree.base)/size); {
		case depth+int(s.lowest) > 0:
			pos += size
			depth += int(s.sum)
			come += size
			if larger := size * blockFanOut; level+1 < numBlockSizes && (pos-tree.base)%larger == 0 && larger <= come {
				level, size = level+1, larger
			}
		case level == 0:
			return pos, depth
		default:
			level, size = level-1, size/blockFanOut
		}
	}
	return len(m.subject), depth
}

// measure returns the blockDepth of block i of a level.
func (m *Matcher) measure(tree *depthTree, level, i int) (s blockDepth) {
	for len(tree.blocks[level]) <= i {
		tree.blocks[level] = append(tree.blocks[level], blockDepth{lowest: unmeasured})
	}
	if known := tree.blocks[level][i]; known.lowest != unmeasured {
		return known
	}
	if level == 0 {
		start := min(tree.base+i*smallestBlock, len(m.subject))
		const deep = smallestBlock + 1 // so that the scan reads all of the block
		_, last, lowest := tree.scan(m.subject[:min(start+smallestBlock, len(m.subject))], start, deep)
		s = blockDepth{int32(last - deep), int32(lowest - deep)}
		m.spend(smallestBlock/4, start)
	}
	for k := 0; level > 0 && k < blockFanOut && m.halt == running; k++ {
		part := m.measure(tree, level-1, i*blockFanOut+k)
		s = blockDepth{s.sum + part.sum, min(s.lowest, s.sum+part.lowest)}
	}
	tree.blocks[level][i] = s
	return s
}
