package mudlib_test

import (
	"context"
	"fmt"
	"time"

	"github.com/lpcregexp/lpcregexp/mudlib"
	"github.com/lpcregexp/lpcregexp/regexp"
)

func ExampleRegexp() {
	result, _ := mudlib.Regexp([]string{"north", "sword", "south"}, "th$", mudlib.Indices)
	fmt.Println(result.Lines, result.Indices, result.Mixed())
	// Output: [north south] [1 3] [1 north 3 south]
}

func ExampleMudOS() {
	result, _ := mudlib.New(mudlib.MudOS()).Regexp([]string{"sword", "this or that"}, `\<or\>`, mudlib.Indices)
	fmt.Println(result.Mixed())
	// Output: [this or that 2]
}

func ExampleLibrary_WithContext() {
	library := mudlib.New(mudlib.Config{Options: regexp.Options{IgnoreCase: true, MaxPattern: 200}})
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	result, err := library.WithContext(ctx).Regexp([]string{"Ann", "Bob"}, "^a", 0)
	fmt.Println(result.Lines, err)
	// Output: [Ann] <nil>
}

func ExampleRegAssoc() {
	parts, tokens, _ := mudlib.RegAssoc("drop 12", []string{"[a-z]+", "[0-9]+"})
	fmt.Printf("%q %v\n", parts, tokens)
	// Output: ["" "drop" " " "12" ""] [0 1 0 2 0]
}

func ExampleRegExplode() {
	parts, _ := mudlib.RegExplode("n;e, up", "[;,] *", mudlib.OmitDelim)
	fmt.Println(parts)
	// Output: [n e up]
}

func ExampleRegReplace() {
	fmt.Println(mudlib.RegReplace("Gold and gold", "gold", "*&*", mudlib.Global|mudlib.Caseless))
	// Output: *Gold* and *gold* <nil>
}

func ExampleRegMatch() {
	match, _ := mudlib.RegMatch("roll 3d6", "([0-9]+)d([0-9]+)", mudlib.MatchSubs, 0)
	fmt.Println(match.Text, match.Groups[1].Text, match.Next)
	// Output: 3d6 6 8
}

func ExampleSscanf() {
	fmt.Println(mudlib.Sscanf("take 12 coins from bag", "%*(get|take) %d %s from %s"))
	// Output: 4 [12 coins bag] <nil>
}

func ExampleLDMud() {
	ldmud := mudlib.New(mudlib.LDMud())
	fmt.Println(ldmud.RegReplace("what? in bin", `what? \<in\>`, "[&]", 0))
	fmt.Println(ldmud.RegReplace("3d6", `(\d+)d(\d+)`, `\2 by \1`, mudlib.PCRE))
	// Output:
	// [what? in] bin <nil>
	// 6 by 3 <nil>
}

func ExamplePCREMatch() {
	fmt.Println(mudlib.PCREMatch("The torch goes OUT.", `^(?!.*pipe).* out\.$`, mudlib.PCRECaseless))
	// Output: true <nil>
}

func ExamplePCREMatchLines() {
	result, err := mudlib.PCREMatchLines([]string{"sword", "3 coins"}, `\d`, mudlib.Indices, 0)
	fmt.Println(result.Mixed(), err)
	// Output: [3 coins 2] <nil>
}

func ExamplePCREExtract() {
	fmt.Println(mudlib.PCREExtract("HP: 12/80", `hp: (?<now>\d+)/(\d+)`, mudlib.PCRECaseless))
	// Output: [12 80] map[now:12] <nil>
}

func ExamplePCREMatchAll() {
	fmt.Println(mudlib.PCREMatchAll("a=1, b=2", `(\w)=(\d)`, 0))
	// Output: [[a=1 a 1] [b=2 b 2]] <nil>
}

func ExamplePCREReplace() {
	fmt.Println(mudlib.PCREReplace("give key to Ann", `give (.+) to (.+)`, []string{"gem", "Bob"}, 0))
	// Output: give gem to Bob <nil>
}

func ExamplePCREReplaceCallback() {
	fmt.Println(mudlib.PCREReplaceCallback("give key to Ann", `give (.+) to (.+)`, func(capture string, number int) (string, error) {
		return fmt.Sprintf("%d:%s", number, capture), nil
	}, 0))
	// Output: give 1:key to 2:Ann <nil>
}

func ExamplePCREAssoc() {
	parts, tokens, err := mudlib.PCREAssoc("roll 2d6", []string{`\d+d\d+`, `\w+`}, 0)
	fmt.Printf("%q %v %v\n", parts, tokens, err)
	// Output: ["" "roll" " " "2d6" ""] [0 2 0 1 0] <nil>
}
