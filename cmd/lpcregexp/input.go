package main

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// Files, pattern files and scripts all become UTF-8 here.

const stdinName = "(standard input)"

// open opens a file, or for "-" standard input, and returns its name for messages.
func (c *command) open(path string) (io.ReadCloser, string, error) {
	if path == "-" {
		return keptOpen{c.stdin}, stdinName, nil
	}
	file, err := os.Open(path)
	return file, path, err
}

// keptOpen is standard input, which may be named again.
type keptOpen struct{ io.Reader }

func (keptOpen) Close() error { return nil }

// A stickyErrorReader repeats its first error. A bufio.Reader forgets one that it
// meets while peeking, and reads again: past a failure, or a terminal's Ctrl-D.
type stickyErrorReader struct {
	r   io.Reader
	err error
}

func (s *stickyErrorReader) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.r.Read(p)
	}
	return n, s.err
}

// decode returns r as UTF-8, and whether that took a conversion. A byte-order
// mark overrules enc.
func (c *command) decode(r io.Reader, name string, enc encoding.Encoding) (io.Reader, bool) {
	in := bufio.NewReader(&stickyErrorReader{r: r})
	enc = c.encodingOf(in, name, enc)
	if enc == nil {
		return in, false
	}
	return enc.NewDecoder().Reader(in), true
}

// encodingOf takes off any mark, and otherwise goes by the encoding that was
// named and by the look of the bytes that have arrived.
func (c *command) encodingOf(in *bufio.Reader, name string, named encoding.Encoding) encoding.Encoding {
	for _, bom := range byteOrderMarks {
		if startsWith(in, bom.mark) {
			in.Discard(len(bom.mark))
			return bom.encoding
		}
	}
	if named == utf16Either || named == utf32Either {
		in.Peek(4)
	}
	head, _ := in.Peek(in.Buffered())
	switch as16, as32 := guessUTF16(head, named == utf16Either), guessUTF32(head); {
	case len(head) == 0:
	case named == utf32Either && bytes.HasPrefix(head, []byte{0, 0}):
		return cmp.Or(as32, utf32BE)
	case named == utf32Either:
		return cmp.Or(as32, utf32LE)
	case named == utf16Either && as16 != nil:
		return as16
	case named == utf16Either:
		c.warn("%s: has no byte-order mark, and is read as big-endian; --encoding utf-16le says otherwise", name)
	case as16 != nil && as16 != named && (named == utf16LE || named == utf16BE):
		c.warn("%s: seems to be UTF-16 in the other byte order; check --encoding", name)
	case c.set.Changed("encoding") || c.options.Bytes:
	case as32 != nil:
		c.warn("%s: has no byte-order mark, but is read as UTF-32; --encoding says otherwise", name)
		return as32
	case as16 != nil:
		c.warn("%s: has no byte-order mark, but is read as UTF-16; --encoding says otherwise", name)
		return as16
	}
	return named
}

// startsWith waits for no more bytes than it must, since a pipe may be slow.
func startsWith(in *bufio.Reader, prefix string) bool {
	for n := 1; n <= len(prefix); n++ {
		if head, _ := in.Peek(n); string(head) != prefix[:n] {
			return false
		}
	}
	return true
}

// damaged reports whether text shows that its file was read in the wrong encoding.
func damaged(text string, converted bool) bool {
	if converted {
		return strings.ContainsRune(text, utf8.RuneError)
	}
	return !utf8.ValidString(text)
}

func (c *command) warnDamaged(name string, converted bool) {
	if converted {
		c.warn("%s: some bytes are not valid in its encoding, and are read as U+FFFD; check --encoding", name)
	} else {
		c.warn("%s: is not UTF-8, which can change what matches; name its encoding with --encoding, or use --bytes", name)
	}
}

// warnLoneCR warns if the start of a file, which is all of it unless it has a
// line feed, seems to be lines that end with carriage returns alone.
func (c *command) warnLoneCR(name, start string) {
	if !strings.Contains(start, "\n") && strings.Contains(strings.TrimSuffix(start, "\r"), "\r") {
		c.warn("%s: has carriage returns but no line feed, so it is read as one line", name)
	}
}

// readSource returns a pattern file or a script. People write these in UTF-8
// even for logs that are not, so --encoding applies only if it is not UTF-8.
func (c *command) readSource(path string) (text, name string, err error) {
	file, name, err := c.open(path)
	var data []byte
	if err == nil {
		defer file.Close()
		data, err = io.ReadAll(file)
	}
	if err != nil {
		return "", name, fmt.Errorf("%s: %w", name, withoutPath(err))
	}
	enc := c.encoding
	if utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 {
		enc = nil
	}
	r, converted := c.decode(bytes.NewReader(data), name, enc)
	data, err = io.ReadAll(r)
	text = string(data)
	if damaged(text, converted) && (converted || !c.options.Bytes) {
		c.warnDamaged(name, converted)
	}
	return text, name, err
}
