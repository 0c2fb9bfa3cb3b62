#include "go_asm.h"
#include "textflag.h"
#include "kernel_arm64.h"

// func placesNEON(text *byte, words int, letter byte, masks *uint64)
TEXT ·placesNEON(SB), NOSPLIT, $0-32
	MOVD  text+0(FP), R1
	MOVD  words+8(FP), R3
	MOVBU letter+16(FP), R5
	MOVD  masks+24(FP), R4
	VDUP  R5, V16.B16
	WEIGHTS

loop:
	VLD1.P 64(R1), [V0.B16, V1.B16, V2.B16, V3.B16]
	VCMEQ  V16.B16, V0.B16, V0.B16
	VCMEQ  V16.B16, V1.B16, V1.B16
	VCMEQ  V16.B16, V2.B16, V2.B16
	VCMEQ  V16.B16, V3.B16, V3.B16
	PACK
	MOVD.P R8, 8(R4)
	SUBS   $1, R3
	BNE    loop
	RET
