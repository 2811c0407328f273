package ansi

import (
	"slices"
	"strconv"

	"github.com/lpcregexp/lpcregexp/internal/reuse"
)

// A Description is a Style as users see it. Equal styles have equal descriptions.
type Description struct {
	Foreground, Background                         string // as SGR parameters, or "" for the default
	Bold, Faint, Italic, Underline, Blink, Reverse bool

	Rest string // the SGR parameters for all that the fields above do not say
	Link string
}

// A flag is an attribute that a Description has as a bool.
type flag struct {
	on    *bool
	codes []uint8 // the codes that make it true, the usual one first
}

func (d *Description) flags() [6]flag {
	return [...]flag{
		{&d.Bold, []uint8{1}}, {&d.Faint, []uint8{2}}, {&d.Italic, []uint8{3}},
		{&d.Underline, []uint8{4, 21}}, {&d.Blink, []uint8{5, 6}}, {&d.Reverse, []uint8{7}},
	}
}

// codeTexts saves Describe from building the text of the sixteen basic colours.
var codeTexts = func() (texts [108]string) {
	for code := range texts {
		texts[code] = strconv.Itoa(code)
	}
	return texts
}()

// isSimple reports whether a Description holds the setting without any new text.
func (s setting) isSimple() bool {
	return effects[s.code].sets <= reverse && s.numArgs == 0 && s.code != 21
}

// DescriptionLen returns the most that Describe appends to its buffer.
func (st *Style) DescriptionLen() int {
	n := len(st.link)
	for _, s := range st.inForce() {
		if !s.isSimple() {
			n += maxSettingLen + 1 // which for a rapid blink has room for the slow one too
		}
	}
	return n
}

// Describe fills in an empty Description. It appends the texts that it needs to buf, which
// must not change afterwards. That lets a line and its style share one allocation.
func (st *Style) Describe(d *Description, buf []byte) {
	var rest attributes
	for _, s := range st.inForce() {
		a := effects[s.code].sets
		if a != foreground && a != background && !s.isSimple() {
			rest |= 1 << a
		}
		switch a {
		case foreground:
			d.Foreground, buf = s.text(buf)
		case background:
			d.Background, buf = s.text(buf)
		case bold:
			d.Bold = true
		case faint:
			d.Faint = true
		case italic:
			d.Italic = true
		case underline:
			d.Underline = true
		case blink, rapidBlink:
			d.Blink = true
		case reverse:
			d.Reverse = true
		}
	}
	if rest.has(rapidBlink) && st.valueOf(blink) != (setting{}) { // Blink alone cannot say that both are on
		rest |= 1 << blink
	}
	if start := len(buf); rest != 0 {
		for a := range numAttributes {
			if rest.has(a) {
				buf = append(st.valueOf(a).appendTo(buf), ';')
			}
		}
		d.Rest = reuse.AsString(buf[start : len(buf)-1])
	}
	if st.link != "" {
		d.Link = reuse.AsString(append(buf, st.link...)[len(buf):])
	}
}

// text returns the setting as SGR parameters, which it may have appended to buf.
func (s setting) text(buf []byte) (string, []byte) {
	if s.isSimple() {
		return codeTexts[s.code], buf
	}
	longer := s.appendTo(buf)
	return reuse.AsString(longer[len(buf):]), longer
}

// Style is the inverse of Describe. Users can change the fields, so those win over the Rest.
func (d *Description) Style() (st Style) {
	if *d == (Description{}) {
		return st
	}
	st.applyAll(d.Rest)
	st.applyAll(d.Foreground)
	st.applyAll(d.Background)
	for _, f := range d.flags() {
		isSet := slices.ContainsFunc(st.inForce(), func(s setting) bool { return slices.Contains(f.codes, s.code) })
		if *f.on && !isSet {
			st.apply(setting{code: f.codes[0]})
		}
		for i := 0; i < len(f.codes) && !*f.on; i++ {
			st.turnOff(effects[f.codes[i]].clears)
		}
	}
	st.link = d.Link
	return st
}
