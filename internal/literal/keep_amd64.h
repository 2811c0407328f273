// The loop of Keep. In: the Finder in AX, the lines at R11, the picks at R12,
// their number in R13. Out: the end of the picks that are kept, in DI.
//
// No branch depends on what is found, so finding costs no misprediction.

	SETUP
	MOVQ R12, DI
	LEAQ (R12)(R13*2), R13
	JMP  more

	TAIL_AT_PAGE_END(SI, DX)

line:
	MOVWLZX (R12), AX
	ADDQ    $2, R12
	MOVW    AX, (DI)
	SHLL    $4, AX
	MOVQ    (R11)(AX*1), SI
	MOVQ    8(R11)(AX*1), DX
	XORL    BX, BX           // all the candidates so far
	SUBQ    R10, DX          // the number of places
	JLE     more
	CMPQ    DX, $32
	JBE     tail

block:
	BLOCK(SI)
	ORL  AX, BX
	ADDQ $32, SI
	SUBQ $32, DX
	CMPQ DX, $32
	JA   block

tail:
	TAIL(SI, DX)
	XORL  CX, CX
	ORL   AX, BX
	SETNE CX
	LEAQ  (DI)(CX*2), DI

more:
	CMPQ R12, R13
	JB   line
	VZEROUPPER
