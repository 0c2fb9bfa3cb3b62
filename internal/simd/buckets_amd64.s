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
#define COLUMN256(i, text, LOOK_UP) \
	VBROADCASTI128 LOW(i), Y4;  \
	VBROADCASTI128 HIGH(i), Y5; \
	LOOK_UP((text)(AX*1));      \
	VPAND          Y2, Y0, Y0;  \
	LOOK_UP(32(text)(AX*1));    \
	VPAND          Y2, Y1, Y1

// BUCKETS256 is the body of a kernel whose columns are tested by COLUMN. It loads the width each
// time round, since recording a hit overwrites it.
#define BUCKETS256(COLUMN) \
	OFFSETS(Buckets_columns+Column_Offset, Column__size); \
	CONSTANTS256;                    \
loop:                                    \
	FETCH_AHEAD;                     \
	MOVQ     Buckets_width(SI), CX;  \
	VPCMPEQB Y0, Y0, Y0;             \
	VPCMPEQB Y1, Y1, Y1;             \
	EACH_COLUMN(COLUMN);             \
record:                                  \
	VPCMPEQB Y6, Y0, Y0;             \
	VPCMPEQB Y6, Y1, Y1;             \
	RECORD_FAILED256

// LOOK_UP_ASCII is LOOK_UP256 for a column that allows only ASCII. A shuffle gives zero for a byte
// over 127 and takes the low half of any other, so the byte needs no mask.
#define LOOK_UP_ASCII(address) \
	VMOVDQU address, Y2; \
	VPSRLW  $4, Y2, Y3;  \
	VPAND   Y7, Y3, Y3;  \
	VPSHUFB Y2, Y4, Y2;  \
	VPSHUFB Y3, Y5, Y3;  \
	VPAND   Y2, Y3, Y2

#define ANY_COLUMN(i, text, low, high) COLUMN256(i, text, LOOK_UP256)
#define ASCII_COLUMN(i, text, low, high) COLUMN256(i, text, LOOK_UP_ASCII)

// func bucketsAVX2(b *Buckets, text *byte, from, to int, hits *Hit) int
TEXT ·bucketsAVX2(SB), NOSPLIT, $0-48
	MOVQ b+0(FP), SI
	MOVQ text+8(FP), DX
	MOVQ from+16(FP), AX
	MOVQ to+24(FP), BX
	MOVQ hits+32(FP), DI
	BUCKETS256(ANY_COLUMN)
	SUBQ hits+32(FP), DI
	SHRQ $4, DI
	MOVQ DI, ret+40(FP)
	VZEROUPPER
	RET

// func asciiBucketsAVX2(b *Buckets, text *byte, from, to int, hits *Hit) int
TEXT ·asciiBucketsAVX2(SB), NOSPLIT, $0-48
	MOVQ b+0(FP), SI
	MOVQ text+8(FP), DX
	MOVQ from+16(FP), AX
	MOVQ to+24(FP), BX
	MOVQ hits+32(FP), DI
	BUCKETS256(ASCII_COLUMN)
	SUBQ hits+32(FP), DI
	SHRQ $4, DI
	MOVQ DI, ret+40(FP)
	VZEROUPPER
	RET
