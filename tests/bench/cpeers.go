//go:build cpeers

package main

/*
#cgo pkg-config: libpcre2-8 libhs
#define PCRE2_CODE_UNIT_WIDTH 8
#include <hs.h>
#include <pcre2.h>
#include <stdlib.h>

// Line i is the bytes of text from starts[i] to starts[i+1]. Each loop is here,
// in C, so that cgo's cost is paid once for the array.

static pcre2_code *pcre_compile_jit(const char *pattern, uint32_t flags) {
	int code;
	PCRE2_SIZE offset;
	pcre2_code *re = pcre2_compile((PCRE2_SPTR)pattern, PCRE2_ZERO_TERMINATED, flags, &code, &offset, NULL);
	return re && pcre2_jit_compile(re, PCRE2_JIT_COMPLETE) == 0 ? re : NULL;
}

static int pcre_filter(pcre2_code *re, pcre2_match_data *data, const char *text, const int *starts, int n, int *out) {
	int found = 0;
	for (int i = 0; i < n; i++)
		if (pcre2_jit_match(re, (PCRE2_SPTR)text + starts[i], starts[i+1] - starts[i], 0, 0, data, NULL) >= 0)
			out[found++] = i;
	return found;
}

// None of the searches can match the empty string.
static int pcre_count(pcre2_code *re, pcre2_match_data *data, const char *text, const int *starts, int n) {
	static pcre2_match_context *context;
	if (!context) {
		context = pcre2_match_context_create(NULL);
		pcre2_jit_stack_assign(context, NULL, pcre2_jit_stack_create(1 << 15, 1 << 24, NULL));
		pcre2_set_match_limit(context, UINT32_MAX);
	}
	PCRE2_SIZE *spans = pcre2_get_ovector_pointer(data);
	int found = 0;
	for (int i = 0; i < n; i++)
		for (PCRE2_SIZE from = 0; pcre2_jit_match(re, (PCRE2_SPTR)text + starts[i], starts[i+1] - starts[i], from, 0, data, context) >= 0; from = spans[1])
			found++;
	return found;
}

static int stop(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *hits) {
	return 1;
}

static int count(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *hits) {
	++*(int *)hits;
	return 0;
}

static int hs_filter(hs_database_t *db, hs_scratch_t *scratch, const char *text, const int *starts, int n, int *out) {
	int found = 0;
	for (int i = 0; i < n; i++)
		if (hs_scan(db, text + starts[i], starts[i+1] - starts[i], 0, scratch, stop, NULL) == HS_SCAN_TERMINATED)
			out[found++] = i;
	return found;
}

static int hs_count(hs_database_t *db, hs_scratch_t *scratch, const char *text, const int *starts, int n) {
	int hits = 0;
	for (int i = 0; i < n; i++)
		hs_scan(db, text + starts[i], starts[i+1] - starts[i], 0, scratch, count, &hits);
	return hits;
}
*/
import "C"

import (
	"log"
	"strings"
	"unicode/utf8"
)

// What is allocated in C here lives until the run ends.

func init() {
	cPeers = []peer{{"PCRE2 JIT", preparePCRE}, {"Hyperscan", prepareHyperscan}}
	hyperscanSet = func(patterns, lines []string) func() int {
		db, scratch := compileHyperscan(patterns)
		p := pack(lines)
		return func() int { return int(C.hs_count(db, scratch, p.text, &p.starts[0], C.int(len(lines)))) }
	}
	hyperscanTakes = func(pattern string) bool {
		var info *C.hs_expr_info_t
		var failure *C.hs_compile_error_t
		return C.hs_expression_info(C.CString(pattern), hyperscanFlags(pattern), &info, &failure) == C.HS_SUCCESS
	}
	pcreCount = func(s search, texts []string) func() int {
		var flags C.uint32_t
		if s.Unicode {
			flags = C.PCRE2_UTF | C.PCRE2_UCP
		}
		if s.Fold {
			flags |= C.PCRE2_CASELESS
		}
		re, p, pairs := C.pcre_compile_jit(C.CString(s.Pattern), flags), pack(texts), C.uint32_t(1)
		if re == nil {
			return nil
		}
		if strings.HasSuffix(s.Model, "captures") {
			pairs = 100
		}
		data := C.pcre2_match_data_create_8(pairs, nil)
		return func() int { return int(C.pcre_count(re, data, p.text, &p.starts[0], C.int(len(texts)))) }
	}
	pcreGroups = func(pattern string, lines []string) func() int {
		re, data, p := compilePCRE(pattern), C.pcre2_match_data_create_8(10, nil), pack(lines)
		return func() int { return int(C.pcre_filter(re, data, p.text, &p.starts[0], C.int(len(lines)), &p.out[0])) }
	}
}

