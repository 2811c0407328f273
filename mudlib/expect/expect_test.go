package expect_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
	"github.com/lpcregexp/lpcregexp/mudlib/expect"
	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
	"github.com/lpcregexp/lpcregexp/regexp"
)

var (
	ctx        = context.Background()
	errWaiting = errors.New("the server is waiting")
)

func perl(pattern string) *regexp.Regexp {
	return regexp.MustCompileWith(pattern, regexp.Options{Syntax: regexp.Perl, BackRefs: true})
}

type readFunc func([]byte) (int, error)

func (f readFunc) Read(p []byte) (int, error) { return f(p) }

// sending returns a reader that gives one piece for each Read, and then errWaiting.
func sending(pieces ...string) io.Reader {
	var readers []io.Reader
	for _, piece := range pieces {
		readers = append(readers, strings.NewReader(piece))
	}
	return io.MultiReader(append(readers, iotest.ErrReader(errWaiting))...)
}

// everyCutting calls f with each way to cut a text into pieces.
func everyCutting(text string, f func(pieces []string)) {
	for cuts := range 1 << (len(text) - 1) {
		var pieces []string
		start := 0
		for end := 1; end <= len(text); end++ {
			if end == len(text) || cuts>>(end-1)&1 != 0 {
				pieces = append(pieces, text[start:end])
				start = end
			}
		}
		f(pieces)
	}
}

func show(m expect.Match, err error) string {
	return fmt.Sprintf("%d %q %q %d %v", m.Index, m.Before, m.Groups, m.Skipped, err)
}

func TestAPromptMatchesWithoutWaitingForMore(t *testing.T) {
	for pattern, text := range map[string]string{
		`\$ $`: "~\r\n\x1b[32m$\x1b[0m ", `[Pp]assword:\s*`: "Password: ", `.*# `: "root# ", `HP \d+`: "HP 20", `\bname\b`: "name",
		`(?m)^> \z`: "a\n> ", `(?<=a)>(?!>)`: "a>", `(.)\1$`: ">>", `剑$`: "剑\xe5",
	} {
		if m, err := expect.New(sending(text), expect.Config{}).Expect(ctx, perl(pattern)); err != nil {
			t.Errorf("%s on %q: got %s", pattern, text, show(m, err))
		}
	}
}

func TestEveryCuttingOfAConversation(t *testing.T) {
	for _, c := range []struct {
		text  string
		raw   bool
		steps [][2]string // patterns with commas between them, and the result
	}{
		{"a\r\n\x1b[1m剑$ ", false, [][2]string{{`(.)\$ $`, `0 "a\r\n" ["剑$ " "剑"] 0 <nil>`}, {`.`, `-1 "" [] 0 the server is waiting`}}},
		{"\x1b]0;a\x1b\\ab\x1b(Bc", false, [][2]string{{`b,^a`, `1 "" ["a"] 0 <nil>`}, {`^(b)c,^bc`, `0 "" ["bc" "b"] 0 <nil>`}}},
		{"a\x1b[31mb\x1b[0", true, [][2]string{{`3`, `0 "a\x1b[" ["3"] 0 <nil>`}, {`0`, `-1 "1mb" [] 0 the server is waiting`}, {`\bb|mb`, `0 "1" ["mb"] 0 <nil>`}}},
		{"é\x1b]\x1b[mé!", false, [][2]string{{`[^é]`, `0 "éé" ["!"] 0 <nil>`}}},
	} {
		patterns := make([][]*regexp.Regexp, len(c.steps))
		for i, step := range c.steps {
			for _, pattern := range strings.Split(step[0], ",") {
				patterns[i] = append(patterns[i], perl(pattern))
			}
		}
		everyCutting(c.text, func(pieces []string) {
			r := expect.New(sending(pieces...), expect.Config{Raw: c.raw})
			for i, step := range c.steps {
				if got := show(r.Expect(ctx, patterns[i]...)); got != step[1] {
					t.Fatalf("%s on %q: got %s, want %s", step[0], pieces, got, step[1])
				}
			}
		})
	}
}

func FuzzSequencesAreTakenOutAsForATrigger(f *testing.F) {
	for _, text := range []string{"a\x1b[3\nb\x1b", "\x1b]ab\x1b\x1b\\c\a", "\x1bPa\x18b\x1b  Fc", "\x1b[1;2\x80\x1b]\x1b"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		everyCutting("."+text[:min(len(text), 10)], func(pieces []string) {
			whole := strings.Join(pieces, "")
			for raw, want := range map[bool]string{false: trigger.Visible(whole), true: whole} {
				source := sending(pieces...)
				r := expect.New(io.LimitReader(source, int64(len(whole))), expect.Config{Raw: raw})
				if m, err := r.Expect(ctx); m.Before != want || err != io.EOF {
					t.Fatalf("%q: got %s, want %q", pieces, show(m, err), want)
				}
			}
		})
	})
}

