//go:build !purego

// The AVX2 twins of indexPlain and keepBy. There are two loops, in the two
// headers, and two ways to test 32 places at once, here.
//
// A way is three macros. SETUP loads the probes of the Finder at AX into Y8 to
// Y15. BLOCK(p) sets bit i of AX if the place p+i is a candidate; it reads 32
// bytes from each of p, p+R8, p+R9 and p+R10, where R10 is the width less one.
// SKIM(p, n) may take the n places at p 64 at a time, and go to found with a
// bit of AX set for each candidate. Comparing does so. If the Finder skims, it
// first tests just the two rarest probes, which SKIM_SETUP loads into Y4 to Y7,
// with their offsets in R11 and R12.

#include "go_asm.h"
#include "textflag.h"

#define PROBE(i, field) (Finder_probes+i*probe__size+field)(AX)

#define OFFSETS \
	MOVQ PROBE(1, probe_offset), R8; \
	MOVQ PROBE(2, probe_offset), R9; \
	MOVQ PROBE(3, probe_offset), R10

// The last block of a string has n places, from 1 to 32. TAIL reads on past
// the string's end, which cannot fault within one page, and masks what it finds
// there. Near a page's end it reads the block that ends with the string instead.
#define TAIL(p, n) \
	MOVL  $32, CX;            \
	SUBL  n, CX;              \
	MOVL  p, AX;              \
	ANDL  $4095, AX;          \
	CMPL  AX, $(4096-32-3);   \
	JA    pageEnd;            \
	BLOCK(p);                 \
	SHLL  CX, AX;             \
tailDone:                     \
	SHRL  CX, AX

#define TAIL_AT_PAGE_END(p, n) \
pageEnd:                      \
	LEAQ  -32(p)(n*1), n;     \
	BLOCK(n);                 \
	JMP   tailDone

// Comparing: each byte, with some bits ignored, has one value.

#define LOAD(i, ignore, value) \
	VPBROADCASTB PROBE(i, probe_ignore), ignore; \
	VPBROADCASTB PROBE(i, probe_value), value

#define SETUP OFFSETS; LOAD(0, Y8, Y9); LOAD(1, Y10, Y11); LOAD(2, Y12, Y13); LOAD(3, Y14, Y15)

#define TEST(bytes, ignore, value, result) \
	VPOR     bytes, ignore, result; \
	VPCMPEQB result, value, result

#define TEST_ALL(p) \
	TEST((p), Y8, Y9, Y0);          \
	TEST((p)(R8*1), Y10, Y11, Y1);  \
	TEST((p)(R9*1), Y12, Y13, Y2);  \
	TEST((p)(R10*1), Y14, Y15, Y3); \
	VPAND Y1, Y0, Y0;               \
	VPAND Y3, Y2, Y2;               \
	VPAND Y2, Y0, Y0

#define BLOCK(p) TEST_ALL(p); VPMOVMSKB Y0, AX

#define RAREST(i, field) (Finder_rarest+i*probe__size+field)(AX)

#define SKIM_SETUP \
	VPBROADCASTB RAREST(0, probe_ignore), Y4; \
	VPBROADCASTB RAREST(0, probe_value), Y5;  \
	VPBROADCASTB RAREST(1, probe_ignore), Y6; \
	VPBROADCASTB RAREST(1, probe_value), Y7;  \
	MOVQ         RAREST(0, probe_offset), R11; \
	MOVQ         RAREST(1, probe_offset), R12; \
	MOVBLZX      Finder_skims(AX), R13

#define SKIM(p, n) \
	JMP       skim;                   \
skimOn:                             \
	ADDQ      $64, p;                 \
	SUBQ      $64, n;                 \
skim:                               \
	CMPQ      n, $64;                 \
	JBE       skimmed;                \
	TESTL     R13, R13;               \
	JZ        testAll;                \
	TEST((p)(R11*1), Y4, Y5, Y0);     \
	TEST(32(p)(R11*1), Y4, Y5, Y1);   \
	TEST((p)(R12*1), Y6, Y7, Y2);     \
	TEST(32(p)(R12*1), Y6, Y7, Y3);   \
	VPAND     Y2, Y0, Y0;             \
	VPAND     Y3, Y1, Y1;             \
	VPOR      Y1, Y0, Y0;             \
	VPMOVMSKB Y0, AX;                 \
	TESTL     AX, AX;                 \
	JZ        skimOn;                 \
testAll:                            \
	LEAQ      32(p), BX;              \
	BLOCK(BX);                        \
	MOVQ      AX, BX;                 \
	SHLQ      $32, BX;                \
	BLOCK(p);                         \
	ORQ       BX, AX;                 \
	JZ        skimOn;                 \
	JMP       found;                  \
skimmed:

// func indexExact(f *Finder, s string) int
TEXT ·indexExact(SB), NOSPLIT, $0-32
	MOVQ f+0(FP), AX
	MOVQ s_base+8(FP), DI
	MOVQ s_len+16(FP), DX
#include "index_amd64.h"
	MOVQ AX, ret+24(FP)
	RET

// func keepExact(f *Finder, lines []string, picks []uint16) int
TEXT ·keepExact(SB), NOSPLIT, $0-64
	MOVQ f+0(FP), AX
	MOVQ lines_base+8(FP), R11
	MOVQ picks_base+32(FP), R12
	MOVQ picks_len+40(FP), R13
#include "keep_amd64.h"
	SUBQ picks_base+32(FP), DI
	SHRQ $1, DI
	MOVQ DI, ret+56(FP)
	RET

#undef LOAD
#undef SETUP
#undef TEST
#undef BLOCK
#undef SKIM
#undef SKIM_SETUP

// Tables: each half of each byte looks up the buckets that allow it.

#define LOAD(i, low, high) \
	VBROADCASTI128 PROBE(i, probe_low), low; \
	VBROADCASTI128 PROBE(i, probe_high), high

#define SETUP \
	OFFSETS; LOAD(0, Y8, Y9); LOAD(1, Y10, Y11); LOAD(2, Y12, Y13); LOAD(3, Y14, Y15); \
	MOVL         $15, AX; \
	VMOVD        AX, X7;  \
	VPBROADCASTB X7, Y7;  \
	VPXOR        Y6, Y6, Y6

#define TEST(bytes, low, high, result) \
	VMOVDQU bytes, result;       \
	VPSRLW  $4, result, Y4;      \
	VPAND   Y7, result, result;  \
	VPAND   Y7, Y4, Y4;          \
	VPSHUFB result, low, result; \
	VPSHUFB Y4, high, Y4;        \
	VPAND   Y4, result, result

#define BLOCK(p) TEST_ALL(p); VPCMPEQB Y6, Y0, Y0; VPMOVMSKB Y0, AX; NOTL AX

#define SKIM_SETUP
#define SKIM(p, n)

// func indexTables(f *Finder, s string) int
TEXT ·indexTables(SB), NOSPLIT, $0-32
	MOVQ f+0(FP), AX
	MOVQ s_base+8(FP), DI
	MOVQ s_len+16(FP), DX
#include "index_amd64.h"
	MOVQ AX, ret+24(FP)
	RET

// func keepTables(f *Finder, lines []string, picks []uint16) int
TEXT ·keepTables(SB), NOSPLIT, $0-64
	MOVQ f+0(FP), AX
	MOVQ lines_base+8(FP), R11
	MOVQ picks_base+32(FP), R12
	MOVQ picks_len+40(FP), R13
#include "keep_amd64.h"
	SUBQ picks_base+32(FP), DI
	SHRQ $1, DI
	MOVQ DI, ret+56(FP)
	RET
