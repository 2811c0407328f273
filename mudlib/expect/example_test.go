package expect_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/lpcregexp/lpcregexp/mudlib/expect"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func Example() {
	shell := strings.NewReader("notes.txt\r\n\x1b[32mann@home\x1b[0m$ ")
	perl := regexp.Options{Syntax: regexp.Perl}
	denied := regexp.MustCompileWith(`Permission denied`, perl)
	prompt := regexp.MustCompileWith(`(\w+)@\w+\$ $`, perl)

	m, err := expect.New(shell, expect.Config{}).Expect(context.Background(), denied, prompt)
	fmt.Printf("%d %q %q %v\n", m.Index, m.Before, m.Groups[1], err)
	// Output: 1 "notes.txt\r\n" "ann" <nil>
}