func TestTheEndOfTheText(t *testing.T) {
	r := expect.New(iotest.DataErrReader(strings.NewReader("bye\xe5")), expect.Config{})
	for _, step := range [][2]string{{`x`, `-1 "bye\xe5" [] 0 EOF`}, {`e.`, `0 "by" ["e\xe5"] 0 <nil>`}, {`.`, `-1 "" [] 0 EOF`}} {
		if got := show(r.Expect(ctx, perl(step[0]))); got != step[1] {
			t.Errorf("%s: got %s, want %s", step[0], got, step[1])
		}
	}
}

func TestAPatternOfBytesWaitsForNoCharacter(t *testing.T) {
	latin1 := regexp.MustCompileWith("Caf\xe9$", regexp.Options{Bytes: true})
	if m, err := expect.New(sending("Caf\xe9"), expect.Config{}).Expect(ctx, latin1); err != nil {
		t.Error(show(m, err))
	}
}

func TestADeadlineConsumesNothing(t *testing.T) {
	short, cancel := context.WithCancel(ctx)
	release := make(chan struct{})
	blocked := readFunc(func(p []byte) (int, error) {
		cancel()
		<-release
		return copy(p, "word: "), nil
	})
	r := expect.New(io.MultiReader(strings.NewReader("Pass"), blocked), expect.Config{})
	first := show(r.Expect(short, perl("login")))
	close(release)
	if second := show(r.Expect(ctx, perl("Password: "))); first != `-1 "Pass" [] 0 context canceled` || second != `0 "" ["Password: "] 0 <nil>` {
		t.Errorf("got %s, and then %s", first, second)
	}
}

func TestAPanicInTheReaderReachesTheCaller(t *testing.T) {
	cancellable, cancel := context.WithCancel(ctx)
	defer cancel()
	defer func() {
		if got := recover(); got != "a bug" {
			t.Errorf("got %v", got)
		}
	}()
	expect.New(readFunc(func([]byte) (int, error) { panic("a bug") }), expect.Config{}).Expect(cancellable, perl("a"))
}

func TestTextPastMaxTextIsSkipped(t *testing.T) {
	r := expect.New(sending("abc", "def剑剑", "x> 12345678> 9"), expect.Config{MaxText: 5})
	for _, step := range [][2]string{{`^剑|>`, `0 "剑x" [">"] 9 <nil>`}, {`>`, `0 "45678" [">"] 4 <nil>`}} {
		if got := show(r.Expect(ctx, perl(step[0]))); got != step[1] {
			t.Errorf("%s: got %s, want %s", step[0], got, step[1])
		}
	}
}

func TestBadArguments(t *testing.T) {
	for want, call := range map[string]func() (expect.Match, error){
		"the reader is nil": func() (expect.Match, error) { return expect.New(nil, expect.Config{}).Expect(ctx) },
		"is negative":       func() (expect.Match, error) { return expect.New(sending(), expect.Config{MaxText: -1}).Expect(ctx) },
		"a pattern is nil":  func() (expect.Match, error) { return expect.New(sending(), expect.Config{}).Expect(ctx, nil) },
	} {
		var e *regexp.Error
		if m, err := call(); m.Index != -1 || !errors.As(err, &e) || e.Code != regexp.INVARG || !strings.Contains(e.Error(), want) {
			t.Errorf("got %s, want %s", show(m, err), want)
		}
	}
}

func TestOneCallIsLinearWithReadsOfOneByte(t *testing.T) {
	for _, pattern := range []string{`(?s)a.*\b\W`, `\w+\B\W`, `\s*\w+\s*\W\s*\z`, `^\w*\W`} {
		for _, maxText := range []int{0, 20_000} {
			polls := func(n int) int64 {
				// Steps are counted afresh after each read, so only a search of thousands of bytes polls the context.
				counter := testenv.NewCounter(0)
				expect.New(iotest.OneByteReader(strings.NewReader(strings.Repeat("a", n))), expect.Config{MaxText: maxText}).Expect(counter, perl(pattern))
				return counter.Polls()
			}
			if got := polls(40_000); got > 100 {
				t.Errorf("%s with room for %d: %d searches were long", pattern, maxText, got)
			}
		}
	}
}

func TestALongWaitHoldsAboutTwiceMaxText(t *testing.T) {
	if testenv.Race || testing.Short() {
		t.Skip("it reads 30 MB")
	}
	for _, unit := range []string{"some text\r\n", "\x1b]"} {
		for _, raw := range []bool{false, true} {
			chunk := unit + strings.Repeat("a", 1<<16)
			before, most, reads := testenv.LiveHeap(2), int64(0), 0
			r := expect.New(readFunc(func(p []byte) (int, error) {
				reads++
				if reads%40 == 0 {
					most = max(most, testenv.LiveHeap(2)-before)
				}
				if reads > 120 {
					return 0, io.EOF
				}
				return copy(p, chunk[min(reads-1, 1)*len(unit):]), nil
			}), expect.Config{Raw: raw})
			r.Expect(ctx, perl(`\$ $`), perl(`(?s)a.*b`))
			if most > 5<<19 {
				t.Errorf("after %q, it held %d bytes", unit, most)
			}
			runtime.KeepAlive(r)
		}
	}
}
