package std_test

import (
	"bufio"
	"compress/bzip2"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/lpcregexp/lpcregexp/regexp/std"
)

var exhaustive = flag.Bool("exhaustive", false, "run all of RE2's exhaustive file, not only its start")

func openInGOROOT(t *testing.T, name string) io.Reader {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Skip(err)
	}
	file, err := os.Open(filepath.Join(strings.TrimSpace(string(root)), "src", "regexp", "testdata", name))
	if err != nil {
		t.Skip(err)
	}
	t.Cleanup(func() { file.Close() })
	return file
}

func TestRE2sSearchFile(t *testing.T) { runRE2File(t, openInGOROOT(t, "re2-search.txt")) }

func TestRE2sExhaustiveFile(t *testing.T) {
	file := bzip2.NewReader(openInGOROOT(t, "re2-exhaustive.txt.bz2"))
	if !*exhaustive {
		start, _ := io.ReadAll(io.LimitReader(file, 1<<20))
		file = strings.NewReader(string(start[:strings.LastIndex(string(start), "\n")]))
	}
	runRE2File(t, file)
}

// runRE2File reads stanzas of texts and then patterns. Each pattern has a line for
// each text, with four answers: for the whole text and for any part, and the same
// where the longest match wins.
func runRE2File(t *testing.T, file io.Reader) {
	var texts, left []string
	var forms []*std.Regexp
	inTexts, cases := false, 0
	for lines := bufio.NewScanner(file); lines.Scan() && !t.Failed(); {
		switch line := lines.Text(); {
		case line == "strings":
			texts, inTexts = nil, true
		case line == "regexps":
			inTexts = false
		case line[0] == '"' && inTexts:
			text, _ := strconv.Unquote(line)
			texts = append(texts, text)
		case line[0] == '"':
			pattern, _ := strconv.Unquote(line)
			forms, left = formsOf(t, pattern), texts
		case line[0] == '-' || '0' <= line[0] && line[0] <= '9':
			text, answers := left[0], strings.Split(line, ";")
			left = left[1:]
			for i, re := range forms {
				if strings.Contains(re.String(), `\B`) && len(text) != len([]rune(text)) {
					continue // RE2 finds that place within a character, and Go does not
				}
				spans := re.FindStringSubmatchIndex(text)
				cases++
				if showSpans(spans) != answers[i] || re.MatchString(text) != (spans != nil) {
					t.Errorf("%q, form %d, on %q: got %v, want %s", re, i, text, spans, answers[i])
				}
			}
		}
	}
	if cases < 1000 {
		t.Errorf("only %d cases were run", cases)
	}
}

func formsOf(t *testing.T, pattern string) (forms []*std.Regexp) {
	for i, form := range []string{`\A(?:` + pattern + `)\z`, pattern, `\A(?:` + pattern + `)\z`, pattern} {
		re, err := std.Compile(form)
		if err != nil {
			if !strings.Contains(err.Error(), `\C`) { // which Go lacks
				t.Error(err)
			}
			return nil
		}
		if i >= 2 {
			re.Longest()
		}
		forms = append(forms, re)
	}
	return forms
}

func showSpans(spans []int) string {
	var pairs []string
	for ; len(spans) > 0; spans = spans[2:] {
		pairs = append(pairs, strings.Replace(fmt.Sprint(spans[0], "-", spans[1]), "-1--1", "-", 1))
	}
	if pairs == nil {
		return "-"
	}
	return strings.Join(pairs, " ")
}
