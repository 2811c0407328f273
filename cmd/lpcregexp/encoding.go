package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// This file knows encodings by their names, their marks and their looks.

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	utf32LE = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	utf32BE = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)

	// These two names leave the order of the bytes open.
	utf16Either = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	utf32Either = utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
)

// everydayNames are the ones that iconv, Python and Windows add to the standards'.
var everydayNames = map[string]encoding.Encoding{
	"utf16": utf16Either, "utf16le": utf16LE, "utf16be": utf16BE,
	"utf32": utf32Either, "utf32le": utf32LE, "utf32be": utf32BE,
	"cp932": japanese.ShiftJIS, "cp936": simplifiedchinese.GBK, "cp949": korean.EUCKR, "cp950": traditionalchinese.Big5,
	"eucjp": japanese.EUCJP, "euckr": korean.EUCKR, "shiftjis": japanese.ShiftJIS, "cp65001": unicode.UTF8,
}

// findEncoding knows those names, IANA's and the web's. It returns nil for UTF-8.
func findEncoding(name string) (encoding.Encoding, error) {
	bare := strings.NewReplacer("-", "", "_", "").Replace(strings.ToLower(name))
	enc := everydayNames[bare]
	for _, spelling := range []string{name, strings.ReplaceAll(name, "_", "-"), bare, strings.Replace(bare, "cp", "windows-", 1)} {
		if enc == nil {
			enc, _ = ianaindex.IANA.Encoding(spelling)
		}
		if enc == nil {
			enc, _ = htmlindex.Get(spelling)
		}
	}
	switch enc {
	case unicode.UTF8:
		return nil, nil
	case nil, encoding.Replacement:
		return nil, errors.New("unknown encoding; try latin1, windows-1252, cp437, koi8-r, gbk, big5, shift_jis, euc-kr or utf-16le")
	}
	return enc, nil
}

// knownEncodings is findEncoding for the streams of a script.
type knownEncodings struct{}

func (knownEncodings) Encoding(name string) (encoding.Encoding, error) {
	enc, err := findEncoding(name)
	if enc == nil && err == nil {
		return encoding.Nop, nil // a stream reads UTF-8 as it is
	}
	return enc, err
}

// byteOrderMarks is in the order to try them: UTF-32's starts as UTF-16's does.
var byteOrderMarks = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xef\xbb\xbf", nil},
	{"\xff\xfe\x00\x00", utf32LE},
	{"\x00\x00\xfe\xff", utf32BE},
	{"\xff\xfe", utf16LE},
	{"\xfe\xff", utf16BE},
}

// guessUTF32 recognizes UTF-32 by its numbers, which all are small.
func guessUTF32(head []byte) encoding.Encoding {
	for enc, order := range map[encoding.Encoding]binary.ByteOrder{utf32LE: binary.LittleEndian, utf32BE: binary.BigEndian} {
		i := 0
		for i+4 <= len(head) && isText(rune(order.Uint32(head[i:]))) && utf8.ValidRune(rune(order.Uint32(head[i:]))) {
			i += 4
		}
		if i >= 8 && i+4 > len(head) {
			return enc
		}
	}
	return nil
}

// guessUTF16 recognizes UTF-16 in two ways. In the alphabets from Latin to
// Arabic, one byte of each pair is tiny. In other scripts it is clean and has
// line ends, which is enough if the text is known to be UTF-16, is garbage as
// UTF-8, or keeps to the alphabets of India and Thailand.
func guessUTF16(head []byte, known bool) encoding.Encoding {
	if nuls := bytes.Count(head, []byte{0}); !known && nuls == bytes.Count(head, []byte("\r\x00")) && nuls > 0 {
		return nil // that is how telnet sends a CR
	}
	garbage := !utf8.Valid(head) || bytes.ContainsFunc(head, func(c rune) bool { return c != 0 && !isText(c) })
	var best encoding.Encoding
	bestScore := 0
	most := max(2, len(head)*3/8)
	for high, enc := range []encoding.Encoding{utf16BE, utf16LE} {
		var tiny, small, ascii, lineEnds, controls int
		for i := 0; i+2 <= len(head); i += 2 {
			c := rune(head[i+high])<<8 | rune(head[i+1-high])
			tiny += count(c < 0x700 && isText(c))
			small += count(c < 0xf00)
			ascii += count(c < utf8.RuneSelf)
			lineEnds += count(c == '\n')
			controls += count(!isText(c))
		}
		clean := lineEnds > 0 && controls == 0 && (known || garbage || small >= most)
		if score := tiny + ascii; (tiny >= most || clean) && score > bestScore {
			best, bestScore = enc, score
		}
	}
	return best
}

// isText reports whether c is no control character, or one that logs have.
func isText(c rune) bool { return c >= ' ' || '\a' <= c && c <= '\r' || c == '\x1b' }

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}
