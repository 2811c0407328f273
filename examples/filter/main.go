// Filter calls the regexp efun from Go. It prints the lines of its standard
// input that match a pattern, with their numbers:
//
//	go run ./examples/filter '^module' < go.mod
package main

import (
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/lpcregexp/lpcregexp/mudlib"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: filter PATTERN < FILE")
	}
	text, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	lines := strings.Split(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n")
	if last := len(lines) - 1; lines[last] == "" {
		lines = lines[:last]
	}

	result, err := mudlib.Regexp(lines, os.Args[1], mudlib.Indices)
	if err != nil {
		log.Fatal(err)
	}
	for i, line := range result.Lines {
		fmt.Printf("%d:%s\n", result.Indices[i], line)
	}
}
