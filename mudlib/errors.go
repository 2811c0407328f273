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

// checkBytes fails if a result of so many bytes is past the limit.
func (l *Library) checkBytes(n int64) error {
	if n > int64(l.filled.MaxResult) {
		return tooLarge("the result would have", l.filled.MaxResult, "MaxResult")
	}
	return nil
}

// checkParts is checkBytes for arrays of so many elements.
func (l *Library) checkParts(n int) error { return l.checkBytes(int64(n) * parts.Bytes) }
