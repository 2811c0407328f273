package regexp_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/lpcregexp/lpcregexp/regexp"
)

func newStream(t *testing.T, pattern string, opt regexp.Options, r io.Reader) *regexp.Stream {
	t.Helper()
	re := compile(t, pattern, opt)
	s, err := re.NewStream()
	if r != nil {
		s, err = re.ScanReader(r)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// ready returns the matches that a stream can give now.
func ready(ctx context.Context, s *regexp.Stream) (matches string) {
	for s.Next(ctx) {
		matches += "<" + s.Groups()[0] + ">"
	}
	return matches
}

func TestAMatchIsGivenAsSoonAsItIsFinal(t *testing.T) {
	for _, c := range []struct {
		pattern, text, want string
		settled             int64
	}{
		{`Password: `, "a Password: ", "<Password: >", 12},
		{`Password: `, "a Pass", "", 2},
		{`\d+`, "1 23", "<1>", 2},
		{`\d{2}`, "1 23", "<23>", 4},
		{`a\b`, "a a", "<a>", 2},
		{`\ba`, "a a", "<a><a>", 3},
		{`a$`, "a", "", 0},
		{`a$`, "a\n", "", 0},
		{`a$`, "a\nb", "", 3},
		{`a\n|b$`, "a\n", "<a\n>", 2},
		{`(?m)a$`, "a\n", "<a>", 2},
		{`a|ab`, "a", "<a>", 1},
		{`ab|a`, "a", "", 0},
		{`(a\b)|(a)`, "a", "", 0},
		{`abc|b`, "ab", "", 0},
		{`(?s)<.*?>`, "<a> <b>", "<<a>><<b>>", 7},
		{`(?s)<.*>`, " <a> <b>", "", 1},
		{`x*?`, "é", "<><>", 2},
		{`x*?`, "", "<>", 0},
		{`x*`, "é", "<>", 2},
		{`.`, "a\xe4\xb8", "<a>", 1},
		{`^a`, "ba", "", 2},
		{`k=\K\d`, "k=1 k=", "<1>", 4},
		{`[a-z]{1,3}=`, "abcdefgh", "", 5},
	} {
		s := newStream(t, c.pattern, perl, nil)
		io.WriteString(s, c.text)
		if got := ready(context.Background(), s); got != c.want || s.Settled() != c.settled || s.Err() != nil || s.Spans() != nil || s.Groups() != nil {
			t.Errorf("%s on %q: got %q and %d settled, want %q and %d", c.pattern, c.text, got, s.Settled(), c.want, c.settled)
		}
	}
}

func TestAStreamRefusesAConstructByName(t *testing.T) {
	backRefs, lua := regexp.Options{Syntax: regexp.Perl, BackRefs: true}, regexp.Options{Syntax: regexp.Lua}
	for _, c := range []struct {
		pattern string
		opt     regexp.Options
		name    string
	}{
		{`a(?=b)`, perl, "lookahead"}, {`(?<!ab)c`, perl, "lookbehind"}, {`(?>a|ab)c`, perl, "atomic"}, {`a++`, perl, "possessive"},
		{`\Ga`, perl, `\G`}, {`(a)\1`, backRefs, "back-reference"}, {`%b()`, lua, "%b"}, {`%f[%w]`, lua, "%f"},
		{`\(a\)\1`, regexp.Options{Syntax: regexp.BRE, BackRefs: true}, "back-reference"},
	} {
		s, err := compile(t, c.pattern, c.opt).NewStream()
		if _, cause, _ := strings.Cut(fmt.Sprint(err), "cannot match"); s != nil || !errors.Is(err, regexp.INVARG) || !strings.Contains(cause, c.name) {
			t.Errorf("%s: got %v", c.pattern, err)
		}
	}
}

func TestAnOpenMatchPastMaxMemory(t *testing.T) {
	s := newStream(t, `(?s)<.*?>`, regexp.Options{Syntax: regexp.Perl, MaxMemory: 1000}, nil)
	io.WriteString(s, strings.Repeat("-", 5000)+"<a> <"+strings.Repeat("b", 1000))
	got, err := ready(context.Background(), s), s.Err()
	if got != "<<a>>" || !errors.Is(err, regexp.ESPACE) || !strings.Contains(err.Error(), "MaxMemory") || !strings.Contains(err.Error(), "offset 5004") {
		t.Errorf("got %q and %v", got, err)
	}
	if n, again := s.Write([]byte(">")); n != 0 || again != err || s.Next(context.Background()) || s.Err() != err {
		t.Errorf("afterwards: got %v and %v", again, s.Err())
	}
}

func TestWritingWhereItIsNotAllowed(t *testing.T) {
	closed, reading := newStream(t, "a", perl, nil), newStream(t, "a", perl, strings.NewReader(""))
	closed.Close()
	for _, s := range []*regexp.Stream{closed, reading} {
		if n, err := s.Write([]byte("a")); n != 0 || !errors.Is(err, regexp.INVARG) || ready(context.Background(), s) != "" {
			t.Errorf("got %d, %v", n, err)
		}
	}
	if _, err := regexp.MustCompile("a").ScanReader(nil); !errors.Is(err, regexp.INVARG) {
		t.Errorf("a nil reader: got %v", err)
	}
}

type emptyReader struct{}

func (emptyReader) Read([]byte) (int, error) { return 0, nil }

func TestScanReader(t *testing.T) {
	broken, text := errors.New("broken"), func() io.Reader { return strings.NewReader("1 22 33") }
	for name, c := range map[string]struct {
		reader io.Reader
		want   string
		err    error
	}{
		"a byte at a time":       {iotest.OneByteReader(text()), "<1><22><33>", nil},
		"EOF with the data":      {iotest.DataErrReader(text()), "<1><22><33>", nil},
		"more than a buffer":     {io.MultiReader(strings.NewReader(strings.Repeat(" ", 300_000)), text()), "<1><22><33>", nil},
		"an error":               {io.MultiReader(text(), iotest.ErrReader(broken)), "<1><22>", broken},
		"an error with the data": {iotest.DataErrReader(io.MultiReader(text(), iotest.ErrReader(broken))), "<1><22>", broken},
		"no progress":            {emptyReader{}, "", io.ErrNoProgress},
	} {
		s := newStream(t, `\d+`, perl, c.reader)
		if got := ready(context.Background(), s); got != c.want || s.Err() != c.err || s.Next(context.Background()) || s.Err() != c.err {
			t.Errorf("%s: got %q, %v", name, got, s.Err())
		}
	}
}

// A readerFunc is a reader that a test steers.
type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestAStreamGoesOnAfterABlockedReadAndATimeout(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	unblock, reads := make(chan struct{}), 0
	s := newStream(t, `\d+`, perl, readerFunc(func(p []byte) (int, error) {
		reads++
		switch reads {
		case 1:
			return copy(p, "1 2"), nil
		case 2:
			cancel()
			<-unblock
			return copy(p, "3 4"), nil
		case 3:
			return 0, os.ErrDeadlineExceeded
		}
		return copy(p, "5"), io.EOF
	}))
	if got := ready(ctx, s); got != "<1>" || s.Err() != context.Canceled {
		t.Fatalf("got %q, %v", got, s.Err())
	}
	close(unblock)
	if got := ready(context.Background(), s); got != "<23>" || s.Err() != os.ErrDeadlineExceeded {
		t.Fatalf("got %q, %v", got, s.Err())
	}
	if got := ready(context.Background(), s); got != "<45>" || s.Err() != nil {
		t.Fatalf("got %q, %v", got, s.Err())
	}
}

// panicsOnce is a reader whose first Read panics.
type panicsOnce struct {
	io.Reader
	hasPanicked bool
}

func (r *panicsOnce) Read(p []byte) (int, error) {
	if !r.hasPanicked {
		r.hasPanicked = true
		panic("a bug")
	}
	return r.Reader.Read(p)
}

func TestAPanicInTheReaderReachesTheCallerOfNext(t *testing.T) {
	cancellable, cancel := context.WithCancel(context.Background())
	defer cancel()
	for _, ctx := range []context.Context{context.Background(), cancellable} {
		s := newStream(t, "a", regexp.Options{}, &panicsOnce{Reader: strings.NewReader("a")})
		func() {
			defer func() {
				if got := recover(); got != "a bug" {
					t.Errorf("got %v", got)
				}
			}()
			s.Next(ctx)
		}()
		if !s.Next(ctx) {
			t.Errorf("after the panic: got %v", s.Err())
		}
	}
}
