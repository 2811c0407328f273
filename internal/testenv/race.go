//go:build race

package testenv

// Race says that the race detector is on, which slows tests and empties pools.
const Race = true
