package mudlib

import (
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/regexp"
)

func TestSscanf(t *testing.T) {
	for _, c := range []struct {
		text, format string
		count        int
		values       []any
	}{
		{"give key to Ann", "give %s to %s", 2, []any{"key", "Ann"}},
		{"give key", "give %s to %s", 0, nil},
		{" -012 0X1f 0xg", "%d%x%x%s", 4, []any{int64(-12), int64(31), int64(0), "xg"}},
		{"99999999999999999999", "%d", 1, []any{int64(math.MaxInt64)}},
		{"a.5e1 1.e", "%s%f%f%s", 4, []any{"a", 5.0, 1.0, "e"}},
		{"gem", "%s%d%q", 1, []any{"gem"}},
		{"gem", "%s%%", 0, []any{"gem"}},
		{"50% off", "%*d%% %s", 2, []any{"off"}},
		{"a(b) c", `%s%(\((a|b)\))%(^ )`, 3, []any{"a", "(b)", " "}},
		{"ab", "%(b)", 0, nil},
		{"a.b", "%s.%s", 2, []any{"a", "b"}},
	} {
		if count, values, err := Sscanf(c.text, c.format); count != c.count || !reflect.DeepEqual(values, c.values) || err != nil {
			t.Errorf("%q by %q: got %d, %#v, %v", c.text, c.format, count, values, err)
		}
	}
	for format, code := range map[string]regexp.ErrorCode{
		"%s%*s": regexp.INVARG, "%5d": regexp.INVARG, "a%": regexp.INVARG, "%*": regexp.INVARG, "%(a": regexp.INVARG, "%s%(*)": regexp.BADRPT,
		strings.Repeat("a", 1<<20+1): regexp.ESPACE,
	} {
		if _, _, err := Sscanf("a", format); !errors.Is(err, code) {
			t.Errorf("%.20q: got %v", format, err)
		}
	}
}

func FuzzSscanf(f *testing.F) {
	f.Add("get 12 coins, 0x1f -.5e3%", "%(get|take) %d %*s, %x%s%f%%")
	f.Add("世界\xff", `%s%(\(|界)%*(.*)%`)
	f.Fuzz(func(t *testing.T, text, format string) {
		count, values, err := Sscanf(text, format)
		if bad := new(regexp.Error); err != nil && (!errors.As(err, &bad) || len(err.Error()) > 500) {
			t.Fatalf("got %#v", err)
		}
		if count > strings.Count(format, "%") || len(values) > count+1 {
			t.Errorf("got %d and %v", count, values)
		}
		for _, value := range values { // the strings are parts of the text, in order
			if part, ok := value.(string); ok {
				_, text, ok = strings.Cut(text, part)
				if !ok {
					t.Fatalf("%q is out of place in %v", part, values)
				}
			}
		}
	})
}
