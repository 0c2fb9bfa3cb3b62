#include "go_asm.h"
#include "textflag.h"

// func placesAVX2(text *byte, words int, letter byte, masks *uint64)
TEXT ·placesAVX2(SB), NOSPLIT, $0-32
	MOVQ         text+0(FP), SI
	MOVQ         words+8(FP), CX
	MOVBLZX      letter+16(FP), AX
	MOVQ         masks+24(FP), DI
	VMOVD        AX, X0
	VPBROADCASTB X0, Y0

loop:
	VPCMPEQB  (SI), Y0, Y1
	VPCMPEQB  32(SI), Y0, Y2
	VPMOVMSKB Y1, AX
	VPMOVMSKB Y2, DX
	SHLQ      $32, DX
	ORQ       DX, AX
	MOVQ      AX, (DI)
	ADDQ      $const_Lanes, SI
	ADDQ      $8, DI
	DECQ      CX
	JNZ       loop
	VZEROUPPER
	RET
