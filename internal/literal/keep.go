package literal

import "github.com/lpcregexp/lpcregexp/internal/char"

// This file runs a prefilter over many lines at once, one tight pass for each check.

// sampleSize is how many lines show whether a finder is worth running on more.
const sampleSize = 16

// maxFirstBytes is the most first bytes that are likely to rule most lines out: the digits and a few more.
const maxFirstBytes = 16

// Keep narrows picks, which are indices of short lines, to the lines that may hold
// a match. A finder that lets nearly all of a sample through is skipped.
func (p *Prefilter) Keep(lines []string, picks []uint16) []uint16 {
	if p.anchored && p.minLength > 0 && p.first.Len() <= maxFirstBytes {
		picks = keepByFirstByte(lines, picks, int(p.minLength), &p.first)
	}
	if len(p.prefix) > 1 {
		picks = keepByPrefix(lines, picks, p.prefix)
	}
	if p.suffix.mask != 0 {
		picks = keepByLastByte(lines, picks, int(p.minLength), p.suffix)
	}
	switch {
	case p.maxScan == 0 || !p.HasLiteral():
		return picks
	case p.finders == nil:
		return picks[:keepBy(p.IndexLiteral, lines, picks)]
	}
	for i := 0; i < len(p.finders.rarest) && len(picks) > 0; i++ {
		f := p.finders.rarest[i]
		n := min(len(picks), sampleSize)
		kept := f.Keep(lines, picks[:n])
		if n == len(picks) {
			picks = picks[:kept]
			continue
		}
		rest := picks[n:]
		if kept < sampleSize*3/4 {
			rest = rest[:f.Keep(lines, rest)]
		}
		picks = append(picks[:kept], rest...)
	}
	return picks
}

// keepByFirstByte keeps the lines of at least so many bytes that start with one of the set.
// No branch depends on what it finds.
func keepByFirstByte(lines []string, picks []uint16, minLength int, first *char.ByteSet) []uint16 {
	kept := 0
	for _, i := range picks {
		if line := lines[i]; line != "" {
			picks[kept] = i
			kept += bit(first.Has(line[0])) & bit(len(line) >= minLength)
		}
	}
	return picks[:kept]
}

// keepByLastByte is the same for the lines that end as the suffix does, or with a line feed.
func keepByLastByte(lines []string, picks []uint16, minLength int, suffix word) []uint16 {
	kept := 0
	for _, i := range picks {
		if line := lines[i]; line != "" {
			last := line[len(line)-1]
			picks[kept] = i
			kept += (bit(suffix.endsWith(last)) | bit(last == '\n')) & bit(len(line) >= minLength)
		}
	}
	return picks[:kept]
}

// keepByPrefix drops most of the lines that do not start with prefix. It must have two bytes
// or more, and no line may be shorter. No branch depends on what it finds.
func keepByPrefix(lines []string, picks []uint16, prefix string) []uint16 {
	kept := 0
	n := len(prefix)
	if n < 8 {
		second := prefix[1]
		middle := prefix[n/2]
		last := prefix[n-1]
		for _, i := range picks {
			line := lines[i][:n]
			picks[kept] = i
			kept += bit((line[1]^second)|(line[n/2]^middle)|(line[n-1]^last) == 0)
		}
		return picks[:kept]
	}
	first, last := char.Load(prefix), char.Load(prefix[n-8:])
	for _, i := range picks {
		line := lines[i][:n]
		picks[kept] = i
		kept += bit((char.Load(line)^first)|(char.Load(line[n-8:])^last) == 0)
	}
	return picks[:kept]
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
