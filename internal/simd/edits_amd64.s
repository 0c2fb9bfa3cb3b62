#include "go_asm.h"
#include "textflag.h"

// Both kernels keep a word for each lane in these registers, and follow Edits.portable.
//
//	0  Pv      2  the distance        4  the group's bytes   6  Xv       8  Ph
//	1  Mv      3  its least so far    5  Eq                  7  Xh       9  Mh

DATA laneNumbers<>+0(SB)/8, $0x0706050403020100
DATA laneNumbers<>+8(SB)/8, $0x0f0e0d0c0b0a0908
GLOBL laneNumbers<>(SB), RODATA|NOPTR, $16

// The immediates of VPTERNLOGD are (a^b)|c and a|^(b|c), where a is also the result.
#define STEP512 \
	VPERMD     Z15, Z4, Z5;        \
	VPSRLD     $8, Z4, Z4;         \
	VPORD      Z5, Z1, Z6;         \
	VPANDD     Z5, Z0, Z7;         \
	VPADDD     Z0, Z7, Z7;         \
	VPTERNLOGD $0xbe, Z5, Z0, Z7;  \
	VPTERNLOGD $0xf1, Z0, Z7, Z1;  \
	VPANDD     Z7, Z0, Z0;         \
	VPSRLD     $31, Z1, Z8;        \
	VPSRLD     $31, Z0, Z9;        \
	VPADDD     Z1, Z1, Z1;         \
	VPADDD     Z0, Z0, Z0;         \
	VPTERNLOGD $0xf1, Z6, Z1, Z0;  \
	VPANDD     Z6, Z1, Z1;         \
	VPSUBD     Z9, Z8, Z8;         \
	VPADDD     Z8, Z2, Z2;         \
	VPMINUD    Z2, Z3, Z3

// func editsAVX512(e *Edits, text *byte, stripe, groups int, passed *uint16)
TEXT ·editsAVX512(SB), NOSPLIT, $0-40
	MOVQ         e+0(FP), AX
	MOVQ         text+8(FP), SI
	MOVQ         stripe+16(FP), BX
	MOVQ         groups+24(FP), CX
	MOVQ         passed+32(FP), DI
	VMOVDQU32    Edits_allows(AX), Z15
	VPBROADCASTD Edits_allowed(AX), Z14
	VPBROADCASTD BX, Z13
	VPMOVZXBD    laneNumbers<>(SB), Z12
	VPMULLD      Z12, Z13, Z13
	VPBROADCASTD Edits_positions(AX), Z0
	VPXORD       Z1, Z1, Z1
	VPBROADCASTD Edits_length(AX), Z2

loop:
	KXNORW     K0, K0, K1
	VPXORD     Z4, Z4, Z4
	VPGATHERDD (SI)(Z13*1), K1, Z4
	VPTERNLOGD $0xff, Z3, Z3, Z3
	STEP512
	STEP512
	STEP512
	STEP512
	VPCMPUD    $2, Z14, Z3, K2
	KMOVW      K2, (DI)
	ADDQ       $const_Group, SI
	ADDQ       $2, DI
	DECQ       CX
	JNZ        loop
	VZEROUPPER
	RET

// A permutation takes three bits of a byte, so the fourth chooses between two. Y10 is all ones.
#define STEP256 \
	VPERMD    Y15, Y4, Y5;    \
	VPERMD    Y11, Y4, Y6;    \
	VPSLLD    $28, Y4, Y7;    \
	VBLENDVPS Y7, Y6, Y5, Y5; \
	VPSRLD    $8, Y4, Y4;     \
	VPOR      Y5, Y1, Y6;     \
	VPAND     Y5, Y0, Y7;     \
	VPADDD    Y0, Y7, Y7;     \
	VPXOR     Y0, Y7, Y7;     \
	VPOR      Y5, Y7, Y7;     \
	VPXOR     Y10, Y0, Y8;    \
	VPANDN    Y8, Y7, Y8;     \
	VPOR      Y1, Y8, Y8;     \
	VPAND     Y7, Y0, Y9;     \
	VPSRLD    $31, Y8, Y5;    \
	VPSRLD    $31, Y9, Y7;    \
	VPADDD    Y8, Y8, Y8;     \
	VPADDD    Y9, Y9, Y9;     \
	VPAND     Y6, Y8, Y1;     \
	VPXOR     Y10, Y6, Y6;    \
	VPANDN    Y6, Y8, Y0;     \
	VPOR      Y9, Y0, Y0;     \
	VPSUBD    Y7, Y5, Y5;     \
	VPADDD    Y5, Y2, Y2;     \
	VPMINUD   Y2, Y3, Y3

// func editsAVX2(e *Edits, text *byte, stripe, groups int, passed *uint16)
TEXT ·editsAVX2(SB), NOSPLIT, $0-40
	MOVQ         e+0(FP), AX
	MOVQ         text+8(FP), SI
	MOVQ         stripe+16(FP), BX
	MOVQ         groups+24(FP), CX
	MOVQ         passed+32(FP), DI
	VMOVDQU      Edits_allows(AX), Y15
	VMOVDQU      Edits_allows+32(AX), Y11
	VPBROADCASTD Edits_allowed(AX), Y14
	VMOVQ        BX, X13
	VPBROADCASTD X13, Y13
	VPMOVZXBD    laneNumbers<>(SB), Y12
	VPMULLD      Y12, Y13, Y13
	VPCMPEQD     Y10, Y10, Y10
	VPBROADCASTD Edits_positions(AX), Y0
	VPXOR        Y1, Y1, Y1
	VPBROADCASTD Edits_length(AX), Y2

loop:
	VMOVDQA    Y10, Y5
	VPXOR      Y4, Y4, Y4
	VPGATHERDD Y5, (SI)(Y13*1), Y4
	VMOVDQA    Y10, Y3
	STEP256
	STEP256
	STEP256
	STEP256
	VPCMPGTD   Y14, Y3, Y3
	VMOVMSKPS  Y3, DX
	XORL       $0xff, DX
	MOVW       DX, (DI)
	ADDQ       $const_Group, SI
	ADDQ       $2, DI
	DECQ       CX
	JNZ        loop
	VZEROUPPER
	RET
