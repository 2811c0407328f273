package core

import "github.com/lpcregexp/lpcregexp/internal/engine"

// This file is the efuns that divide a text. Each fills parts, which must be new.

// Explode is regexplode.
func (l Library) Explode(parts *Parts, text, pattern string, flags int) error {
	re, err := l.CompileWithFlags(pattern, flags)
	if err != nil {
		return err
	}
	ldmud := l.Config().LDMud
	parts.text = text
	sc, rest := re.Scan(l.limits, text, &Query{Want: engine.Span, Adjacent: ldmud}), 0
	for sc.Next() {
		start, end := sc.w.Spans[0], sc.w.Spans[1]
		parts.add(rest, start, 0)
		if flags&REOmitDelim == 0 {
			parts.add(start, end, 0)
		}
		if rest = end; parts.Len() >= l.MaxParts() {
			return l.ResultTooLarge()
		}
		if ldmud && sc.From() >= len(text) { // it does not search again when no text is left
			break
		}
	}
	parts.add(rest, len(text), 0)
	return sc.Close()
}

// Assoc is reg_assoc. The token of a match is the 1-based number of its pattern.
func (l Library) Assoc(parts *Parts, text string, patterns []string, opt *Options) error {
	set, err := l.CompileSet(patterns, opt)
	if err != nil {
		return err
	}
	parts.text = text
	rest := 0
	if text != "" {
		sc := set.Scan(l.limits, text, Query{View: View{Rest: true}, Adjacent: true})
		for more := true; more && sc.Next(); more = sc.From() < len(text) {
			if 2*(parts.Len()+3) > l.MaxParts() {
				return l.ResultTooLarge()
			}
			start, end := sc.w.Spans[0], sc.w.Spans[1]
			parts.add(rest, start, 0)
			parts.add(start, end, sc.Index()+1)
			rest = end
		}
		err = sc.Close()
	}
	parts.add(rest, len(text), 0)
	return err
}

// MaxParts returns how many elements the arrays of a result may have.
func (l Library) MaxParts() int { return l.Settings().MaxResult / PartBytes }

// ResultTooLarge returns the error for a result that is past MaxResult.
func (l Library) ResultTooLarge() error {
	return TooLarge("the result would have", l.Settings().MaxResult, "MaxResult")
}
