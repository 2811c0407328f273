// Package regexp matches the regular expressions of LPC and its drivers, of Perl,
// of Go, of Lua and of POSIX, with the classic answers and in time linear in the text.
//
//	re := regexp.MustCompile("^(north|south) (.*)")
//	re.FindStringSubmatch("north gate") // ["north gate" "north" "gate"]
//
// The default syntax is LPC's, which is Henry Spencer's of 1986: branches with
// |, the repetitions *, + and ?, groups, ranges, the dot, ^ and $. A backslash
// makes the next character ordinary, so \d is a d. Of the ways to match, the
// earliest start wins, then the leftmost branch and the longest repetition,
// from the outside in. [Options] selects the other syntaxes, and [Hints] spots
// spellings that belong to them. In the [Perl] syntax, lookaround and atomic
// groups take linear time too.
//
// A program that was written for the standard library's regexp wants package std.
//
// Text is UTF-8 and offsets are bytes. A byte that is not valid UTF-8 is one
// character, which only the dot and negated ranges match.
//
// # Two kinds of search
//
// The methods named as in the standard library's regexp behave as they do
// there, and run to the end.
//
// The methods that take a context are for patterns and text that come from
// strangers. They stop within a few milliseconds of the context's end, or at
// one of the limits in [Options], and then return an error: the context's own,
// or an [*Error] with the code [ESPACE]. Giving up is never reported as no match.
// A nil context means [context.Background], so the limits still apply.
//
// # Many lines, many patterns
//
// [Regexp.Filter] and [Regexp.FilterContext] decide a whole slice of lines several times
// faster than a loop can. A [Set] finds which of thousands of patterns match a line.
//
// # Text that arrives in pieces
//
// A [Stream] finds the same matches in a text that is written to it or read from an [io.Reader].
// It gives each as soon as it is final, and holds only the text that a match may still need.
//
// A [Regexp] and a [Set] are safe for concurrent use.
package regexp
