package backtrack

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

// depthTree has the blocks of each size, from base on, for one pair of bytes.
type depthTree struct {
	opener, closer byte
	base           int
	blocks         [numBlockSizes][]blockDepth
}

// balance takes an opener and all up to the closer that balances it.
func (m *Matcher) balance(opener, closer byte, pos int) (end int, ok bool) {
	text := m.subject
	if pos == len(text) || text[pos] != opener {
		return pos, false
	}
	var tree *depthTree
	if m.memoizing {
		tree = m.memo.depthTreeOf(opener, closer, m.start)
	}
	depth := 1
	end = pos + 1
	for end < len(text) && depth > 0 && m.spend(1, end) {
		stop := min(len(text), end+maxChunk)
		if tree != nil && opener != closer {
			end, depth = m.skipBlocks(tree, end, depth, end-pos)
			stop = min(len(text), end+smallestBlock-(end-tree.base)%smallestBlock)
		}
		from := end
		end, depth = scanDepth(text[:stop], end, depth, opener, closer)
		m.fuel -= (end - from) / 4
		m.reach = max(m.reach, end)
	}
	return end, depth == 0
}

// scanDepth reads on from pos until the depth is 0 or the text ends.
func scanDepth(text string, pos, depth int, opener, closer byte) (int, int) {
	for ; pos < len(text) && depth > 0; pos++ {
		switch text[pos] {
		case closer:
			depth--
		case opener:
			depth++
		}
	}
	return pos, depth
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
		s = depthOf(m.subject[start:min(start+smallestBlock, len(m.subject))], tree.opener, tree.closer)
		m.spend(smallestBlock/4, start)
	}
	for k := 0; level > 0 && k < blockFanOut && m.halt == running; k++ {
		part := m.measure(tree, level-1, i*blockFanOut+k)
		s = blockDepth{s.sum + part.sum, min(s.lowest, s.sum+part.lowest)}
	}
	tree.blocks[level][i] = s
	return s
}

func depthOf(block string, opener, closer byte) (s blockDepth) {
	for i := range len(block) {
		switch block[i] {
		case closer:
			s.sum--
			s.lowest = min(s.lowest, s.sum)
		case opener:
			s.sum++
		}
	}
	return s
}
