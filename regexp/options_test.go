package regexp

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/engine"
)

func TestEverySettingReachesTheEngineAndTheManual(t *testing.T) {
	configured := func(opt Options) string {
		var config engine.Config
		if err := opt.configure(&config, false); err != nil {
			t.Fatal(err)
		}
		return fmt.Sprintf("%+v", &config)
	}
	check := func(opt Options, name, page string) {
		if configured(opt) == configured(Options{}) {
			t.Errorf("%q changes nothing", name)
		}
		if text, _ := os.ReadFile("../docs/" + page); name == "" || !strings.Contains(string(text), "`"+name+"`") {
			t.Errorf("%q is not in %s", name, page)
		}
	}
	for _, s := range optionTable.Switches {
		var opt Options
		*s.In(&opt) = true
		check(opt, s.Lua, "syntax.md")
	}
	for _, limit := range optionTable.Limits {
		var opt Options
		*limit.In(&opt) = 1
		check(opt, limit.Lua, "limits.md")
	}
}
