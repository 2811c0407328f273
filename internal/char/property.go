package char

import (
	"strings"
	"sync"
	"unicode"
)

// Property returns the general category or script that \p{name} means, or nil.
// As in Perl, case, spaces, hyphens and underscores make no difference.
func Property(name string) *Class {
	name = looseName(name)
	if kind, value, ok := strings.Cut(strings.Replace(name, ":", "=", 1), "="); ok && (kind == "sc" || kind == "script" || kind == "gc") {
		name = value
	}
	return properties()[name]
}

func looseName(name string) string {
	return strings.Map(func(c rune) rune {
		if c == ' ' || c == '-' || c == '_' {
			return -1
		}
		return unicode.ToLower(c)
	}, name)
}

var properties = sync.OnceValue(func() map[string]*Class {
	classes := make(map[string]*Class)
	add := func(name string, inverse bool, tables ...*unicode.RangeTable) {
		classes[looseName(name)] = &Class{tables: tables, inverse: inverse, literal: true}
	}
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts} {
		for name, table := range tables {
			add(name, false, table)
		}
	}
	// Not every version of Go has these, or counts the unassigned among C.
	add("Any", true)
	add("LC", false, unicode.Lu, unicode.Ll, unicode.Lt)
	add("L&", false, unicode.Lu, unicode.Ll, unicode.Lt)
	add("C", true, unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Z)
	add("Cn", true, unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Z, unicode.Cc, unicode.Cf, unicode.Co, unicode.Cs)
	return classes
})
