package main

import (
	"strings"
	"testing"
)

// Shell scripts are written against these flags. A release adds to the lists,
// and nothing ever leaves them.
func TestTheReleasedFlagsAreStillThere(t *testing.T) {
	const released = `regexp,e= file,f= extended-regexp,E basic-regexp,G fixed-strings,F syntax,= shorthands, backrefs,
		bytes, ignore-case,i word-regexp,w line-regexp,x invert-match,v line-number,n count,c only-matching,o quiet,q
		with-filename,H no-filename,h color, encoding,= limit,= no-hints, explain, lua,= help, version,V
		perl-regexp,P ascii, strict, files-with-matches,l files-without-match,L max-count,m= after-context,A=
		before-context,B= context,C= recursive,r include,= no-messages,s colour, text,a line-buffered,`
	set := newFlags().set
	for _, entry := range strings.Fields(released) {
		entry, takesValue := strings.CutSuffix(entry, "=")
		name, short, _ := strings.Cut(entry, ",")
		flag := set.Lookup(name)
		if flag == nil || short != "" && flag.Shorthand != short || takesValue != (flag.NoOptDefVal == "") {
			t.Errorf("--%s is now %+v", name, flag)
		}
	}
	check(t, nil, trial{"-1 b", "a\nb\nc\nd\n", "a\nb\nc\n", "", 0})
	for _, limit := range strings.Fields("MaxPattern MaxNesting MaxGroups MaxProgram MaxSet MaxSteps MaxResult MaxMemory MaxDFA") {
		check(t, nil, trial{"--limit " + limit + "=100 a", "a\n", "a\n", "", 0})
	}
	for _, syntax := range strings.Fields("lpc mudos ere bre literal perl lua ldmud go wildcard") {
		check(t, nil, trial{"--syntax " + syntax + " a", "a\n", "a\n", "", 0})
	}
}
