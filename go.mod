module github.com/lpcregexp/lpcregexp

go 1.23.0

require (
	github.com/spf13/pflag v1.0.10
	github.com/yuin/gopher-lua v1.1.2
	golang.org/x/sys v0.35.0
	golang.org/x/text v0.28.0
)
