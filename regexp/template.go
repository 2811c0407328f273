package regexp

import (
	"context"
	"fmt"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp/internal/work"
)

// A template is the parts of a replacement, in order.
type template struct {
	parts []templatePart
	fixed int64   // bytes of literal text
	uses  [10]int // how often each group is inserted
}

// A templatePart is literal text, and then a group unless that is noGroup.
type templatePart struct {
	text  string
	group int
}

const noGroup = -1

// parseTemplate reads Spencer's notation. As in his regsub, a backslash before
// anything but a digit, & or another backslash is itself.
func (re *Regexp) parseTemplate(ctx context.Context, text string, groups int) (*template, error) {
	var meter work.Meter
	meter.Watch(ctx)
	t := new(template)
	var literal strings.Builder
	endPart := func(group int) {
		t.parts = append(t.parts, templatePart{literal.String(), group})
		t.fixed += int64(literal.Len())
		if literal.Reset(); group != noGroup {
			t.uses[group]++
		}
	}
	for i := 0; i < len(text) && meter.Spend(2); i++ {
		escaped := byte(0)
		if text[i] == '\\' && i+1 < len(text) {
			escaped = text[i+1]
		}
		switch {
		case text[i] == '&':
			endPart(0)
		case '0' <= escaped && escaped <= '9':
			group := int(escaped - '0')
			if group > groups {
				return nil, &Error{Code: ESUBREG, Pattern: re.expr,
					cause: fmt.Sprintf("the template uses group %d, which the pattern does not have", group)}
			}
			endPart(group)
			i++
		case escaped == '&' || escaped == '\\':
			literal.WriteByte(escaped)
			i++
		default:
			literal.WriteByte(text[i])
		}
	}
	endPart(noGroup)
	return t, meter.Err()
}

func (t *template) usesGroups() bool { return t.uses != [10]int{t.uses[0]} }

// size returns the length of what the template gives for a match.
func (t *template) size(spans []int) int64 {
	size := t.fixed
	for group, count := range t.uses {
		if count > 0 {
			size += int64(count) * int64(spans[2*group+1]-spans[2*group])
		}
	}
	return size
}

// expand writes what the template gives for a match of s.
func (t *template) expand(out *strings.Builder, s string, spans []int, meter *work.Meter) {
	for i := 0; i < len(t.parts) && meter.Spend(1); i++ {
		part := &t.parts[i]
		if write(out, part.text, meter); part.group != noGroup {
			write(out, cutString(s, spans[2*part.group:]), meter)
		}
	}
}
