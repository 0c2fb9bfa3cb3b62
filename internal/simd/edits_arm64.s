#include "go_asm.h"
#include "textflag.h"

// The kernel keeps a word for each lane in these registers, and follows Edits.portable.
//
//	V0  Pv      V2  the distance        V4  the group's bytes   V6  Xv       V8  Ph
//	V1  Mv      V3  its least so far    V5  Eq                  V7  Xh       V9  Mh
//
// V16-V19 are the table, V20 is all ones, and V21 numbers the bytes of a word. V4 holds offsets in the
// table, and spread copies one of each word to all its bytes.
#define STEP(spread) \
	VTBL  spread.B16, [V4.B16], V5.B16;                       \
	VORR  V21.B16, V5.B16, V5.B16;                            \
	VTBL  V5.B16, [V16.B16, V17.B16, V18.B16, V19.B16], V5.B16; \
	VORR  V5.B16, V1.B16, V6.B16;                             \
	VAND  V5.B16, V0.B16, V7.B16;                             \
	VADD  V0.S4, V7.S4, V7.S4;                                \
	VEOR  V0.B16, V7.B16, V7.B16;                             \
	VORR  V5.B16, V7.B16, V7.B16;                             \
	VORR  V0.B16, V7.B16, V8.B16;                             \
	VEOR  V20.B16, V8.B16, V8.B16;                            \
	VORR  V1.B16, V8.B16, V8.B16;                             \
	VAND  V7.B16, V0.B16, V9.B16;                             \
	VUSHR $31, V8.S4, V5.S4;                                  \
	VUSHR $31, V9.S4, V7.S4;                                  \
	VSHL  $1, V8.S4, V8.S4;                                   \
	VSHL  $1, V9.S4, V9.S4;                                   \
	VAND  V6.B16, V8.B16, V1.B16;                             \
	VORR  V6.B16, V8.B16, V0.B16;                             \
	VEOR  V20.B16, V0.B16, V0.B16;                            \
	VORR  V9.B16, V0.B16, V0.B16;                             \
	VSUB  V7.S4, V5.S4, V5.S4;                                \
	VADD  V5.S4, V2.S4, V2.S4;                                \
	VUMIN V2.S4, V3.S4, V3.S4

// func editsNEON(e *Edits, text *byte, stripe, groups int, passed *uint16)
TEXT ·editsNEON(SB), NOSPLIT, $0-40
	MOVD  e+0(FP), R0
	MOVD  text+8(FP), R1
	MOVD  stripe+16(FP), R5
	MOVD  groups+24(FP), R6
	MOVD  passed+32(FP), R7
	ADD   R5, R1, R2
	ADD   R5, R2, R3
	ADD   R5, R3, R4
	ADD   $Edits_allows, R0, R8
	VLD1  (R8), [V16.B16, V17.B16, V18.B16, V19.B16]
	VMOVI $255, V20.B16
	MOVW  $0x03020100, R8
	VDUP  R8, V21.S4
	VMOVI $15, V22.B16
	MOVWU Edits_allowed(R0), R8
	VDUP  R8, V23.S4
	VMOVQ $0x0404040400000000, $0x0c0c0c0c08080808, V24
	VMOVI $1, V28.B16
	VADD  V28.B16, V24.B16, V25.B16
	VADD  V28.B16, V25.B16, V26.B16
	VADD  V28.B16, V26.B16, V27.B16
	VMOVQ $0x0000000200000001, $0x0000000800000004, V28
	MOVWU Edits_positions(R0), R8
	VDUP  R8, V0.S4
	VMOVI $0, V1.B16
	MOVWU Edits_length(R0), R8
	VDUP  R8, V2.S4

loop:
	VLD1.P 4(R1), V4.S[0]
	VLD1.P 4(R2), V4.S[1]
	VLD1.P 4(R3), V4.S[2]
	VLD1.P 4(R4), V4.S[3]
	VAND   V22.B16, V4.B16, V4.B16
	VSHL   $2, V4.B16, V4.B16
	VMOV   V20.B16, V3.B16
	STEP(V24)
	STEP(V25)
	STEP(V26)
	STEP(V27)
	VUMIN  V23.S4, V3.S4, V5.S4
	VCMEQ  V5.S4, V3.S4, V3.S4
	VAND   V28.B16, V3.B16, V3.B16
	VADDV  V3.S4, V3
	VMOV   V3.S[0], R8
	MOVH.P R8, 2(R7)
	SUBS   $1, R6
	BNE    loop
	RET
