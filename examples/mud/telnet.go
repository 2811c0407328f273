package main

import (
	"bufio"
	"io"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// notText is telnet's negotiations and commands, and control characters.
var notText = regexp.MustCompile("\xff\xfa[^\xff]*\xff\xf0|\xff[\xfb-\xfe].|\xff.|[\x00-\x1f\x7f]")

// readLines sends what the player types, and closes lines when the player has
// gone, or has typed a line of more than 64 KiB.
func readLines(r io.Reader, lines chan<- string) {
	defer close(lines)
	for scanner := bufio.NewScanner(r); scanner.Scan(); {
		lines <- notText.ReplaceAllLiteralString(scanner.Text(), "")
	}
}
