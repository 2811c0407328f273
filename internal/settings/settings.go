// Package settings reads the switches and limits from the tags of regexp.Options,
// which is the one place that names them. Lua's options and the command's flags
// come from here.
package settings

import (
	"reflect"
	"strings"
)

// A Table lists the settings of the struct T.
type Table[T any] struct {
	Switches []Setting[T, bool]
	Limits   []Setting[T, int] // in which zero means the default
}

// A Setting is a field of T, which holds a V.
type Setting[T any, V bool | int] struct {
	Name, Lua   string
	Flag, Short string // empty if the command has no flag for it
	Help        string
	index       int
}

// In returns the setting's field of opt.
func (s *Setting[T, V]) In(opt *T) *V {
	return reflect.ValueOf(opt).Elem().Field(s.index).Addr().Interface().(*V)
}

// Of returns the table of T.
func Of[T any]() *Table[T] {
	t := new(Table[T])
	for i, field := range reflect.VisibleFields(reflect.TypeFor[T]()) {
		tag := field.Tag.Get
		flag, short, _ := strings.Cut(tag("flag"), ",")
		switch field.Type.Kind() {
		case reflect.Bool:
			t.Switches = append(t.Switches, Setting[T, bool]{field.Name, tag("lua"), flag, short, tag("help"), i})
		case reflect.Int:
			t.Limits = append(t.Limits, Setting[T, int]{Name: field.Name, Lua: tag("lua"), index: i})
		}
	}
	return t
}
