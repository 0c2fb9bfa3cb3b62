#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"

// PROBE256 clears the alignments in Y8 and Y9 at which the text differs from value.
#define PROBE256(text, value) \
	VPCMPEQB (text)(AX*1), value, Y10;   \
	VPCMPEQB 32(text)(AX*1), value, Y11; \
	VPAND    Y10, Y8, Y8;                \
	VPAND    Y11, Y9, Y9

// func probesAVX2(p *Probes, text *byte, from, to int, hits *Hit) int
TEXT ·probesAVX2(SB), NOSPLIT, $0-48
	MOVQ p+0(FP), SI
	MOVQ text+8(FP), DX
	MOVQ from+16(FP), AX
	MOVQ to+24(FP), BX
	MOVQ hits+32(FP), DI
	MOVQ Probes_width(SI), CX
	OFFSETS(Probes_offsets, 8)
	VPBROADCASTB (Probes_values+0)(SI), Y0
	VPBROADCASTB (Probes_values+1)(SI), Y1
	VPBROADCASTB (Probes_values+2)(SI), Y2
	VPBROADCASTB (Probes_values+3)(SI), Y3
	VPBROADCASTB (Probes_values+4)(SI), Y4
	VPBROADCASTB (Probes_values+5)(SI), Y5
	VPBROADCASTB (Probes_values+6)(SI), Y6
	VPBROADCASTB (Probes_values+7)(SI), Y7

loop:
	FETCH_AHEAD
	VPCMPEQB (R8)(AX*1), Y0, Y8
	VPCMPEQB 32(R8)(AX*1), Y0, Y9
	PROBE256(R9, Y1)
	STOP_AT(2)
	PROBE256(R10, Y2)
	STOP_AT(3)
	PROBE256(R11, Y3)
	STOP_AT(4)
	PROBE256(R12, Y4)
	PROBE256(R13, Y5)
	STOP_AT(6)
	PROBE256(R14, Y6)
	PROBE256(R15, Y7)

record:
	VPMOVMSKB Y8, DX
	VPMOVMSKB Y9, SI
	SHLQ      $32, SI
	ORQ       SI, DX
	RECORD
	SUBQ hits+32(FP), DI
	SHRQ $4, DI
	MOVQ DI, ret+40(FP)
	VZEROUPPER
	RET
