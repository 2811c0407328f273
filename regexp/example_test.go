package regexp_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/lpcregexp/lpcregexp/regexp"
)

func Example() {
	re := regexp.MustCompile("^(give|hand) (.+) to ([a-z]+)$")
	fmt.Printf("%q\n", re.FindStringSubmatch("give red key to ann"))
	// Output: ["give red key to ann" "give" "red key" "ann"]
}

func ExampleCompileWith() {
	for _, syntax := range []regexp.Syntax{regexp.LPC, regexp.ERE} {
		re, _ := regexp.CompileWith("n|north", regexp.Options{Syntax: syntax})
		fmt.Println(syntax, re.FindString("north"))
	}
	// Output:
	// lpc n
	// ere north
}

func ExampleError() {
	_, err := regexp.Compile("(north|south")
	fmt.Println(err)
	fmt.Println(errors.Is(err, regexp.EPAREN))
	// Output:
	// bad pattern "(north|south" at offset 0: this ( is never closed
	// true
}

func ExampleRegexp_FindContext() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	fmt.Println(regexp.MustCompile("([0-9]+)d([0-9]+)").FindContext(ctx, "1d4 or 3d6", regexp.Search{Start: 3}))
	// Output: [7 10 7 8 9 10] <nil>
}

func ExampleRegexp_FilterContext() {
	lines := []string{"north", "sword", "south"}
	fmt.Println(regexp.MustCompile("th$").FilterContext(context.Background(), nil, lines, false))
	// Output: [0 2] <nil>
}

func ExampleRegexp_Substitute() {
	fmt.Println(regexp.MustCompile("([a-z]+) hits ([a-z]+)").Substitute("orc hits elf", `\2 is hit by \1 (&)`))
	// Output: elf is hit by orc (orc hits elf) <nil>
}

func ExampleRegexp_All() {
	const text = "3 gold, 12 silver"
	for spans := range regexp.MustCompile("[0-9]+").All(text) {
		fmt.Println(text[spans[0]:spans[1]])
	}
	// Output:
	// 3
	// 12
}

func ExampleSet() {
	triggers, _ := regexp.CompileSet([]string{"^([A-Za-z]+) arrives", "gold", "arrives"}, regexp.Options{})
	fmt.Println(triggers.Matches("Ann arrives."))
	fmt.Println(triggers.First("Ann arrives."))
	// Output:
	// [0 2]
	// 0 [0 11 0 3]
}

func ExampleSet_Scan() {
	const text = "drop 12 coins"
	tokens, _ := regexp.CompileSet([]string{"[a-z]+", "[0-9]+"}, regexp.Options{})
	scanner := tokens.Scan(text, regexp.Search{})
	for scanner.Next(context.Background()) {
		fmt.Println(scanner.Index(), text[scanner.Spans()[0]:scanner.Spans()[1]])
	}
	fmt.Println(scanner.Err())
	// Output:
	// 0 drop
	// 1 12
	// 0 coins
	// <nil>
}

func ExampleHints() {
	for _, hint := range regexp.Hints(`level \d+`, regexp.Options{}) {
		fmt.Println(hint.Offset, hint.Message)
	}
	// Output: 6 \d is the letter d; write [0-9], or turn on shorthands
}

func ExampleExplain() {
	tree, _ := regexp.Explain("^(go|run) [^ ]+.?", regexp.Options{})
	fmt.Print(tree)
	// Output:
	// in order:
	//   the start of the text
	//   group 1:
	//     the first of these that leads to a match:
	//       the text "go"
	//       the text "run"
	//   the text " "
	//   1 or more times:
	//     any character but " "
	//   optionally:
	//     any character
}

func ExampleQuoteMeta() {
	fmt.Println(regexp.QuoteMeta("what? (ooc)"))
	// Output: what\? \(ooc\)
}

func ExampleRegexp_ReplaceAllString() {
	re, _ := regexp.CompileWith(`(?<count>\d+)(?= gold)`, regexp.Options{Syntax: regexp.Perl})
	fmt.Println(re.SubexpIndex("count"), re.ReplaceAllString("3 orcs, 20 gold", "[$count]"))
	// Output: 1 3 orcs, [20] gold
}

func ExampleRegexp_AppendSpans() {
	re, spans := regexp.MustCompileWith(`(\w+) says`, regexp.Options{Syntax: regexp.Perl}), make([]int, 0, 4)
	for _, line := range []string{"Ann says hello", "It rains."} {
		fmt.Println(re.AppendSpans(spans, line))
	}
	// Output:
	// [0 8 0 3]
	// []
}

func ExampleStream() {
	stream, _ := regexp.MustCompile("([a-z]+)=([0-9]+)").NewStream()
	show := func() {
		for stream.Next(context.Background()) {
			fmt.Println(stream.Spans()[:2], stream.Groups()[1:])
		}
	}
	for _, piece := range []string{"hp=1", "20 ma", "na=7"} {
		stream.Write([]byte(piece))
		show()
	}
	fmt.Println("settled up to", stream.Settled())
	stream.Close() // until now, another digit could have followed the 7
	show()
	// Output:
	// [0 6] [hp 120]
	// settled up to 7
	// [7 13] [mana 7]
}

func ExampleRegexp_ScanReader() {
	stream, _ := regexp.MustCompile("[0-9]+").ScanReader(strings.NewReader("3 rats, 12 bats"))
	for stream.Next(context.Background()) {
		fmt.Println(stream.Groups()[0])
	}
	fmt.Println(stream.Err())
	// Output:
	// 3
	// 12
	// <nil>
}

func ExampleRegexp_Filter() {
	fmt.Println(regexp.MustCompile("th$").Filter([]string{"north", "sword", "south"}))
	// Output: [north south]
}

func ExampleRegexp_FindStringNamed() {
	re := regexp.MustCompileWith(`(?<who>\w+) (?:says|asks (?<whom>\w+)): (?<what>.*)`, regexp.Options{Syntax: regexp.Perl})
	fmt.Println(re.FindStringNamed("Ann says: hi"))
	// Output: map[what:hi who:Ann]
}

func ExampleRegexp_ReplaceAllStringSubmatchFunc() {
	re := regexp.MustCompile("([a-z]+)=([a-z]+)")
	fmt.Println(re.ReplaceAllStringSubmatchFunc("race=elf class=mage", func(groups []string) string {
		return groups[1] + "=" + strings.ToUpper(groups[2])
	}))
	// Output: race=ELF class=MAGE
}
