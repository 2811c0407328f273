//go:build !purego

// The NEON twins of indexPlain. There is one loop, and two ways to test 16 places at once.
//
// A way is two macros. LOAD puts probe i of the Finder at R0 in two registers. TEST
// leaves a byte of its last register not zero where that probe allows the byte that was there.

#include "go_asm.h"
#include "textflag.h"

#define FIELD(i, field) (Finder_probes+i*probe__size+field)

// INDEX searches the R2 bytes at R1, which have at least 16 places, and leaves the first
// candidate, or -1, in R3. Its last block overlaps the one before.
#define INDEX \
	LOAD(0, V16, V17); LOAD(1, V18, V19); LOAD(2, V20, V21); LOAD(3, V22, V23); \
	MOVD FIELD(1, probe_offset)(R0), R8;  \
	MOVD FIELD(2, probe_offset)(R0), R9;  \
	MOVD FIELD(3, probe_offset)(R0), R10; \
	SUB  R10, R2;                         \
	SUB  $16, R2;                         \
	MOVD ZR, R3;                          \
loop:                                     \
	ADD  R1, R3, R4;                      \
	ADD  R8, R4, R5;                      \
	ADD  R9, R4, R6;                      \
	ADD  R10, R4, R7;                     \
	VLD1 (R4), [V0.B16];                  \
	VLD1 (R5), [V1.B16];                  \
	VLD1 (R6), [V2.B16];                  \
	VLD1 (R7), [V3.B16];                  \
	TEST(V16, V17, V0); TEST(V18, V19, V1); TEST(V20, V21, V2); TEST(V22, V23, V3); \
	VAND V1.B16, V0.B16, V0.B16;          \
	VAND V3.B16, V2.B16, V2.B16;          \
	VAND V2.B16, V0.B16, V0.B16;          \
	VMOV V0.D[0], R5;                     \
	VMOV V0.D[1], R6;                     \
	CBNZ R5, found;                       \
	CBNZ R6, foundHigh;                   \
	CMP  R2, R3;                          \
	BEQ  none;                            \
	ADD  $16, R3;                         \
	CMP  R2, R3;                          \
	CSEL GT, R2, R3, R3;                  \
	B    loop;                            \
none:                                     \
	MOVD $-1, R3;                         \
	B    done;                            \
foundHigh:                                \
	ADD  $8, R3;                          \
	MOVD R6, R5;                          \
found:                                    \
	RBIT R5, R5;                          \
	CLZ  R5, R5;                          \
	ADD  R5>>3, R3;                       \
done:

// Comparing: each byte, with some bits ignored, has one value.

#define LOAD(i, ignore, value) \
	MOVBU FIELD(i, probe_ignore)(R0), R4; \
	MOVBU FIELD(i, probe_value)(R0), R5;  \
	VDUP  R4, ignore.B16;                 \
	VDUP  R5, value.B16

#define TEST(ignore, value, bytes) \
	VORR  ignore.B16, bytes.B16, bytes.B16; \
	VCMEQ value.B16, bytes.B16, bytes.B16

// func indexExact(f *Finder, s string) int
TEXT ·indexExact(SB), NOSPLIT, $0-32
	MOVD f+0(FP), R0
	MOVD s_base+8(FP), R1
	MOVD s_len+16(FP), R2
	INDEX
	MOVD R3, ret+24(FP)
	RET

#undef LOAD
#undef TEST

// Tables: each half of each byte looks up the buckets that allow it.

#define LOAD(i, low, high) \
	ADD  $FIELD(i, probe_low), R0, R4; \
	VLD1 (R4), [low.B16, high.B16]

#define TEST(low, high, bytes) \
	VUSHR $4, bytes.B16, V4.B16;           \
	VAND  V7.B16, bytes.B16, bytes.B16;    \
	VTBL  bytes.B16, [low.B16], bytes.B16; \
	VTBL  V4.B16, [high.B16], V4.B16;      \
	VAND  V4.B16, bytes.B16, bytes.B16

// func indexTables(f *Finder, s string) int
TEXT ·indexTables(SB), NOSPLIT, $0-32
	MOVD  f+0(FP), R0
	MOVD  s_base+8(FP), R1
	MOVD  s_len+16(FP), R2
	VMOVI $15, V7.B16
	INDEX
	MOVD  R3, ret+24(FP)
	RET
