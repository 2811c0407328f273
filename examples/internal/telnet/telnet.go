// Package telnet tells the commands of telnet (RFC 854) from its text, for the example server and the example client.
package telnet

import (
	"bufio"
	"bytes"
	"io"
	"slices"
	"strings"
)

// A Command is a byte that follows IAC.
type Command byte

// These are the commands that a Reader leaves to its caller. Others, such as NOP, may be ignored.
const (
	EndOfRecord    Command = 239
	EraseCharacter Command = 247
	EraseLine      Command = 248
	GoAhead        Command = 249
)

const (
	endSubnegotiation = 240
	subnegotiation    = 250
	will, wont        = 251, 252
	do, dont          = 253, 254
	iac               = 255
)

// OptionEndOfRecord lets the other side end its prompts with EndOfRecord (RFC 885).
const OptionEndOfRecord = 25

// A Reader reads one side of a connection, and answers its requests for options.
type Reader struct {
	in      *bufio.Reader
	out     io.Writer
	allowed []byte
	isOn    [256]bool // for each of the other side's options
	err     error
}

// NewReader returns a Reader that lets the other side turn on the allowed options, and refuses all others.
func NewReader(conn io.ReadWriter, allowed ...byte) *Reader {
	return &Reader{in: bufio.NewReader(conn), out: conn, allowed: allowed}
}

// Next returns the text that has arrived, up to the next command, or else that command. Both
// are zero after a negotiation, which needs nothing from the caller.
func (r *Reader) Next() (text string, command Command, err error) {
	first := r.readByte()
	if r.err != nil {
		return "", 0, r.err
	}
	if first != iac {
		r.in.UnreadByte()
		arrived, _ := r.in.Peek(r.in.Buffered())
		arrived, _, _ = bytes.Cut(arrived, []byte{iac})
		r.in.Discard(len(arrived))
		return string(arrived), 0, nil
	}
	switch b := r.readByte(); b {
	case iac:
		text = "\xff"
	case will, wont, do, dont:
		r.answer(b, r.readByte())
	case subnegotiation: // within it too, iac iac is the number 255
		for r.err == nil && (r.readByte() != iac || r.readByte() != endSubnegotiation) {
		}
	default:
		command = Command(b)
	}
	return text, command, r.err
}

// answer replies only to a request for a change, so that the two sides cannot answer each other for ever.
func (r *Reader) answer(verb, option byte) {
	var reply byte
	switch {
	case r.err != nil:
		return
	case verb == do:
		reply = wont
	case verb == will && !r.isOn[option] && slices.Contains(r.allowed, option):
		reply = do
	case verb == will && !r.isOn[option], verb == wont && r.isOn[option]:
		reply = dont
	default:
		return
	}
	if verb != do {
		r.isOn[option] = reply == do
	}
	r.out.Write([]byte{iac, reply, option}) // if the connection has failed, a later read says so
}

func (r *Reader) readByte() (b byte) {
	if r.err == nil {
		b, r.err = r.in.ReadByte()
	}
	return b
}

// Escape returns a text as it must be sent, with each byte 255 doubled.
func Escape(text string) string { return strings.ReplaceAll(text, "\xff", "\xff\xff") }
