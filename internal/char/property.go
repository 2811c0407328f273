package char

import (
	"slices"
	"strings"
	"sync"
	"unicode"
)

// Property returns the general category, script or binary property that \p{name} means, or nil.
// As in Perl, case, spaces, hyphens and underscores make no difference.
func Property(name string) *Class {
	name = looseName(name)
	if kind, value, ok := strings.Cut(strings.Replace(name, ":", "=", 1), "="); ok && slices.Contains([]string{"sc", "script", "gc", "generalcategory"}, kind) {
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
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Properties, unicode.Categories, unicode.Scripts} {
		for name, table := range tables {
			add(name, false, table)
		}
	}
	// Not every version of Go has these, or counts the unassigned among C.
	add("Any", true)
	add("LC", false, unicode.Lu, unicode.Ll, unicode.Lt)
	add("L&", false, unicode.Lu, unicode.Ll, unicode.Lt)
	add("C", true, unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Z)
	assigned := []*unicode.RangeTable{unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Z, unicode.Cc, unicode.Cf, unicode.Co, unicode.Cs}
	add("Cn", true, assigned...)
	add("Assigned", false, assigned...)
	add("ASCII", false, ASCII.tables...)
	add("Alphabetic", false, alphabetic()...)
	for _, pair := range strings.Fields(longCategoryNames) {
		short, long, _ := strings.Cut(pair, "=")
		classes[looseName(long)] = classes[looseName(short)]
	}
	return classes
})

// longCategoryNames is from Unicode's PropertyValueAliases.
const longCategoryNames = `
	L=Letter LC=Cased_Letter Lu=Uppercase_Letter Ll=Lowercase_Letter Lt=Titlecase_Letter Lm=Modifier_Letter Lo=Other_Letter
	M=Mark M=Combining_Mark Mn=Nonspacing_Mark Mc=Spacing_Mark Me=Enclosing_Mark
	N=Number Nd=Decimal_Number Nd=Digit Nl=Letter_Number No=Other_Number
	P=Punctuation P=Punct Pc=Connector_Punctuation Pd=Dash_Punctuation Ps=Open_Punctuation Pe=Close_Punctuation
	Pi=Initial_Punctuation Pf=Final_Punctuation Po=Other_Punctuation
	S=Symbol Sm=Math_Symbol Sc=Currency_Symbol Sk=Modifier_Symbol So=Other_Symbol
	Z=Separator Zs=Space_Separator Zl=Line_Separator Zp=Paragraph_Separator
	C=Other Cc=Control Cc=Cntrl Cf=Format Cs=Surrogate Co=Private_Use Cn=Unassigned`
