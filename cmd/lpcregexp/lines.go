package main

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"unsafe"
)

// blockSize is small enough for a block to stay in the processor's cache.
const blockSize = 128 << 10

// A blockReader gives all the whole lines that have arrived, however long they
// are, without copying them.
type blockReader struct {
	r    io.Reader
	buf  []byte
	used int // the bytes of buf that have been given
	err  error
}

// reset starts on another file.
func (b *blockReader) reset(r io.Reader) { *b = blockReader{r: r, buf: b.buf[:0]} }

// next returns a block, which is valid until the next call, or "" and the error.
// At the end of the file that is io.EOF.
func (b *blockReader) next() (string, error) {
	b.buf, b.used = b.buf[:copy(b.buf, b.buf[b.used:])], 0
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

// appendLines appends the lines of text, without their LF or CRLF.
func appendLines(lines []string, text string) []string {
	for text != "" {
		var line string
		line, text, _ = strings.Cut(text, "\n")
		lines = append(lines, strings.TrimSuffix(line, "\r"))
	}
	return lines
}
