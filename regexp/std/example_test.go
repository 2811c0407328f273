package std_test

import (
	"fmt"

	regexp "github.com/lpcregexp/lpcregexp/regexp/std"
)

func Example() {
	says := regexp.MustCompile(`^(?P<who>\w+) says (\d+)`)
	fmt.Println(says.ReplaceAllString("Ann says 42", "$2, from ${who}"))
	// Output: 42, from Ann
}
