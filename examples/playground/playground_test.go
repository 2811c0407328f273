package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	lua "github.com/yuin/gopher-lua"

	"github.com/lpcregexp/lpcregexp/luabind"
	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func post(t *testing.T, limit time.Duration, body []byte) (status int, a answer) {
	t.Helper()
	w := httptest.NewRecorder()
	newHandler(limit).ServeHTTP(w, httptest.NewRequest("POST", "/try", bytes.NewReader(body)))
	if err := json.Unmarshal(w.Body.Bytes(), &a); err != nil {
		t.Fatal(err)
	}
	return w.Code, a
}

func ask(t *testing.T, q question) answer {
	t.Helper()
	body, _ := json.Marshal(q)
	_, a := post(t, time.Minute, body)
	return a
}

// drawn gives each segment as its text, and then its match, group and look if it has them.
func drawn(a answer) (text string) {
	for _, segments := range a.Lines {
		for _, s := range segments {
			text += s.Text
			if s.Match > 0 {
				text += fmt.Sprintf("<%d.%d>", s.Match, s.Group)
			}
			text += strings.TrimSpace(s.Colour+" "+s.Background+" "+s.Attributes) + "|"
		}
		text += "\n"
	}
	return text
}

func TestMatchesAreCutIntoSegments(t *testing.T) {
	for _, c := range []struct {
		q    question
		want string
	}{
		{question{Pattern: "(a(b))c|é", Text: "xabcé\n\nx\n"}, "x|a<1.1>|b<1.2>|c<1.0>|é<2.0>|\n\nx|\n"},
		{question{Pattern: "b*", Text: "abc"}, "<1.0>|a|b<2.0>|c|<3.0>|\n"},
		{question{Pattern: "^.", Text: "éa", Switches: []string{"bytes"}}, "é<1.0>|a|\n"},
		{question{Pattern: "ab$", Text: "\x1b[1;91mxa\x1b[0;48;5;196mb\a\r\nc\x1b[38;2;1;2;3;49md"},
			"x#ff8a84  bold|a<1.0>#ff8a84  bold|b<1.0>#000000 #ff0000|\nc#000000 #ff0000|d#010203|\n"},
		{question{Pattern: "^a$", Text: "\aa\n\rHP> \r\x1b[Ka\n\r"}, "a<1.0>|\nHP> |\na<1.0>|\n"},
		{question{Pattern: "x", Text: "\x1b[37;44ma\x1b[30;43mb"}, "a#1a3a9c|b#000000 #e0b840|\n"},
		{question{Pattern: "^$"}, "<1.0>|\n"},
	} {
		if got := drawn(ask(t, c.q)); got != c.want {
			t.Errorf("%q:\n got %q\nwant %q", c.q.Pattern, got, c.want)
		}
	}
}

func TestOtherSyntaxes(t *testing.T) {
	a := ask(t, question{Pattern: "n|north", Text: "x\nnorth"})
	want := `[{[ere] On line 2 it matches "north" instead of "n".} {[bre literal lua wildcard lua-utf8] No match on any line.} {[mudos perl ldmud go] }]`
	if got := fmt.Sprint(a.Others); got != want {
		t.Errorf("got %s", got)
	}
	a = ask(t, question{Pattern: `é(?:a)`, Text: "éa"})
	if got := fmt.Sprint(a.Others); !slices.Equal(a.Problem.Place, []string{"é(", "?", ":a)"}) || !strings.Contains(got, "{[perl go] No error, and 1 match.}") {
		t.Errorf("got %v and %s", a.Problem, got)
	}
}

