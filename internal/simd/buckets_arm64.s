#include "go_asm.h"
#include "textflag.h"
#include "kernel_arm64.h"

// COLUMN clears the buckets that do not allow the text.
#define COLUMN(text, alive) LOOK_UP(text); VAND text.B16, alive.B16, alive.B16

// func bucketsNEON(b *Buckets, text *byte, from, to int, hits *Hit) int
TEXT ·bucketsNEON(SB), NOSPLIT, $0-48
	MOVD b+0(FP), R0
	MOVD text+8(FP), R1
	MOVD from+16(FP), R2
	MOVD to+24(FP), R3
	MOVD hits+32(FP), R4
	MOVD  Buckets_width(R0), R5
	VMOVI $15, V30.B16
	WEIGHTS

loop:
	PASS_ALL
	EACH_COLUMN(COLUMN)
	VCMTST V0.B16, V0.B16, V0.B16
	VCMTST V1.B16, V1.B16, V1.B16
	VCMTST V2.B16, V2.B16, V2.B16
	VCMTST V3.B16, V3.B16, V3.B16
	RECORD
	MOVD hits+32(FP), R8
	SUB  R8, R4
	LSR  $4, R4
	MOVD R4, ret+40(FP)
	RET
