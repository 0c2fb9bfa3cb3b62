#include "go_asm.h"
#include "textflag.h"
#include "kernel_arm64.h"

// COLUMN clears the buckets that do not allow the text. V16 and V17 are the column's tables, and
// V30 masks a half byte.
#define COLUMN(text, alive) \
	VUSHR $4, text.B16, V18.B16;         \
	VAND  V30.B16, text.B16, text.B16;   \
	VTBL  text.B16, [V16.B16], text.B16; \
	VTBL  V18.B16, [V17.B16], V18.B16;   \
	VAND  V18.B16, text.B16, text.B16;   \
	VAND  text.B16, alive.B16, alive.B16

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
	MOVD $0, R6
	ADD  $Buckets_columns, R0, R10

column:
	MOVD Column_Offset(R10), R8
	LOAD
	ADD  $Column_low, R10, R9
	VLD1 (R9), [V16.B16, V17.B16] // high follows low
	COLUMN(V4, V0)
	COLUMN(V5, V1)
	COLUMN(V6, V2)
	COLUMN(V7, V3)
	ADD  $Column__size, R10
	ADD  $1, R6
	CMP  R5, R6
	BLT  column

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
