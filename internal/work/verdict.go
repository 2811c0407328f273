package work

// A Verdict is an engine's answer to whether there is a match.
type Verdict uint8

const (
	No Verdict = iota
	Yes
	GaveUp // it gave up, and another engine must say
)

// VerdictOf returns Yes or No.
func VerdictOf(found bool) Verdict {
	if found {
		return Yes
	}
	return No
}
