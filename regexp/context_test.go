package regexp_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
	"github.com/lpcregexp/lpcregexp/regexp"
	"github.com/lpcregexp/lpcregexp/regexp/posix"
)

func TestTheLimitsApplyWithANilContext(t *testing.T) {
	const hard = `^(a*)*\1b`
	var none context.Context
	opt, text, at := regexp.Options{Syntax: regexp.Perl, BackRefs: true, MaxSteps: 1, MaxResult: 10}, strings.Repeat("a", 16)+"-b", regexp.Search{}
	slow, each := regexp.MustCompileWith(hard, opt), regexp.MustCompileWith("a", opt)
	library, table := mudlib.New(mudlib.Config{Options: opt}).WithContext(none), trigger.New(trigger.Config{})
	set, _ := regexp.CompileSetContext(none, []string{hard}, opt)
	table.Add(none, trigger.Trigger{Pattern: hard, Options: opt})
	scanner := slow.Scan(text, at)
	scanner.Next(none)
	for name, err := range map[string]error{
		"MatchContext":      last(slow.MatchContext(none, text, at)),
		"FindContext":       last(slow.FindContext(none, text, at)),
		"FilterContext":     last(slow.FilterContext(none, nil, []string{text}, false)),
		"SplitContext":      last(each.SplitContext(none, text, -1)),
		"SubstituteContext": third(each.SubstituteContext(none, text, "&&", -1, at)),
		"ReplaceContext":    third(each.ReplaceContext(none, text, -1, at, func([]int) (string, error) { return "aa", nil })),
		"Scanner.Next":      scanner.Err(),
		"MatchesContext":    last(set.MatchesContext(none, text)),
		"FirstContext":      third(set.FirstContext(none, text)),
		"mudlib.Regexp":     last(library.Regexp([]string{text}, hard, 0)),
		"mudlib.RegExplode": last(library.RegExplode(text, "a", 0)),
		"mudlib.Sscanf":     third(library.Sscanf(text, "%("+hard+")")),
		"Table.Match":       last(table.Match(none, text)),
	} {
		if !errors.Is(err, regexp.ESPACE) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	re, _ := posix.Regcomp("a", posix.Extended)
	if err := posix.RegexecContext(none, re, "a", nil, 0); err != nil {
		t.Errorf("RegexecContext: got %v", err)
	}
}
