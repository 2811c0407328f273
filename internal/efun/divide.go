package efun

import (
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/engine"
)

// This file is the efuns that divide a text. Each fills parts, which must be new.

// Explode is regexplode.
func (l Library) Explode(parts *core.Parts, text, pattern string, flags int) error {
	re, err := l.CompileWithFlags(pattern, flags)
	if err != nil {
		return err
	}
	ldmud := l.Config().LDMud
	parts.Start(text)
	sc := re.Scan(l.limits, text, &core.Query{Want: engine.Span, Adjacent: ldmud})
	rest := 0
	for sc.Next() {
		start, end := sc.Span()
		parts.Add(rest, start, 0)
		if flags&REOmitDelim == 0 {
			parts.Add(start, end, 0)
		}
		rest = end
		if parts.Len() >= l.MaxParts() {
			return l.ResultTooLarge()
		}
		if ldmud && sc.From() >= len(text) { // it does not search again when no text is left
			break
		}
	}
	parts.Add(rest, len(text), 0)
	return sc.Close()
}

// Assoc is reg_assoc. The token of a match is the 1-based number of its pattern.
func (l Library) Assoc(parts *core.Parts, text string, patterns []string, opt *core.Options) error {
	set, err := l.CompileSet(patterns, opt)
	if err != nil {
		return err
	}
	parts.Start(text)
	rest := 0
	if text != "" {
		sc := set.Scan(l.limits, text, core.Query{View: core.View{Rest: true}, Adjacent: true})
		for more := true; more && sc.Next(); more = sc.From() < len(text) {
			if 2*(parts.Len()+3) > l.MaxParts() {
				return l.ResultTooLarge()
			}
			start, end := sc.Span()
			parts.Add(rest, start, 0)
			parts.Add(start, end, sc.Index()+1)
			rest = end
		}
		err = sc.Close()
	}
	parts.Add(rest, len(text), 0)
	return err
}

// MaxParts returns how many elements the arrays of a result may have.
func (l Library) MaxParts() int { return l.Settings().MaxResult / core.PartBytes }

// ResultTooLarge returns the error for a result that is past MaxResult.
func (l Library) ResultTooLarge() error {
	return core.TooLarge("the result would have", l.Settings().MaxResult, "MaxResult")
}
