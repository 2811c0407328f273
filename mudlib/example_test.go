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
