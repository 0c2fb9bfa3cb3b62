#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"

// func asciiAVX2(text *byte, size int) int
TEXT ·asciiAVX2(SB), NOSPLIT, $0-24
	MOVQ text+0(FP), R8
	MOVQ size+8(FP), BX
	XORL AX, AX

loop:
	FETCH_AHEAD
	VMOVDQU   (R8)(AX*1), Y0
	VPOR      32(R8)(AX*1), Y0, Y0
	VPMOVMSKB Y0, DX
	TESTL     DX, DX
	JNZ       done
	ADDQ      $const_Lanes, AX
	CMPQ      AX, BX
	JLT       loop

done:
	MOVQ AX, ret+16(FP)
	VZEROUPPER
	RET