// packed is lines as C wants them.
type packed struct {
	lines       []string
	text        *C.char
	starts, out []C.int
}

func pack(lines []string) *packed {
	p := &packed{lines, C.CString(strings.Join(lines, "")), make([]C.int, len(lines)+1), make([]C.int, len(lines)+1)}
	for i, line := range lines {
		p.starts[i+1] = p.starts[i] + C.int(len(line))
	}
	return p
}

func (p *packed) result(found C.int) []string {
	matching := make([]string, found)
	for i := range matching {
		matching[i] = p.lines[p.out[i]]
	}
	return matching
}

// The peers run in their faster byte mode unless the pattern needs UTF-8.
func needsUTF8(pattern string) bool { return len(pattern) != utf8.RuneCountInString(pattern) }

func compilePCRE(pattern string) *C.pcre2_code {
	var flags C.uint32_t
	if needsUTF8(pattern) {
		flags = C.PCRE2_UTF
	}
	re := C.pcre_compile_jit(C.CString(pattern), flags)
	if re == nil {
		log.Fatalf("PCRE2 cannot compile %.80q", pattern)
	}
	return re
}

func preparePCRE(pattern string, lines []string) func() []string {
	re, data, p := compilePCRE(pattern), C.pcre2_match_data_create_8(1, nil), pack(lines)
	return func() []string {
		return p.result(C.pcre_filter(re, data, p.text, &p.starts[0], C.int(len(lines)), &p.out[0]))
	}
}

func prepareHyperscan(pattern string, lines []string) func() []string {
	db, scratch := compileHyperscan([]string{pattern})
	p := pack(lines)
	return func() []string {
		return p.result(C.hs_filter(db, scratch, p.text, &p.starts[0], C.int(len(lines)), &p.out[0]))
	}
}

func hyperscanFlags(pattern string) C.uint {
	flags := C.uint(C.HS_FLAG_SINGLEMATCH | C.HS_FLAG_DOTALL | C.HS_FLAG_ALLOWEMPTY)
	if needsUTF8(pattern) {
		flags |= C.HS_FLAG_UTF8
	}
	return flags
}

func compileHyperscan(patterns []string) (db *C.hs_database_t, scratch *C.hs_scratch_t) {
	texts, flags, ids := make([]*C.char, len(patterns)), make([]C.uint, len(patterns)), make([]C.uint, len(patterns))
	for i, pattern := range patterns {
		texts[i], flags[i], ids[i] = C.CString(pattern), hyperscanFlags(pattern), C.uint(i)
	}
	var failure *C.hs_compile_error_t
	if C.hs_compile_multi(&texts[0], &flags[0], &ids[0], C.uint(len(patterns)), C.HS_MODE_BLOCK, nil, &db, &failure) != C.HS_SUCCESS {
		log.Fatalf("Hyperscan: %s", C.GoString(failure.message))
	}
	if C.hs_alloc_scratch(db, &scratch) != C.HS_SUCCESS {
		log.Fatal("Hyperscan cannot allocate its scratch space")
	}
	return db, scratch
}
