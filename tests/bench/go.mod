module github.com/lpcregexp/lpcregexp/tests/bench

go 1.25.4

require (
	github.com/coregx/coregex v0.12.23
	github.com/dlclark/regexp2/v2 v2.13.3
	github.com/lpcregexp/lpcregexp v0.0.0
	github.com/yuin/gopher-lua v1.1.2
)

require (
	github.com/coregx/ahocorasick v0.3.0 // indirect
	golang.org/x/sys v0.40.0 // indirect
	golang.org/x/text v0.28.0 // indirect
)

replace github.com/lpcregexp/lpcregexp => ../..
