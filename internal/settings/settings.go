// Package settings reads the switches and limits from the tags of
// regexp.Options, which is the one place that declares them. Lua's options, the
// command's flags and the default limits all come from here.
package settings

import (
	"cmp"
	"reflect"
	"strconv"
	"strings"
	"unsafe"
)

// A Table lists the settings of the struct T.
type Table[T any] struct {
	Switches []Switch[T]
	Limits   []Limit[T]
}

// A Switch is a bool field.
type Switch[T any] struct {
	Lua         string
	Flag, Short string // empty if the command has no use for it
	Help        string
	offset      uintptr
}

// A Limit is an int field, in which zero means the default.
type Limit[T any] struct {
	Name, Lua           string
	Default, SetDefault int // for one pattern, and for a set
	offset              uintptr
}

// In returns the switch's field of opt.
func (s *Switch[T]) In(opt *T) *bool { return (*bool)(unsafe.Add(unsafe.Pointer(opt), s.offset)) }

// In returns the limit's field of opt.
func (l *Limit[T]) In(opt *T) *int { return (*int)(unsafe.Add(unsafe.Pointer(opt), l.offset)) }

// Of returns the table of T.
func Of[T any]() *Table[T] {
	t := new(Table[T])
	for _, field := range reflect.VisibleFields(reflect.TypeFor[T]()) {
		tag := field.Tag.Get
		switch field.Type.Kind() {
		case reflect.Bool:
			flag, short, _ := strings.Cut(tag("flag"), ",")
			t.Switches = append(t.Switches, Switch[T]{tag("lua"), flag, short, tag("help"), field.Offset})
		case reflect.Int:
			alone, inSet := amount(tag("default")), amount(cmp.Or(tag("set"), tag("default")))
			t.Limits = append(t.Limits, Limit[T]{field.Name, tag("lua"), alone, inSet, field.Offset})
		}
	}
	return t
}

// amount reads a number such as 1_000 or 4 MiB.
func amount(text string) int {
	digits, mebibytes := strings.CutSuffix(text, " MiB")
	n, err := strconv.ParseInt(digits, 0, 32)
	if err != nil {
		panic("a limit's default is bad: " + err.Error())
	}
	if mebibytes {
		n <<= 20
	}
	return int(n)
}

// Fill gives each limit that is zero its default, for a set or else for one
// pattern. It reports whether the limits are valid: none may be negative.
func (t *Table[T]) Fill(opt *T, forSet bool) (valid bool) {
	valid = true
	for i := range t.Limits {
		limit := &t.Limits[i]
		switch value := limit.In(opt); {
		case *value != 0:
			valid = valid && *value > 0
		case forSet:
			*value = limit.SetDefault
		default:
			*value = limit.Default
		}
	}
	return valid
}
