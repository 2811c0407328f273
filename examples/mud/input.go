package main

import (
	"io"
	"net"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/examples/internal/telnet"
)

const maxLine = 64 << 10

// readLines sends what the player types, and closes lines when the player has gone, or has typed
// a line that is too long. A line ends with CR LF, CR NUL or LF. Half a line is dropped.
func readLines(conn io.ReadWriter, lines chan<- string) {
	defer close(lines)
	reader := telnet.NewReader(conn)
	var line []byte
	afterCR := false
	for {
		text, command, err := reader.Next()
		switch {
		case err != nil:
			return
		case command == telnet.EraseCharacter:
			line = withoutLast(line)
		case command == telnet.EraseLine:
			line = line[:0]
		}
		for _, b := range []byte(text) {
			switch {
			case afterCR && (b == '\n' || b == 0):
			case b == '\r' || b == '\n':
				lines <- printable(string(line))
				line = line[:0]
			case b == '\b' || b == 0x7f:
				line = withoutLast(line)
			case len(line) == maxLine:
				return
			default:
				line = append(line, b)
			}
			afterCR = b == '\r'
		}
	}
}

func withoutLast(line []byte) []byte {
	_, width := utf8.DecodeLastRune(line)
	return line[:len(line)-width]
}

// printable drops what could act on a player's terminal or telnet client:
// control characters, and bytes such as 255 that are not UTF-8.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case c == '\t':
			return ' '
		case unicode.IsControl(c):
			return -1
		}
		return c
	}, strings.ToValidUTF8(text, ""))
}

// A deadlineConn gives each write five seconds of its own.
type deadlineConn struct{ net.Conn }

func (c deadlineConn) Write(b []byte) (int, error) {
	c.SetWriteDeadline(time.Now().Add(5 * time.Second))
	return c.Conn.Write(b)
}
