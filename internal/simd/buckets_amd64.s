#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"

// COLUMN512 clears, in each byte of Z0, the buckets that do not allow the text.
#define COLUMN512(i, text, low, high) LOOK_UP512(text, low, high); VPTERNLOGQ $0x80, Z1, Z2, Z0

// func bucketsAVX512(b *Buckets, text *byte, from, to int, hits *Hit) int
TEXT ·bucketsAVX512(SB), NOSPLIT, $0-48
	MOVQ b+0(FP), SI
	MOVQ text+8(FP), DX
	MOVQ from+16(FP), AX
	MOVQ to+24(FP), BX
	MOVQ hits+32(FP), DI
	MOVQ Buckets_width(SI), CX
	OFFSETS(Buckets_columns+Column_Offset, Column__size)
	ALL_TABLES512
	VPTERNLOGQ $0xff, Z6, Z6, Z6

loop:
	FETCH_AHEAD
	VMOVDQA64 Z6, Z0
	EACH_COLUMN(COLUMN512)

record:
	VPTESTMB Z0, Z0, K1
	KMOVQ    K1, DX
	RECORD
	SUBQ hits+32(FP), DI
	SHRQ $4, DI
	MOVQ DI, ret+40(FP)
	VZEROUPPER
	RET

// COLUMN256 does the same in Y0 and Y1.
#define COLUMN256(i, text, low, high) \
	VBROADCASTI128 LOW(i), Y4;  \
	VBROADCASTI128 HIGH(i), Y5; \
	LOOK_UP256((text)(AX*1));   \
	VPAND          Y2, Y0, Y0;  \
	LOOK_UP256(32(text)(AX*1)); \
	VPAND          Y2, Y1, Y1

// func bucketsAVX2(b *Buckets, text *byte, from, to int, hits *Hit) int
TEXT ·bucketsAVX2(SB), NOSPLIT, $0-48
	MOVQ b+0(FP), SI
	MOVQ text+8(FP), DX
	MOVQ from+16(FP), AX
	MOVQ to+24(FP), BX
	MOVQ hits+32(FP), DI
	OFFSETS(Buckets_columns+Column_Offset, Column__size)
	CONSTANTS256

loop:
	FETCH_AHEAD
	MOVQ     Buckets_width(SI), CX // recording a hit overwrites it
	VPCMPEQB Y0, Y0, Y0
	VPCMPEQB Y1, Y1, Y1
	EACH_COLUMN(COLUMN256)

record:
	VPCMPEQB Y6, Y0, Y0
	VPCMPEQB Y6, Y1, Y1
	RECORD_FAILED256
	SUBQ hits+32(FP), DI
	SHRQ $4, DI
	MOVQ DI, ret+40(FP)
	VZEROUPPER
	RET
