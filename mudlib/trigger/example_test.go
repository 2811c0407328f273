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

func ExampleStream() {
	ctx, table := context.Background(), trigger.New(trigger.Config{})
	table.Add(ctx, trigger.Trigger{Pattern: "gold$"})

	stream := table.NewStream()
	for _, read := range []string{"\x1b[3", "2mA field.\r\nYou see go", "ld\r\nHP: "} {
		stream.Write([]byte(read))
	}
	stream.Flush()
	for {
		line, ok, _ := stream.Next(ctx)
		if !ok {
			break
		}
		var paints []trigger.Paint
		for _, hit := range line.Hits {
			paints = append(paints, trigger.Paint{Start: hit.Spans[0], End: hit.Spans[1], SGR: "33"})
		}
		fmt.Printf("%q %v\n", line.Render(nil, paints), line.Prompt)
	}
	// Output:
	// "\x1b[32mA field.\r\n" false
	// "You see \x1b[33mgold\x1b[32m\r\n" false
	// "HP: " true
}

func ExampleLine_Gag() {
	fmt.Printf("%q\n", trigger.Line{Text: "Buy gold!\x1b[0m\r\n"}.Gag())
	// Output: "\x1b[0m"
}

func ExampleTrigger_after() {
	ctx, table := context.Background(), trigger.New(trigger.Config{})
	hit, _ := table.Add(ctx, trigger.Trigger{Pattern: "^You hit the ([a-z]+)"})
	table.Add(ctx, trigger.Trigger{Pattern: "^It dies", After: hit, Within: 2, OncePerHit: true})

	stream := table.NewStream()
	stream.Write([]byte("You hit the rat.\r\nIt dies.\r\n"))
	stream.Next(ctx)
	line, _, _ := stream.Next(ctx)
	fmt.Println(line.Hits[0].Before.Groups[1])
	// Output: rat
}
