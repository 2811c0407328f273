package tests

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"testing"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/internal/testenv/engines"
	"github.com/lpcregexp/lpcregexp/regexp"
	"github.com/lpcregexp/lpcregexp/regexp/posix"
)

type conformanceCase struct {
	Syntax           regexp.Syntax
	Flags            []string
	Pattern, Subject string
	Range, Spans     []int
	Error            regexp.ErrorCode
	Template         *string
	Expands          string
}

func (c conformanceCase) has(flag string) bool { return slices.Contains(c.Flags, flag) }

var (
	spencerSuites = []string{"spencer-1986", "lpc-generated", "mudos-generated"}
	posixSuites   = []string{"spencer-posix", "posix-submatch", "posix-generated"}
	perlSuites    = []string{"perl-pcre2", "perl-generated", "perl-loops"}
)

// eachCase calls check for each line of a suite. The race detector, which has
// little to find here and is slow, gets a sample.
func eachCase[T any](t *testing.T, suite string, check func(c T, line string)) {
	lines := testenv.Lines(t, testenv.Shared(t, "conformance/"+suite+".jsonl"))
	for _, line := range some(lines, 20, testenv.Race) {
		var c T
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		check(c, line)
	}
}

func TestConformance(t *testing.T) {
	t.Parallel()
	for _, suite := range slices.Concat(spencerSuites, posixSuites, perlSuites) {
		for _, e := range engines.All {
			t.Run(suite+"/"+e.Name, func(t *testing.T) {
				eachCase(t, suite, func(c conformanceCase, line string) { checkCase(t, e, c, line) })
			})
		}
	}
}

func checkCase(t *testing.T, e engines.Engine, c conformanceCase, line string) {
	re, err := e.Compile(c.Pattern, regexp.Options{
		Syntax: c.Syntax, IgnoreCase: c.has("icase"), Newline: c.has("newline"), ASCII: c.has("ascii"),
		BackRefs: c.Syntax == regexp.BRE || c.has("backrefs"),
	})
	if err != nil || c.Error != "" {
		if !errors.Is(err, c.Error) {
			t.Errorf("%s\n\tgot error %v", line, err)
		}
		return
	}
	subject, want := c.Subject, slices.Clone(c.Spans)
	if c.Range != nil {
		subject = subject[c.Range[0]:c.Range[1]]
		for i := range want {
			if want[i] >= 0 {
				want[i] -= c.Range[0]
			}
		}
	}
	at := regexp.Search{NotBOL: c.has("notbol"), NotEOL: c.has("noteol")}
	spans, err := re.FindContext(context.Background(), subject, at)
	if err != nil || !slices.Equal(spans, want) {
		t.Errorf("%s\n\tgot %v, %v", line, spans, err)
	}
	if found, err := re.MatchContext(context.Background(), subject, at); err != nil || found != (want != nil) {
		t.Errorf("%s\n\tgot match %v, %v", line, found, err)
	}
	if c.Template != nil {
		spans = append(spans, slices.Repeat([]int{-1}, 18)...) // Spencer's library always has nine groups
		if got, err := re.ExpandTemplate(*c.Template, subject, spans); err != nil || got != c.Expands {
			t.Errorf("%s\n\texpands to %q, %v", line, got, err)
		}
	}
}

func TestConformanceThroughRegcomp(t *testing.T) {
	compileFlags := map[string]posix.CompileFlag{"ere": posix.Extended, "literal": posix.NoSpec, "icase": posix.ICase, "newline": posix.Newline}
	execFlags := map[string]posix.ExecFlag{"notbol": posix.NotBOL, "noteol": posix.NotEOL}
	for _, suite := range posixSuites {
		eachCase(t, suite, func(c conformanceCase, line string) {
			cflags, eflags := compileFlags[c.Syntax.String()], posix.ExecFlag(0)
			for _, name := range c.Flags {
				cflags, eflags = cflags|compileFlags[name], eflags|execFlags[name]
			}
			re, err := posix.Regcomp(c.Pattern, cflags)
			if err != nil {
				if !errors.Is(err, c.Error) {
					t.Errorf("%s\n\tgot error %v", line, err)
				}
				return
			}
			pmatch := make([]posix.Regmatch, re.Nsub()+1)
			if c.Range != nil {
				pmatch[0], eflags = posix.Regmatch{So: c.Range[0], Eo: c.Range[1]}, eflags|posix.StartEnd
			}
			var spans []int
			if posix.Regexec(re, c.Subject, pmatch, eflags) != posix.ErrNoMatch {
				for _, m := range pmatch {
					spans = append(spans, m.So, m.Eo)
				}
			}
			if c.Error != "" || !slices.Equal(spans, c.Spans) {
				t.Errorf("%s\n\tgot %v", line, spans)
			}
		})
	}
}
