#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"

// CLASS512 clears the alignments in K1 at which no bucket allows the text.
#define CLASS512(i, text, low, high) LOOK_UP512(text, low, high); VPTESTMB Z1, Z2, K1, K1

// func classesAVX512(b *Buckets, text *byte, from, to int, hits *Hit) int
TEXT ·classesAVX512(SB), NOSPLIT, $0-48
	MOVQ b+0(FP), SI
	MOVQ text+8(FP), DX
	MOVQ from+16(FP), AX
	MOVQ to+24(FP), BX
	MOVQ hits+32(FP), DI
	MOVQ Buckets_width(SI), CX
	OFFSETS(Buckets_columns+Column_Offset, Column__size)
	ALL_TABLES512

loop:
	FETCH_AHEAD
	KXNORQ K0, K0, K1
	EACH_COLUMN(CLASS512)

record:
	KMOVQ K1, DX
	RECORD
	SUBQ hits+32(FP), DI
	SHRQ $4, DI
	MOVQ DI, ret+40(FP)
	VZEROUPPER
	RET

// CLASS256 sets their bytes in Y0 and Y1.
#define CLASS256(i, text, low, high) \
	VBROADCASTI128 LOW(i), Y4;  \
	VBROADCASTI128 HIGH(i), Y5; \
	LOOK_UP256((text)(AX*1));   \
	VPCMPEQB       Y6, Y2, Y2;  \
	VPOR           Y2, Y0, Y0;  \
	LOOK_UP256(32(text)(AX*1)); \
	VPCMPEQB       Y6, Y2, Y2;  \
	VPOR           Y2, Y1, Y1

// func classesAVX2(b *Buckets, text *byte, from, to int, hits *Hit) int
TEXT ·classesAVX2(SB), NOSPLIT, $0-48
	MOVQ b+0(FP), SI
	MOVQ text+8(FP), DX
	MOVQ from+16(FP), AX
	MOVQ to+24(FP), BX
	MOVQ hits+32(FP), DI
	OFFSETS(Buckets_columns+Column_Offset, Column__size)
	CONSTANTS256

loop:
	FETCH_AHEAD
	MOVQ  Buckets_width(SI), CX // recording a hit overwrites it
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	EACH_COLUMN(CLASS256)

record:
	RECORD_FAILED256
	SUBQ hits+32(FP), DI
	SHRQ $4, DI
	MOVQ DI, ret+40(FP)
	VZEROUPPER
	RET

// func skipAVX2(stops *Column, text *byte, size int) int
TEXT ·skipAVX2(SB), NOSPLIT, $0-32
	MOVQ           stops+0(FP), SI
	MOVQ           text+8(FP), DI
	MOVQ           size+16(FP), BX
	VBROADCASTI128 Column_low(SI), Y4
	VBROADCASTI128 Column_high(SI), Y5
	CONSTANTS256
	XORL           AX, AX

loop:
	LOOK_UP256((DI)(AX*1))
	VPCMPEQB  Y6, Y2, Y2
	VPMOVMSKB Y2, DX
	XORL      $-1, DX
	JNZ       found
	ADDQ      $const_skipLanes, AX
	CMPQ      AX, BX
	JLT       loop
	JMP       done

found:
	BSFL DX, DX
	ADDQ DX, AX

done:
	MOVQ AX, ret+24(FP)
	VZEROUPPER
	RET
