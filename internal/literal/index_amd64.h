// The loop of Index. In: the Finder in AX, the string at DI, its length in DX.
// Out: the offset of the first candidate, or -1, in AX.

	SETUP
	MOVQ DI, SI
	SUBQ R10, DX // the number of places
	JLE  none
	CMPQ DX, $64
	JBE  block
	SKIM_SETUP

block:
	SKIM(SI, DX)
	CMPQ  DX, $32
	JBE   tail
	BLOCK(SI)
	TESTL AX, AX
	JNZ   found
	ADDQ  $32, SI
	SUBQ  $32, DX
	JMP   block

	TAIL_AT_PAGE_END(SI, DX)

tail:
	TAIL(SI, DX)
	TESTL AX, AX
	JNZ   found

none:
	MOVQ $-1, AX
	JMP  done

found:
	BSFQ AX, AX
	SUBQ DI, SI
	ADDQ SI, AX

done:
	VZEROUPPER
