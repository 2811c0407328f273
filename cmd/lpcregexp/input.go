package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Files, pattern files and scripts all become UTF-8 here.

const stdinName = "(standard input)"

// open opens a file, or for "-" standard input, and returns its name for messages.
func (c *command) open(path string) (io.ReadCloser, string, error) {
	if path == "-" {
		return io.NopCloser(c.stdin), stdinName, nil
	}
	file, err := os.Open(path)
	return file, path, err
}

// findEncoding knows the names of IANA and of the web. It returns nil for UTF-8.
func findEncoding(name string) (encoding.Encoding, error) {
	for _, spelling := range []string{name, strings.ReplaceAll(name, "_", "-"), strings.NewReplacer("-", "", "_", "").Replace(name)} {
		enc, _ := ianaindex.IANA.Encoding(spelling)
		if enc == nil {
			enc, _ = htmlindex.Get(spelling)
		}
		if enc == unicode.UTF8 {
			return nil, nil
		}
		if enc != nil && enc != encoding.Replacement {
			return enc, nil
		}
	}
	return nil, errors.New("unknown encoding; try latin1, windows-1252, cp437, koi8-r, gbk, big5, shift_jis, euc-kr or utf-16le")
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

// byteOrderMarks is in the order to try them: UTF-32's starts as UTF-16's does.
var byteOrderMarks = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xef\xbb\xbf", nil},
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", utf16LE},
	{"\xfe\xff", utf16BE},
}

// decode returns r as UTF-8, and whether that took a conversion. A byte-order
// mark overrules enc.
func (c *command) decode(r io.Reader, name string, enc encoding.Encoding) (io.Reader, bool) {
	in := bufio.NewReader(r)
	marked := false
	for _, bom := range byteOrderMarks {
		if marked = startsWith(in, bom.mark); marked {
			in.Discard(len(bom.mark))
			enc = bom.encoding
			break
		}
	}
	if !marked && !c.set.Changed("encoding") && !c.options.Bytes {
		head, _ := in.Peek(in.Buffered())
		if enc = guessUTF16(head); enc != nil {
			c.warn("%s: has no byte-order mark, but is read as UTF-16; --encoding says otherwise", name)
		}
	}
	if enc == nil {
		return in, false
	}
	return enc.NewDecoder().Reader(in), true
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

// guessUTF16 recognizes UTF-16 that is mostly Latin, by the zero in each pair.
func guessUTF16(head []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	for parity, enc := range []encoding.Encoding{utf16BE, utf16LE} {
		if zeros[parity] >= max(2, len(head)*3/8) && zeros[1-parity] <= zeros[parity]/16 {
			return enc
		}
	}
	return nil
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
	if text = string(data); damaged(text, converted) && (converted || !c.options.Bytes) {
		c.warnDamaged(name, converted)
	}
	return text, name, err
}

// newBlockScanner returns a Scanner whose tokens are all the whole lines that
// have arrived, however long they are.
func newBlockScanner(r io.Reader) *bufio.Scanner {
	scanner := bufio.NewScanner(r)
	scanner.Buffer(make([]byte, 64<<10), math.MaxInt)
	searched := 0 // the bytes that are known to hold no line feed
	scanner.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		end := len(data)
		if !atEOF {
			if bytes.IndexByte(data[searched:], '\n') < 0 {
				searched = len(data)
				return 0, nil, nil
			}
			end = bytes.LastIndexByte(data, '\n') + 1
		}
		if searched = 0; end == 0 {
			return 0, nil, nil
		}
		return end, data[:end], nil
	})
	return scanner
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
