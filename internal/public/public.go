// Package public converts between the core's types and those of package regexp, for
// the packages above that. The two are distinct so that the released types stay that
// package's own, while imports run one way.
package public

import (
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
	"github.com/lpcregexp/lpcregexp/regexp"
)

// Error returns the error that users are given for one of the core's, and any other as it is.
func Error(err error) error {
	switch e := err.(type) {
	case *core.Error:
		return core.Cast[regexp.Error](e)
	case *core.SetError:
		return core.Cast[regexp.SetError](e)
	}
	return err
}

// Options returns the core's settings as users see them.
func Options(settings syntax.Settings) regexp.Options {
	return regexp.Options(syntax.Retype[regexp.Syntax](settings))
}

// ForCore is the inverse of Options.
func ForCore(opt regexp.Options) *core.Options {
	return &core.Options{Settings: syntax.Retype[syntax.Syntax](syntax.SettingsOf[regexp.Syntax](opt))}
}
