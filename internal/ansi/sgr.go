package ansi

import (
	"iter"
	"strconv"
	"strings"
)

// This file reads SGR, "select graphic rendition": the sequences such as ESC [ 1;31 m
// that set colours and attributes.

// A setting is one parameter of SGR with its arguments, such as 1 or 38;5;208.
type setting struct {
	code    uint8
	numArgs uint8
	colons  bool // the arguments follow colons, not semicolons
	args    [5]uint8
}

// An attribute is something that has one value at a time, such as the foreground colour.
type attribute uint8

const (
	unknown attribute = iota
	foreground
	background
	bold
	faint
	italic
	underline
	blink
	reverse
	// The rest have no field of their own in a Description.
	rapidBlink
	conceal
	strike
	font
	fraktur
	proportional
	framed
	overline
	underlineColour
	ideogram
	script
	numAttributes
)

// reset is the code that turns every attribute off.
const reset = 0

// attributeCodes has the code that turns each attribute off, and the ranges of those that set it.
var attributeCodes = [numAttributes]struct {
	off    uint8
	ranges [][2]uint8
}{
	foreground:      {39, [][2]uint8{{30, 38}, {90, 97}}},
	background:      {49, [][2]uint8{{40, 48}, {100, 107}}},
	bold:            {22, [][2]uint8{{1, 1}}},
	faint:           {22, [][2]uint8{{2, 2}}},
	italic:          {23, [][2]uint8{{3, 3}}},
	underline:       {24, [][2]uint8{{4, 4}, {21, 21}}},
	blink:           {25, [][2]uint8{{5, 5}}},
	reverse:         {27, [][2]uint8{{7, 7}}},
	rapidBlink:      {25, [][2]uint8{{6, 6}}},
	conceal:         {28, [][2]uint8{{8, 8}}},
	strike:          {29, [][2]uint8{{9, 9}}},
	font:            {10, [][2]uint8{{11, 19}}},
	fraktur:         {23, [][2]uint8{{20, 20}}},
	proportional:    {50, [][2]uint8{{26, 26}}},
	framed:          {54, [][2]uint8{{51, 52}}},
	overline:        {55, [][2]uint8{{53, 53}}},
	underlineColour: {59, [][2]uint8{{58, 58}}},
	ideogram:        {65, [][2]uint8{{60, 64}}},
	script:          {75, [][2]uint8{{73, 74}}},
}

// attributes is a set, with a bit for each attribute.
type attributes uint32

func (set attributes) has(a attribute) bool { return set>>a&1 != 0 }

// An effect is what a code does.
type effect struct {
	clears attributes // the attributes that lose their values
	sets   attribute  // the one that then gets the setting as its value, or unknown
	undo   uint8      // the code that ends it. For an unknown code, only a reset is sure to
}

// effects is attributeCodes, by code.
var effects = func() (table [256]effect) {
	for a := foreground; a < numAttributes; a++ {
		off := attributeCodes[a].off
		table[reset].clears |= 1 << a
		table[off].clears |= 1 << a
		table[off].undo = off
		for _, r := range attributeCodes[a].ranges {
			for code := r[0]; code <= r[1]; code++ {
				table[code] = effect{1 << a, a, off}
			}
		}
	}
	return table
}()

// maxParameters is the length past which a list of parameters is not read. Terminals give up far sooner.
const maxParameters = 1024

// IsSGR reports whether text is a list of SGR parameters, such as "1;33".
func IsSGR(text string) bool {
	if len(text) > maxParameters {
		return false
	}
	for i := range len(text) {
		if text[i] < '0' || text[i] > ';' { // the digits, the colon and the semicolon
			return false
		}
	}
	return true
}

// parametersOf returns the parameters of a whole escape sequence, if that is SGR.
func parametersOf(sequence string) (list string, isSGR bool) {
	if len(sequence) < 3 || sequence[1] != '[' || sequence[len(sequence)-1] != 'm' {
		return "", false
	}
	list = sequence[2 : len(sequence)-1]
	return list, IsSGR(list)
}

// settingsOf yields the settings in a list for which IsSGR holds. An empty parameter is 0. A
// setting that has a number past 255, or that lacks an argument, is passed over.
func settingsOf(list string) iter.Seq[setting] {
	return func(yield func(setting) bool) {
		for r := (parameterReader{list: list}); r.pos <= len(list); {
			if s, valid := r.setting(); valid && !yield(s) {
				return
			}
		}
	}
}

// A parameterReader goes through a list of SGR parameters.
type parameterReader struct {
	list  string
	pos   int  // past len(list) when the last number has been read
	colon bool // a colon follows the latest number
	bad   bool // the present setting has a number that is too large or missing
}

func (r *parameterReader) number() uint8 {
	n := 0
	r.bad = r.bad || r.pos > len(r.list)
	for ; r.pos < len(r.list) && r.list[r.pos] <= '9'; r.pos++ {
		n = min(10*n+int(r.list[r.pos]-'0'), 256)
	}
	r.colon = r.pos < len(r.list) && r.list[r.pos] == ':'
	r.bad = r.bad || n > 255
	r.pos++
	return uint8(n)
}

func (r *parameterReader) setting() (s setting, valid bool) {
	r.bad = false
	s.code = r.number()
	s.colons = r.colon
	switch {
	case s.colons:
		for ; r.colon && int(s.numArgs) < len(s.args); s.numArgs++ {
			s.args[s.numArgs] = r.number()
		}
		for bad := r.bad; r.colon; r.bad = bad { // ITU T.416 has more fields after a colour, which terminals ignore
			r.number()
		}
		if s.code == 4 && s.args[0] == 0 { // the kind of underline that is none
			s = setting{code: attributeCodes[underline].off}
		}
	case !r.bad && (s.code == 38 || s.code == 48 || s.code == 58):
		// A colour is 5 and its number, or 2 and its red, green and blue.
		s.args[0] = r.number()
		s.numArgs = 2
		if s.args[0] == 2 {
			s.numArgs = 4
		}
		for i := range s.numArgs - 1 {
			s.args[1+i] = r.number()
		}
	}
	return s, !r.bad
}

// maxSettingLen is the most that appendTo appends.
const maxSettingLen = len("255:255:255:255:255:255")

// appendTo appends the setting as SGR parameters.
func (s setting) appendTo(dst []byte) []byte {
	separator := byte(';')
	if s.colons {
		separator = ':'
	}
	dst = strconv.AppendUint(dst, uint64(s.code), 10)
	for i, arg := range s.args[:s.numArgs] {
		// The second of five arguments is a colour space, which is nearly always left empty.
		dst = append(dst, separator)
		if arg != 0 || i != 1 || s.numArgs != 5 {
			dst = strconv.AppendUint(dst, uint64(arg), 10)
		}
	}
	return dst
}

// maxLink is the length past which a link is not tracked. Terminals take about half as much.
const maxLink = 4096

// linkOf reports whether a whole escape sequence is OSC 8, which starts or ends a hyperlink.
// The link is its parameters and its URI, with the semicolon between them, or "" at a link's end.
func linkOf(sequence string) (link string, isLink bool) {
	link, isLink = strings.CutPrefix(sequence, "\x1b]8;")
	if !isLink {
		return "", false
	}
	link = strings.TrimSuffix(strings.TrimSuffix(link, "\a"), "\x1b\\")
	_, uri, isLink := strings.Cut(link, ";")
	if uri == "" || len(link) > maxLink {
		link = ""
	}
	return link, isLink
}
