package regexp_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func last[T any](_ T, err error) error          { return err }
func third[T, U any](_ T, _ U, err error) error { return err }

// Programs assert these types, so no error may reach them as the core made it.
func TestEveryEntryPointGivesTheReleasedTypesOfError(t *testing.T) {
	const hard = `^(a*)*\1b`
	opt, text, at := regexp.Options{Syntax: regexp.Perl, BackRefs: true, MaxSteps: 1}, strings.Repeat("a", 40), regexp.Search{}
	re, l, table := regexp.MustCompileWith(hard, opt), mudlib.New(mudlib.Config{Options: opt}), trigger.New(trigger.Config{})
	set, _ := regexp.CompileSet([]string{hard}, opt)
	scanner := re.Scan(text, at)
	scanner.Next(background)
	errs := []error{
		last(regexp.Compile("(")), last(regexp.Explain("(", opt)), last(regexp.HintsContext(background, "", regexp.Options{MaxSet: -1})),
		last(re.MatchContext(background, text, at)), last(re.FindContext(background, text, at)), last(re.SplitContext(background, text, -1)),
		last(re.FilterContext(background, nil, []string{text}, false)), last(re.Substitute(text, "")), scanner.Err(), scanner.Close(),
		third(re.ReplaceContext(background, text, -1, at, nil)), last(re.ExpandTemplate("", "", nil)), last(re.ExpandTemplate(`\2`, "", []int{0, 0})),
		last(l.Compile("(", opt)), third(l.Sscanf("", "%")), third(l.Sscanf(text, "%("+hard+")")), last(table.Add(context.Background(), trigger.Trigger{Pattern: "("})),
		third(l.RegAssoc(text, []string{hard})), third(l.PCREAssoc(text, nil, 1)), third(l.PCREAssoc(text, []string{hard}, 0)),
	}
	for _, p := range []string{"(", hard} {
		errs = append(errs, last(l.Regexp([]string{text}, p, 0)), last(l.RegExplode(text, p, 0)), last(l.RegReplace(text, p, "", 0)), last(l.RegMatch(text, p, 0, 0)),
			last(l.PCREMatch(text, p, 0)), last(l.PCREMatchLines([]string{text}, p, 0, 0)), third(l.PCREExtract(text, p, 0)), last(l.PCREMatchAll(text, p, 0)),
			last(l.PCREReplace(text, p, nil, 0)))
	}
	for i, err := range errs {
		if got := fmt.Sprintf("%T", err); got != "*regexp.Error" {
			t.Errorf("call %d: got %s", i, got)
		}
	}
	for i, err := range []error{
		last(regexp.CompileSet([]string{"("}, opt)), last(set.MatchesContext(background, text)), third(set.FirstContext(background, text)),
		last(l.CompileSet([]string{"("}, opt)), third(l.RegAssoc(text, []string{"("})),
	} {
		if got := fmt.Sprintf("%T", err); got != "*regexp.SetError" {
			t.Errorf("call %d on a set: got %s", i, got)
		}
	}
}
