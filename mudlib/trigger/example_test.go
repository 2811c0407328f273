package trigger_test

import (
	"context"
	"fmt"

	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func ExampleTable() {
	ctx, table := context.Background(), trigger.New(trigger.Config{})
	table.Add(ctx, trigger.Trigger{Pattern: "You get * coins.", Options: regexp.Options{Syntax: regexp.Wildcard}, Once: true})
	hits, _ := table.Match(ctx, "You get \x1b[33m5\x1b[0m coins.")
	fmt.Println(hits[0].Groups[1], hits[0].Spans[2:], table.Len())
	// Output: 5 [13 14] 0
}

func ExampleRewrite() {
	line := trigger.Rewrite("\x1b[31m7 rats", []trigger.Edit{{Start: 5, End: 6, Text: "\x1b[32mseven"}})
	fmt.Printf("%q\n%s\n", line, trigger.Visible(line))
	// Output:
	// "\x1b[31m\x1b[32mseven\x1b[39;31m rats"
	// seven rats
}
