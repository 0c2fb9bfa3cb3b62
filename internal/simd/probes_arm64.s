#include "go_asm.h"
#include "textflag.h"
#include "kernel_arm64.h"

// PROBE clears the alignments at which the text differs from the value in V16.
#define PROBE(text, alive) \
	VCMEQ V16.B16, text.B16, text.B16; \
	VAND  text.B16, alive.B16, alive.B16

// func probesNEON(p *Probes, text *byte, from, to int, hits *Hit) int
TEXT ·probesNEON(SB), NOSPLIT, $0-48
	MOVD p+0(FP), R0
	MOVD text+8(FP), R1
	MOVD from+16(FP), R2
	MOVD to+24(FP), R3
	MOVD hits+32(FP), R4
	MOVD Probes_width(R0), R5
	ADD  $Probes_offsets, R0, R10
	ADD  $Probes_values, R0, R11
	WEIGHTS

loop:
	PASS_ALL
	MOVD $0, R6

probe:
	MOVD  (R10)(R6<<3), R8
	LOAD
	ADD   R6, R11, R9
	VLD1R (R9), [V16.B16]
	PROBE(V4, V0)
	PROBE(V5, V1)
	PROBE(V6, V2)
	PROBE(V7, V3)
	ADD   $1, R6
	CMP   R5, R6
	BLT   probe

	RECORD
	MOVD hits+32(FP), R8
	SUB  R8, R4
	LSR  $4, R4
	MOVD R4, ret+40(FP)
	RET
