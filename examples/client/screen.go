package main

import (
	"io"
	"strings"
)

const (
	saveCursor = "\x1b7" // and the colour
	eraseSaved = "\x1b8\x1b[J"
)

// A screen shows an unfinished line at once, and takes it back if a trigger later changes it.
type screen struct {
	terminal io.Writer
	pending  string // what has been drawn since saveCursor
}

// draw shows text that has been through the triggers, and then the unfinished line.
func (s *screen) draw(text, pending string) {
	if text == "" && pending == s.pending {
		return
	}
	text, isUnchanged := strings.CutPrefix(text, s.pending)
	if !isUnchanged {
		text = eraseSaved + text
	}
	if pending != "" {
		text += saveCursor + pending
	}
	s.pending = pending
	io.WriteString(s.terminal, text)
}
