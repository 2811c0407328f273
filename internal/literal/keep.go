package literal

import "github.com/lpcregexp/lpcregexp/internal/char"

// This file runs a prefilter over many lines at once, one tight pass for each check.

// sampleSize is how many lines show whether a finder is worth running on more.
const sampleSize = 16

// Keep narrows picks, which are indices of short lines, to the lines that may hold
// a match. A finder that lets nearly all of a sample through is skipped.
func (p *Prefilter) Keep(lines []string, picks []uint16) []uint16 {
	if p.prefix != "" {
		picks = keepByByte(lines, picks, int(p.minLength), p.prefix[0], false)
	}
	if len(p.prefix) > 1 {
		picks = keepByPrefix(lines, picks, p.prefix)
	}
	if p.suffix.mask != 0 {
		picks = keepByByte(lines, picks, int(p.minLength), p.suffix.last(), true)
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

// keepByByte keeps the lines of at least so many bytes that start or end with want,
// or with a line feed. No branch depends on what it finds.
func keepByByte(lines []string, picks []uint16, minLength int, want byte, atEnd bool) []uint16 {
	kept := 0
	for _, i := range picks {
		line := lines[i]
		if line == "" {
			continue
		}
		b := line[0]
		if atEnd {
			b = line[len(line)-1]
		}
		picks[kept] = i
		kept += (bit(b == want) | bit(b == '\n')) & bit(len(line) >= minLength)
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
