package settings_test

import (
	"os"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/settings"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func TestEverySettingCanBeSetAndIsInTheManual(t *testing.T) {
	check := func(opt regexp.Options, name, page string) {
		if text, _ := os.ReadFile("../../docs/" + page); opt == (regexp.Options{}) || name == "" || !strings.Contains(string(text), "`"+name+"`") {
			t.Errorf("%q changes nothing, or is not in %s", name, page)
		}
	}
	table := settings.Of[regexp.Options]()
	for _, s := range table.Switches {
		var opt regexp.Options
		*s.In(&opt) = true
		check(opt, s.Lua, "syntax.md")
	}
	for _, limit := range table.Limits {
		var opt regexp.Options
		*limit.In(&opt) = 1
		check(opt, limit.Lua, "limits.md")
	}
}
