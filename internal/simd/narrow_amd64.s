#include "go_asm.h"
#include "textflag.h"

// ROTATED loads 16 units and turns each so that its high byte is on top. X6 and X7 are the counts.
#define ROTATED(address, units) \
	VMOVDQU address, units;   \
	VPSLLW  X6, units, Y2;    \
	VPSRLW  X7, units, units; \
	VPOR    Y2, units, units

// func narrowAVX2(out, units *byte, count int, high uint) int
TEXT ·narrowAVX2(SB), NOSPLIT, $0-40
	MOVQ out+0(FP), DI
	MOVQ units+8(FP), SI
	MOVQ count+16(FP), BX
	MOVQ high+24(FP), DX

	// Shift left by 8 and right by 8 if the high byte is first, or else by 16 and 0.
	LEAQ  8(DX*8), CX
	VMOVQ CX, X6
	NEGQ  CX
	ADDQ  $16, CX
	VMOVQ CX, X7
	MOVL  $0x00ff00ff, CX
	VMOVQ CX, X5
	VPBROADCASTD X5, Y5
	XORL  AX, AX

loop:
	PREFETCHT0 4096(SI)(AX*2)
	ROTATED((SI)(AX*2), Y0)
	ROTATED(32(SI)(AX*2), Y1)
	VPMINUW   Y5, Y0, Y0
	VPMINUW   Y5, Y1, Y1
	VPACKUSWB Y1, Y0, Y0
	VPERMQ    $0xd8, Y0, Y0
	VMOVDQU   Y0, (DI)(AX*1)
	VPMOVMSKB Y0, DX
	TESTL     DX, DX
	JNZ       found
	ADDQ      $const_narrowLanes, AX
	CMPQ      AX, BX
	JLT       loop
	JMP       done

found:
	BSFL DX, DX
	ADDQ DX, AX

done:
	MOVQ AX, ret+32(FP)
	VZEROUPPER
	RET
