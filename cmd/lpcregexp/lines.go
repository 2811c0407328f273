package main

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"unsafe"
)

// blockSize is small enough for a block to stay in the processor's cache.
const blockSize = 64 << 10

// A blockReader gives all the whole lines that have arrived, however long they
// are, without copying them.
type blockReader struct {
	r      io.Reader
	buf    []byte
	offset int64 // of buf in the file
	used   int   // the bytes of buf that have been given
	err    error
}

// reset starts on another file.
func (b *blockReader) reset(r io.Reader) { *b = blockReader{r: r, buf: b.buf[:0]} }

// next returns a block, which is valid until the next call, or "" and the error.
// At the end of the file that is io.EOF.
func (b *blockReader) next() (string, error) {
	b.offset += int64(b.used)
	b.buf = b.buf[:copy(b.buf, b.buf[b.used:])]
	b.used = 0
	for b.used == 0 && b.err == nil {
		old := len(b.buf)
		if cap(b.buf)-old < blockSize/2 {
			b.buf = slices.Grow(b.buf, max(blockSize, old))
		}
		var n int
		n, b.err = b.r.Read(b.buf[old:cap(b.buf)])
		b.buf = b.buf[:old+n]
		if i := bytes.LastIndexByte(b.buf[old:], '\n'); i >= 0 {
			b.used = old + i + 1
		}
	}
	if b.err != nil {
		b.used = len(b.buf)
	}
	if b.used == 0 {
		return "", b.err
	}
	return unsafe.String(&b.buf[0], b.used), nil
}

// A batch is the lines of a block that are to be decided.
type batch struct {
	lines []string

	block  string
	starts []int // of each line in the block; empty if they are all of its lines

	first, next     int // the numbers of the block's first line, and of the next block's
	counted, number int // an offset in the block, and the number of the line there
}

// takeAll fills the batch with every line of block, which is the next block of the input. Each line
// loses its LF, and also the given suffix, such as "\r", if it then ends in that.
func (b *batch) takeAll(block, suffix string) {
	b.advance(block)
	b.lines = appendLines(b.lines, block, suffix)
}

// takeCandidates is like takeAll, but takes only the lines in which indexLiteral finds
// something. Passing over the others is far quicker than cutting them apart.
func (b *batch) takeCandidates(block string, indexLiteral func(string) int) {
	b.advance(block)
	for pos := 0; pos < len(block); {
		found := indexLiteral(block[pos:])
		if found < 0 {
			break
		}
		start := pos + strings.LastIndexByte(block[pos:pos+found], '\n') + 1
		end := len(block)
		if n := strings.IndexByte(block[pos+found:], '\n'); n >= 0 {
			end = pos + found + n
		}
		b.lines = append(b.lines, strings.TrimSuffix(block[start:end], "\r"))
		b.starts = append(b.starts, start)
		pos = end + 1
	}
}

func (b *batch) advance(block string) {
	b.block = block
	b.lines = b.lines[:0]
	b.starts = b.starts[:0]
	b.first = b.next
	b.number = b.next
	b.counted = 0
	b.next += strings.Count(block, "\n")
}

// numberOf returns the number in the file of lines[i]. Calls must go forward.
func (b *batch) numberOf(i int) int {
	if i >= len(b.starts) {
		return b.first + i
	}
	b.number += strings.Count(b.block[b.counted:b.starts[i]], "\n")
	b.counted = b.starts[i]
	return b.number
}

// endOf returns the offset in the block just past lines[i] and its line end.
func (b *batch) endOf(i int) int {
	rest, lines := b.block, i+1
	if i < len(b.starts) {
		rest, lines = rest[b.starts[i]:], 1
	}
	for range lines {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	return len(b.block) - len(rest)
}

// appendLines appends the lines of text, each without its LF and a suffix before that, such as CR.
func appendLines(lines []string, text, suffix string) []string {
	for text != "" {
		var line string
		line, text, _ = strings.Cut(text, "\n")
		lines = append(lines, strings.TrimSuffix(line, suffix))
	}
	return lines
}
