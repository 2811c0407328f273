package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/lpcregexp/lpcregexp/mudlib/trigger"
)

// This file turns a terminal's style into colours for the page.

// A look is a terminal's style, with its colours as CSS writes them. "" is the default.
type look struct {
	Colour     string `json:"colour,omitempty"`
	Background string `json:"background,omitempty"`
	Attributes string `json:"attributes,omitempty"` // such as "bold underline"
}

// An rgb is a colour, written as 0xRRGGBB.
type rgb int

// The sixteen basic colours. Text must be light enough for the dark box, and a background dark enough for that text.
var (
	textColours = [16]rgb{
		0x000000, 0xf0605a, 0x52c46a, 0xe0b840, 0x5c9cf5, 0xd278e0, 0x45c4d0, 0xd4d7db,
		0x828a95, 0xff8a84, 0x80e894, 0xffe070, 0x8fbdff, 0xf0a0fa, 0x7ae8f2, 0xffffff,
	}
	backgroundColours = [16]rgb{
		0x000000, 0x8f1d18, 0x14602a, 0x6e5400, 0x1a3a9c, 0x752485, 0x0a5d66, 0xd4d7db,
		0x4a4f57, 0xff8a84, 0x80e894, 0xffe070, 0x8fbdff, 0xf0a0fa, 0x7ae8f2, 0xffffff,
	}
)

// These two are also in the style sheet.
const (
	defaultText       rgb = 0xd4d7db
	defaultBackground rgb = 0x101214
)

// minContrast is a little above the 4.5 that WCAG asks for, since the tint of a group lies over the background.
const minContrast = 5

func lookOf(s trigger.Style) (l look) {
	text, isExact := colourOf(s.Foreground, &textColours, defaultText)
	backgrounds := &backgroundColours
	if text == 0 { // black text needs the light shades
		backgrounds = &textColours
	}
	background, _ := colourOf(s.Background, backgrounds, defaultBackground)
	if s.Reverse {
		text, background = background, text
	}
	if s.Faint {
		text = text.towards(background, 0.4)
	}
	if !isExact { // the shade of a basic colour is the terminal's choice
		text = text.legibleOn(background)
	}
	if text != defaultText {
		l.Colour = text.String()
	}
	if background != defaultBackground {
		l.Background = background.String()
	}
	var names []string
	for i, on := range []bool{s.Bold, s.Italic, s.Underline} {
		if on {
			names = append(names, []string{"bold", "italic", "underline"}[i])
		}
	}
	l.Attributes = strings.Join(names, " ")
	return l
}

// colourOf reads SGR parameters such as "31" or "38;5;208". It also reports whether they say exactly which colour they mean.
func colourOf(sgr string, basic *[16]rgb, otherwise rgb) (c rgb, isExact bool) {
	var n []int
	for _, field := range strings.FieldsFunc(sgr, func(c rune) bool { return c == ';' || c == ':' }) {
		number, _ := strconv.Atoi(field)
		n = append(n, min(number, 255))
	}
	switch {
	case len(n) == 1:
		return basic[n[0]%10+n[0]/90*8], false
	case len(n) >= 5:
		return mix(n[len(n)-3], n[len(n)-2], n[len(n)-1]), true
	case len(n) != 3:
		return otherwise, false
	case n[2] < 16:
		return basic[n[2]], false
	case n[2] < 232: // a cube of six levels each of red, green and blue
		level := []int{0, 95, 135, 175, 215, 255}
		return mix(level[(n[2]-16)/36], level[(n[2]-16)/6%6], level[(n[2]-16)%6]), true
	}
	grey := 8 + 10*(n[2]-232)
	return mix(grey, grey, grey), true
}

func mix(red, green, blue int) rgb { return rgb(red<<16 | green<<8 | blue) }

func (c rgb) String() string { return fmt.Sprintf("#%06x", int(c)) }

// channel returns the red, the green or the blue for 0, 1 or 2.
func (c rgb) channel(i int) float64 { return float64(c >> (16 - 8*i) & 255) }

// towards returns the colour that lies a part of the way to another.
func (c rgb) towards(other rgb, part float64) rgb {
	between := func(i int) int { return int(math.Round(c.channel(i) + part*(other.channel(i)-c.channel(i)))) }
	return mix(between(0), between(1), between(2))
}

// legibleOn lightens or darkens a colour until it has minContrast with a background, or is white or black.
func (c rgb) legibleOn(background rgb) rgb {
	extreme := rgb(0xffffff)
	if contrast(0, background) > contrast(extreme, background) {
		extreme = 0
	}
	for part := 0.0; part < 1; part += 0.05 {
		if shade := c.towards(extreme, part); contrast(shade, background) >= minContrast {
			return shade
		}
	}
	return extreme
}

// contrast returns WCAG's ratio, which is from 1 to 21.
func contrast(a, b rgb) float64 {
	x, y := a.luminance()+0.05, b.luminance()+0.05
	return max(x/y, y/x)
}

func (c rgb) luminance() (sum float64) {
	for i, weight := range []float64{0.2126, 0.7152, 0.0722} {
		level := c.channel(i) / 255
		if level > 0.04045 {
			sum += weight * math.Pow((level+0.055)/1.055, 2.4)
		} else {
			sum += weight * level / 12.92
		}
	}
	return sum
}
