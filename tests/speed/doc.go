// Package speed holds the benchmarks that compare one commit with another:
//
//	bash tests/speed/compare 9026ccf
//
// They use only the public API and generate their own text, so that the script can copy
// them into an older commit. Each file needs only text_test.go, and the script leaves out
// a file whose API the older commit lacks. The comparison with other engines is in
// tests/bench.
package speed