func TestADifferenceAfterManyMatchesIsFound(t *testing.T) {
	for text, want := range map[string]string{
		strings.Repeat("n ", 600) + "north":  `On line 1, after the same 600 matches, it matches "north" instead of "n".`,
		strings.Repeat("n\n", 600) + "north": `On line 601 it matches "north" instead of "n".`,
		strings.Repeat("n\n", 600) + "abc":   `On line 601 the matches are the same, but their groups differ.`,
	} {
		if got := ask(t, question{Pattern: "n|north|(a|ab)(bc|c)", Text: text}).Others[0].Difference; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestASlowSyntaxIsLeftOutOfTheComparison(t *testing.T) {
	lines := []line{{text: "a"}}
	own := search(context.Background(), "a", patternLimits, lines)
	if got := otherReadings(context.Background(), "a", patternLimits, lines, own, 0); len(got) != 1 || !strings.HasPrefix(got[0].Difference, "Not compared") {
		t.Errorf("got %v", got)
	}
}

func TestAdviceOnAnUnpairedCharacterWorksInEverySyntax(t *testing.T) {
	advised := 0
	for syntax := range regexp.Syntax(len(syntaxConstants)) {
		for _, token := range []string{"[", "(", ")", `\(`, `\)`, "{1", `\{1`} {
			problem := ask(t, question{Pattern: "é" + token, Syntax: syntax}).Problem
			if problem == nil {
				continue
			}
			_, advice, _ := strings.Cut(problem.Message, ", or write ")
			plain, _, _ := strings.Cut(advice, " ")
			character := strings.Trim(token, `\1`)
			if a := ask(t, question{Pattern: plain, Syntax: syntax, Text: character}); plain == "" || a.MatchCount != 1 || !strings.HasSuffix(problem.Place[1], character) {
				t.Errorf("%s in %v: got %+v", token, syntax, problem)
			}
			advised++
		}
	}
	if advised < 25 {
		t.Errorf("only %d are errors", advised)
	}
}

func TestAnErrorWithNoPlaceMarksNothing(t *testing.T) {
	problem := problemOf(&regexp.Error{Code: regexp.EPAREN, Pattern: "a at offset 0: ("}, &question{Pattern: "a at offset 0: ("}, time.Second)
	if problem.Place != nil {
		t.Errorf("got %+v", problem)
	}
}

func TestBasicColoursAreLegibleOnEveryBackground(t *testing.T) {
	for i := range 17 * 257 * 4 {
		style := trigger.Style{Reverse: i&1 != 0, Faint: i&2 != 0}
		if n := i / 4 % 17; n < 16 {
			style.Foreground = strconv.Itoa(30 + n%8 + n/8*60)
		}
		if n := i / 4 / 17; n < 256 {
			style.Background = "48;5;" + strconv.Itoa(n)
		}
		l := lookOf(style)
		text, background := defaultText, defaultBackground
		fmt.Sscanf(l.Colour, "#%x", &text)
		fmt.Sscanf(l.Background, "#%x", &background)
		if got := contrast(text, background); got < 4.5 {
			t.Fatalf("%+v has a contrast of %.1f", style, got)
		}
	}
	if got := contrast(0x777777, 0xffffff); got < 4.47 || got > 4.49 {
		t.Errorf("WCAG's own example gives %.2f", got)
	}
}

func TestTheReplyIsBounded(t *testing.T) {
	for _, q := range []question{
		{Pattern: strings.Repeat("(?=(.*))", 20), Text: strings.Repeat("a", 20<<10)},
		{Pattern: strings.Repeat("(.)", 50), Text: strings.Repeat("<", maxTextBytes)},
		{Pattern: "x*", Text: strings.Repeat("\n", maxTextBytes), Flag: 1},
		{Pattern: ".", Text: strings.Repeat("\x1b[1ma\x1b[mb", maxTextBytes/9)},
		{Pattern: "a", Text: strings.Repeat("\x1b", maxTextBytes)},
	} {
		q.Syntax = regexp.Perl
		body, _ := json.Marshal(q)
		w := httptest.NewRecorder()
		newHandler(time.Minute).ServeHTTP(w, httptest.NewRequest("POST", "/try", bytes.NewReader(body)))
		if w.Code != http.StatusOK || w.Body.Len() > 3<<20 {
			t.Errorf("%.20s: got %d, with %d bytes", q.Pattern, w.Code, w.Body.Len())
		}
	}
}

// slowBody is the body of a request that takes a while to arrive.
type slowBody struct {
	io.Reader
	delay time.Duration
}

func (b *slowBody) Read(p []byte) (int, error) {
	time.Sleep(b.delay)
	b.delay = 0
	return b.Reader.Read(p)
}

func TestTheTimeLimitStartsWhenTheRequestHasBeenRead(t *testing.T) {
	const limit = 500 * time.Millisecond
	w := httptest.NewRecorder()
	newHandler(limit).ServeHTTP(w, httptest.NewRequest("POST", "/try", &slowBody{strings.NewReader(`{"pattern": "a"}`), limit}))
	if strings.Contains(w.Body.String(), "problem") {
		t.Errorf("got %s", w.Body)
	}
}

func TestLimitsAreClearMessages(t *testing.T) {
	for want, q := range map[string]question{
		"takes 64 KiB": {Text: strings.Repeat("a", maxTextBytes+1)},
		"MaxPattern":   {Pattern: strings.Repeat("a", 1001)},
		"MaxProgram":   {Pattern: "(a|b){9000}", Syntax: regexp.Perl},
		"MaxSteps":     {Pattern: `^(a*)*\1b`, Switches: []string{"backrefs"}, Text: strings.Repeat("a", 60) + "-b"},
		"not valid":    {Switches: []string{"max_steps"}},
	} {
		if a := ask(t, q); a.Problem == nil || !strings.Contains(a.Problem.Message, want) || a.Lines != nil {
			t.Errorf("%s: got %+v", want, a.Problem)
		}
	}
	if _, a := post(t, 0, []byte(`{"pattern": "a"}`)); a.Problem == nil || !strings.Contains(a.Problem.Message, "too long: the page gives a search 0 s.") {
		t.Errorf("past the deadline: got %+v", a.Problem)
	}
	for _, body := range []string{"", "[", `{"syntax": "cobol"}`, `{"flag": 4}`} {
		if status, a := post(t, time.Minute, []byte(body)); status != http.StatusBadRequest || a.Problem == nil {
			t.Errorf("%q: got %d", body, status)
		}
	}
	if a := ask(t, question{Pattern: ".", Text: strings.Repeat("a", 900)}); a.MatchCount != 900 || len(a.Matches) != maxShownMatches {
		t.Errorf("got %d of %d matches", len(a.Matches), a.MatchCount)
	}
}

var awkwardLines = []string{`"); os.exit(1) --`, "`+x+`\\", `\]]`, `a\]`, `[[\`, "%s%d", "\x7f\t1\u2028é\ufeff"}

func TestTheLuaCodeGivesWhatThePageShows(t *testing.T) {
	text := strings.Join(awkwardLines, "\n")
	questions := []question{{Pattern: "X|%", Text: text, Flag: 3}}
	for _, pattern := range awkwardLines {
		questions = append(questions, question{Pattern: pattern, Text: text, Syntax: regexp.Literal, Switches: []string{"ignore_case", "backrefs"}, Flag: 1})
	}
	for _, q := range questions {
		a, L := ask(t, q), lua.NewState()
		luabind.Open(L)
		luabind.PreloadWith(L, luabind.Config{AllowBackRefs: true})
		var printed []string
		L.SetGlobal("print", L.NewFunction(func(L *lua.LState) int {
			for i := 1; i < L.GetTop(); i += 2 {
				printed = append(printed, L.ToString(i), strconv.Quote(L.ToString(i+1)))
			}
			return 0
		}))
		if err := L.DoString(a.Lua); err != nil || printed == nil || "({ "+strings.Join(printed, ", ")+" })" != a.Returned {
			t.Errorf("%s\ngives %v, %v; the page shows %s", a.Lua, printed, err, a.Returned)
		}
		L.Close()
	}
}

func TestTheGoCodeHoldsTheLinesAndRuns(t *testing.T) {
	code := ask(t, question{Pattern: `\d`, Text: strings.Join(awkwardLines, "\n"), Syntax: regexp.Perl, Switches: []string{"ascii"}, Flag: 1}).Go
	file, err := parser.ParseFile(token.NewFileSet(), "", code, 0)
	if formatted, _ := format.Source([]byte(code)); err != nil || string(formatted) != code {
		t.Fatalf("%v in\n%s", err, code)
	}
	var literals []string
	ast.Inspect(file.Decls[1], func(n ast.Node) bool {
		if literal, ok := n.(*ast.BasicLit); ok {
			text, _ := strconv.Unquote(literal.Value)
			literals = append(literals, text)
		}
		return true
	})
	if !slices.Equal(literals, append(slices.Clone(awkwardLines), `\d`)) {
		t.Errorf("the literals are %q", literals)
	}
	path := filepath.Join(t.TempDir(), "main.go")
	os.WriteFile(path, []byte(code), 0o666)
	out, err := exec.Command("go", "run", path).CombinedOutput()
	if want := fmt.Sprintln([]string{"1", awkwardLines[0], "7", awkwardLines[6]}, nil); string(out) != want {
		t.Errorf("got %q, %v", out, err)
	}
}

func TestThePageHasEverySyntaxAndSwitch(t *testing.T) {
	page, _ := static.ReadFile("static/index.html")
	var names []string
	for syntax := regexp.LPC; new(regexp.Syntax).UnmarshalText([]byte(syntax.String())) == nil; syntax++ {
		names = append(names, syntax.String())
		if !strings.EqualFold(syntaxConstants[syntax], strings.ReplaceAll(syntax.String(), "-", "")) {
			t.Errorf("%v is written as %s", syntax, syntaxConstants[syntax])
		}
	}
	for _, f := range switchFields {
		names = append(names, f.luaName)
	}
	for _, name := range names {
		if !bytes.Contains(page, []byte(`value="`+name+`"`)) {
			t.Errorf("it lacks %s", name)
		}
	}
}
