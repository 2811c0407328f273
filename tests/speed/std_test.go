package speed

import (
	"testing"

	"github.com/lpcregexp/lpcregexp/regexp/std"
)

func BenchmarkStd(b *testing.B) {
	const route = `^/api/v1/users/(\d+)`
	b.Run("compile", func(b *testing.B) { repeat(b, func() { std.MustCompile(route).MatchString("/api/v1/users/42") }) })
	b.Run("other-route", func(b *testing.B) {
		re := std.MustCompile(route)
		eachLine(b, []string{"/api/v1/items/42"}, func(path string) { re.FindStringSubmatch(path) })
	})
	b.Run("split", func(b *testing.B) {
		re := std.MustCompile(`:([0-9]+)$`)
		eachLine(b, chat(), func(line string) { re.Split(line, -1) })
	})
}
