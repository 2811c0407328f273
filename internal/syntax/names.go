package syntax

import (
	"strings"
	"sync"
)

// collatingNames maps the POSIX names of the ASCII characters to them.
var collatingNames = sync.OnceValue(func() map[string]rune {
	// Each row names consecutive characters; a slash joins two names of one.
	rows := map[rune]string{
		0: `NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab
			FF/form-feed CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC
			IS4/FS IS3/GS IS2/RS IS1/US`,
		' ': `space exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand
			apostrophe left-parenthesis right-parenthesis asterisk plus-sign comma hyphen/hyphen-minus
			period/full-stop slash/solidus`,
		'0': `zero one two three four five six seven eight nine`,
		':': `colon semicolon less-than-sign equals-sign greater-than-sign question-mark commercial-at`,
		'[': `left-square-bracket backslash/reverse-solidus right-square-bracket
			circumflex/circumflex-accent underscore/low-line grave-accent`,
		'{': `left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL`,
	}
	names := make(map[string]rune)
	for first, row := range rows {
		for i, field := range strings.Fields(row) {
			for _, name := range strings.Split(field, "/") {
				names[name] = first + rune(i)
			}
		}
	}
	return names
})
