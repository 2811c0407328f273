package main

import (
	"bufio"
	"io"
	"net"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// The commands of telnet (RFC 854). Each follows the byte iac.
const (
	endSubnegotiation = 240
	eraseCharacter    = 247
	eraseLine         = 248
	subnegotiation    = 250
	will, wont        = 251, 252
	do, dont          = 253, 254
	iac               = 255
)

const maxLine = 64 << 10

// readLines sends what the player types, and closes lines when the player has
// gone, or has typed a line that is too long. Half a line is dropped.
func readLines(conn io.ReadWriter, lines chan<- string) {
	defer close(lines)
	t := telnet{in: bufio.NewReader(conn), out: conn}
	for t.readLine() {
		lines <- printable(string(t.line))
	}
}

// telnet takes the protocol out of the bytes before it looks for line ends,
// since a command may hold any byte.
type telnet struct {
	in      *bufio.Reader
	out     io.Writer
	line    []byte
	afterCR bool
	closed  bool
}

// readLine reports whether a whole line has arrived. It ends with CR LF, CR NUL or LF.
func (t *telnet) readLine() bool {
	t.line = t.line[:0]
	for len(t.line) <= maxLine {
		b := t.next()
		if b == iac {
			t.obey(t.next())
			continue
		}
		endsLast := t.afterCR && (b == '\n' || b == 0)
		t.afterCR = b == '\r'
		switch {
		case t.closed:
			return false
		case endsLast:
		case b == '\r' || b == '\n':
			return true
		case b == '\b' || b == 0x7f:
			t.obey(eraseCharacter)
		default:
			t.line = append(t.line, b)
		}
	}
	return false
}

// obey does one command. The server has no options, so it refuses each.
func (t *telnet) obey(command byte) {
	switch command {
	case will:
		t.out.Write([]byte{iac, dont, t.next()})
	case do:
		t.out.Write([]byte{iac, wont, t.next()})
	case wont, dont:
		t.next()
	case subnegotiation: // within it, iac iac is the number 255
		for !t.closed && (t.next() != iac || t.next() != endSubnegotiation) {
		}
	case eraseCharacter:
		_, width := utf8.DecodeLastRune(t.line)
		t.line = t.line[:len(t.line)-width]
	case eraseLine:
		t.line = t.line[:0]
	}
}

func (t *telnet) next() byte {
	b, err := t.in.ReadByte()
	t.closed = t.closed || err != nil
	return b
}

// printable drops what could act on a player's terminal or telnet client:
// control characters, and bytes such as iac that are not UTF-8.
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
