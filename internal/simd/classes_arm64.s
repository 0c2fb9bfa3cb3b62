#include "go_asm.h"
#include "textflag.h"
#include "kernel_arm64.h"

// CLASS clears the alignments at which no bucket allows the text.
#define CLASS(text, alive) \
	LOOK_UP(text);                       \
	VCMTST text.B16, text.B16, text.B16; \
	VAND   text.B16, alive.B16, alive.B16

// func classesNEON(b *Buckets, text *byte, from, to int, hits *Hit) int
TEXT ·classesNEON(SB), NOSPLIT, $0-48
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
	EACH_COLUMN(CLASS)
	RECORD
	MOVD hits+32(FP), R8
	SUB  R8, R4
	LSR  $4, R4
	MOVD R4, ret+40(FP)
	RET

// func skipNEON(stops *Column, text *byte, size int) int
TEXT ·skipNEON(SB), NOSPLIT, $0-32
	MOVD  stops+0(FP), R0
	MOVD  text+8(FP), R1
	MOVD  size+16(FP), R3
	ADD   $Column_low, R0
	VLD1  (R0), [V16.B16, V17.B16]
	VMOVI $15, V30.B16
	MOVD  $0, R2

loop:
	VLD1.P 16(R1), [V4.B16]
	LOOK_UP(V4)
	VMOV   V4.D[0], R8
	VMOV   V4.D[1], R9
	CBNZ   R8, found
	ADD    $8, R2
	MOVD   R9, R8
	CBNZ   R8, found
	ADD    $8, R2
	CMP    R3, R2
	BLT    loop
	B      done

found:
	RBIT R8, R8
	CLZ  R8, R8
	ADD  R8>>3, R2

done:
	MOVD R2, ret+24(FP)
	RET
