package mudlib

import (
	"fmt"

	"github.com/lpcregexp/lpcregexp/internal/parts"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// invalid returns the error for a bad argument other than a pattern.
func invalid(cause string) error {
	return fmt.Errorf("%s: %w", cause, &regexp.Error{Code: regexp.INVARG})
}

func tooLarge(what string, limit int, option string) error {
	return fmt.Errorf("%s more than %d bytes; Options.%s raises the limit: %w", what, limit, option, &regexp.Error{Code: regexp.ESPACE})
}

func (l *Library) resultTooLarge() error {
	return tooLarge("the result would have", l.filled.MaxResult, "MaxResult")
}

// maxParts returns how many elements the arrays of a result may have.
func (l *Library) maxParts() int { return l.filled.MaxResult / parts.Bytes }
