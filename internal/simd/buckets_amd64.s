#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"

#define LOW(i) (Buckets_columns+i*Column__size+Column_low)(SI)
#define HIGH(i) (Buckets_columns+i*Column__size+Column_high)(SI)

#define TABLES512(i, low, high) VBROADCASTI32X4 LOW(i), low; VBROADCASTI32X4 HIGH(i), high

// COLUMN512 clears, in each byte of Z0, the buckets that do not allow the text. Z7 masks a half byte.
#define COLUMN512(text, low, high) \
	VMOVDQU64  (text)(AX*1), Z1; \
	VPSRLW     $4, Z1, Z2;       \
	VPANDQ     Z7, Z1, Z1;       \
	VPANDQ     Z7, Z2, Z2;       \
	VPSHUFB    Z1, low, Z1;      \
	VPSHUFB    Z2, high, Z2;     \
	VPTERNLOGQ $0x80, Z1, Z2, Z0

// func bucketsAVX512(b *Buckets, text *byte, from, to int, hits *Hit) int
TEXT ·bucketsAVX512(SB), NOSPLIT, $0-48
	MOVQ b+0(FP), SI
	MOVQ text+8(FP), DX
	MOVQ from+16(FP), AX
	MOVQ to+24(FP), BX
	MOVQ hits+32(FP), DI
	MOVQ Buckets_width(SI), CX
	OFFSETS(Buckets_columns+Column_Offset, Column__size)
	TABLES512(0, Z16, Z17)
	TABLES512(1, Z18, Z19)
	TABLES512(2, Z20, Z21)
	TABLES512(3, Z22, Z23)
	TABLES512(4, Z24, Z25)
	TABLES512(5, Z26, Z27)
	TABLES512(6, Z28, Z29)
	TABLES512(7, Z30, Z31)
	MOVL         $0x0f, DX
	VPBROADCASTB DX, Z7
	VPTERNLOGQ   $0xff, Z6, Z6, Z6

loop:
	FETCH_AHEAD
	VMOVDQA64 Z6, Z0
	COLUMN512(R8, Z16, Z17)
	COLUMN512(R9, Z18, Z19)
	STOP_AT(2)
	COLUMN512(R10, Z20, Z21)
	STOP_AT(3)
	COLUMN512(R11, Z22, Z23)
	STOP_AT(4)
	COLUMN512(R12, Z24, Z25)
	STOP_AT(5)
	COLUMN512(R13, Z26, Z27)
	STOP_AT(6)
	COLUMN512(R14, Z28, Z29)
	COLUMN512(R15, Z30, Z31)

record:
	VPTESTMB Z0, Z0, K1
	KMOVQ    K1, DX
	RECORD
	SUBQ hits+32(FP), DI
	SHRQ $4, DI
	MOVQ DI, ret+40(FP)
	VZEROUPPER
	RET

// HALF256 does the same for 32 alignments, with the column's tables in Y4 and Y5.
#define HALF256(address, alive) \
	VMOVDQU address, Y2;      \
	VPSRLW  $4, Y2, Y3;       \
	VPAND   Y7, Y2, Y2;       \
	VPAND   Y7, Y3, Y3;       \
	VPSHUFB Y2, Y4, Y2;       \
	VPSHUFB Y3, Y5, Y3;       \
	VPAND   Y2, Y3, Y2;       \
	VPAND   Y2, alive, alive

#define COLUMN256(i, text) \
	VBROADCASTI128 LOW(i), Y4;  \
	VBROADCASTI128 HIGH(i), Y5; \
	HALF256((text)(AX*1), Y0);  \
	HALF256(32(text)(AX*1), Y1)

// func bucketsAVX2(b *Buckets, text *byte, from, to int, hits *Hit) int
TEXT ·bucketsAVX2(SB), NOSPLIT, $0-48
	MOVQ b+0(FP), SI
	MOVQ text+8(FP), DX
	MOVQ from+16(FP), AX
	MOVQ to+24(FP), BX
	MOVQ hits+32(FP), DI
	OFFSETS(Buckets_columns+Column_Offset, Column__size)
	MOVL         $0x0f, DX
	VMOVQ        DX, X7
	VPBROADCASTB X7, Y7
	VPXOR        Y6, Y6, Y6

loop:
	FETCH_AHEAD
	MOVQ     Buckets_width(SI), CX // recording a hit overwrites it
	VPCMPEQB Y0, Y0, Y0
	VPCMPEQB Y1, Y1, Y1
	COLUMN256(0, R8)
	COLUMN256(1, R9)
	STOP_AT(2)
	COLUMN256(2, R10)
	STOP_AT(3)
	COLUMN256(3, R11)
	STOP_AT(4)
	COLUMN256(4, R12)
	STOP_AT(5)
	COLUMN256(5, R13)
	STOP_AT(6)
	COLUMN256(6, R14)
	COLUMN256(7, R15)

record:
	VPCMPEQB  Y6, Y0, Y0
	VPCMPEQB  Y6, Y1, Y1
	VPMOVMSKB Y0, DX
	VPMOVMSKB Y1, CX
	SHLQ      $32, CX
	ORQ       CX, DX
	NOTQ      DX
	RECORD
	SUBQ hits+32(FP), DI
	SHRQ $4, DI
	MOVQ DI, ret+40(FP)
	VZEROUPPER
	RET
