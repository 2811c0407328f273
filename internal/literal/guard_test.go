//go:build linux || darwin

package literal

import (
	"bytes"
	"os"
	"strings"
	"syscall"
	"testing"
	"unsafe"

	"github.com/lpcregexp/lpcregexp/internal/testenv"
)

// The page lies between two that fault when they are read.
func TestFindersAtEveryLengthAndAlignmentBesideAGuardPage(t *testing.T) {
	size := os.Getpagesize()
	pages, err := syscall.Mmap(-1, 0, 3*size, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	defer syscall.Munmap(pages)
	page := pages[size : 2*size]
	if err := syscall.Mprotect(page, syscall.PROT_READ|syscall.PROT_WRITE); err != nil {
		t.Fatal(err)
	}
	copy(page, bytes.Repeat([]byte("-"), size))
	var finders []*Finder
	for _, c := range finderCases {
		finders = append(finders, prefilterOf(t, c.pattern).finders.rarest[0])
	}
	gaps := 40
	if testenv.Race {
		gaps = 1
	}
	for length := range 140 {
		for gap := range gaps {
			for _, start := range []int{gap, size - gap - length} {
				s := unsafe.String((*byte)(unsafe.Add(unsafe.Pointer(&page[0]), start)), length)
				checkFinders(t, finders, page, start, start+length, s)
			}
		}
	}
}

// finderCases cover each width, with both kinds of kernel.
var finderCases = []struct{ pattern, needle string }{
	{"Q", "Q"}, {"QZ", "QZ"}, {"[Qq]ZX", "qZX"}, {"QZXJ", "QZXJ"}, {"\x00\x00", "\x00\x00"},
	{"Q|Z", "Z"}, {"QZ|XJ", "XJ"}, {"[0-9][QZ][0-9]", "1Q2"}, {"QZXJ|世界|JXZQ", "JXZQ"}, {"QZXJ|JXZQ", "JXZQ"},
}

// checkFinders puts each needle at each place in s, and also nowhere and half
// outside it. The string s is the bytes of page from start to end.
func checkFinders(t *testing.T, finders []*Finder, page []byte, start, end int, s string) {
	for k, c := range finderCases {
		f := finders[k]
		for at := max(start-len(c.needle), 0); at <= end; at++ {
			n := copy(page[at:], c.needle)
			want, kept := strings.Index(s, c.needle), 0
			if want >= 0 {
				kept = 1
			}
			lines := []string{"", s}
			if f.Index(s) != want || f.indexPlain(s) != want || f.scan(s) != want ||
				f.Keep(lines, []uint16{0, 1}) != kept || keepBy(f.indexPlain, lines, []uint16{0, 1}) != kept {
				t.Fatalf("%q in %q at offset %d of its page: got %d, want %d", c.pattern, s, start, f.Index(s), want)
			}
			copy(page[at:at+n], "----")
		}
	}
}
