package ansi

import (
	"slices"
	"strconv"
	"strings"
)

// A style is the parameters of SGR that are in force, in the order in which they came.
type style []setting

// A setting is a parameter, with those that belong to it, as in 38;5;208.
type setting struct {
	kind int // a later setting of the same kind takes its place
	off  int // the parameter that ends it
	text string
}

// reset is the parameter that ends every setting.
const reset = 0

// kindOf returns the kind of a parameter, and the one that ends it, which may be itself.
// For one that is unknown, only a reset is sure to.
func kindOf(code int) (kind, off int) {
	switch {
	case 30 <= code && code <= 39, 90 <= code && code <= 97:
		return 38, 39
	case 40 <= code && code <= 49, 100 <= code && code <= 107:
		return 48, 49
	case 10 <= code && code <= 19:
		return 11, 10
	}
	for _, family := range families {
		if slices.Contains(family, code) {
			return code, family[0]
		}
	}
	return code, reset
}

// families has each other parameter that ends something, and then what it ends.
var families = [][]int{
	{22, 1, 2}, {23, 3, 20}, {24, 4, 21}, {25, 5, 6}, {27, 7}, {28, 8}, {29, 9},
	{50, 26}, {54, 51, 52}, {55, 53}, {59, 58}, {65, 60, 61, 62, 63, 64}, {75, 73, 74},
}

// These keep a style small, however long the line is. No real setting is past them.
const (
	maxSetting = 32
	maxCode    = 255
)

// eachSetting calls visit for each setting of a whole sequence, if that is SGR.
func eachSetting(sequence string, visit func(code int, s setting)) {
	list, isCSI := strings.CutPrefix(sequence, "\x1b[")
	list, isSGR := strings.CutSuffix(list, "m")
	if !isCSI || !isSGR || strings.Trim(list, "0123456789;:") != "" {
		return
	}
	for params := strings.Split(list, ";"); len(params) > 0; {
		first, _, hasOwn := strings.Cut(params[0], ":")
		code, n := number(first), 1
		if !hasOwn && (code == 38 || code == 48 || code == 58) {
			if len(params) < 3 || number(params[1]) == 2 && len(params) < 5 {
				return
			} else if n = 3; number(params[1]) == 2 {
				n = 5
			}
		}
		for i := 0; i < n && !hasOwn; i++ {
			params[i] = strconv.Itoa(number(params[i]))
		}
		s := setting{text: strings.Join(params[:n], ";")}
		if s.kind, s.off = kindOf(code); len(s.text) <= maxSetting && code <= maxCode {
			visit(code, s)
		}
		params = params[n:]
	}
}

func number(digits string) int {
	n, _ := strconv.ParseUint(digits, 10, 16) // none is 0, and too many are the greatest
	return int(n)
}

// obey changes the style as a whole sequence does.
func (st *style) obey(sequence string) {
	eachSetting(sequence, func(code int, s setting) {
		*st = slices.DeleteFunc(*st, func(old setting) bool { return code == reset || old.off == code || old.kind == s.kind })
		if code != s.off {
			*st = append(*st, s)
		}
	})
}

// restore appends a sequence that ends what each of the offs does, and then sets again
// what the style had of that. It leaves the rest alone, which may be from an earlier line.
func (st style) restore(dst []byte, offs []int) []byte {
	if len(offs) == 0 {
		return dst
	}
	if slices.Contains(offs, reset) {
		offs = []int{reset}
	}
	dst = append(dst, esc, '[')
	for _, off := range offs {
		dst = append(strconv.AppendInt(dst, int64(off), 10), ';')
	}
	for _, s := range st {
		if offs[0] == reset || slices.Contains(offs, s.off) {
			dst = append(append(dst, s.text...), ';')
		}
	}
	dst[len(dst)-1] = 'm'
	return dst
}
