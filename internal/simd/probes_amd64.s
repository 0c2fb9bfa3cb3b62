#include "go_asm.h"
#include "textflag.h"
#include "kernel_amd64.h"

// LOAD_PROBES readies the Probes at SI for the text at DX.
#define LOAD_PROBES \
	MOVQ         Probes_width(SI), CX;      \
	OFFSETS(Probes_offsets, 8);             \
	VPBROADCASTB (Probes_values+0)(SI), Y0; \
	VPBROADCASTB (Probes_values+1)(SI), Y1; \
	VPBROADCASTB (Probes_values+2)(SI), Y2; \
	VPBROADCASTB (Probes_values+3)(SI), Y3; \
	VPBROADCASTB (Probes_values+4)(SI), Y4; \
	VPBROADCASTB (Probes_values+5)(SI), Y5; \
	VPBROADCASTB (Probes_values+6)(SI), Y6; \
	VPBROADCASTB (Probes_values+7)(SI), Y7

// PROBE clears the alignments in Y8 and Y9 at which the text differs from value.
#define PROBE(text, value) \
	VPCMPEQB (text)(AX*1), value, Y10;   \
	VPCMPEQB 32(text)(AX*1), value, Y11; \
	VPAND    Y10, Y8, Y8;                \
	VPAND    Y11, Y9, Y9

// FIRST_PROBES leaves in Y8 and Y9 the alignments at which the first two probes agree.
#define FIRST_PROBES \
	VPCMPEQB (R8)(AX*1), Y0, Y8;   \
	VPCMPEQB 32(R8)(AX*1), Y0, Y9; \
	PROBE(R9, Y1)

// EACH_PROBE tests as many probes as the width asks for, and goes on to record.
#define EACH_PROBE \
	FIRST_PROBES;   STOP_AT(2); \
	PROBE(R10, Y2); STOP_AT(3); \
	PROBE(R11, Y3); STOP_AT(4); \
	PROBE(R12, Y4);             \
	PROBE(R13, Y5); STOP_AT(6); \
	PROBE(R14, Y6);             \
	PROBE(R15, Y7)

// JUMP_IF_PASSED jumps if any alignment is left in Y8 or Y9.
#define JUMP_IF_PASSED(label) \
	VPOR      Y8, Y9, Y10; \
	VPMOVMSKB Y10, DX;     \
	TESTL     DX, DX;      \
	JNZ       label

// PASSED leaves in DX the mask of the alignments in Y8 and Y9.
#define PASSED \
	VPMOVMSKB Y8, DX;  \
	VPMOVMSKB Y9, SI;  \
	SHLQ      $32, SI; \
	ORQ       SI, DX

// func probesAVX2(p *Probes, text *byte, from, to int, hits *Hit) int
TEXT ·probesAVX2(SB), NOSPLIT, $0-48
	MOVQ p+0(FP), SI
	MOVQ text+8(FP), DX
	MOVQ from+16(FP), AX
	MOVQ to+24(FP), BX
	MOVQ hits+32(FP), DI
	LOAD_PROBES

	// Most spans have no hit. Until the first two probes agree somewhere, a branch is cheaper than RECORD.
	PCALIGN $32
skip:
	FETCH_AHEAD
	FIRST_PROBES
	JUMP_IF_PASSED(loop)
	ADDQ $const_Lanes, AX
	CMPQ AX, BX
	JLT  skip
	JMP  done

	PCALIGN $32
loop:
	FETCH_AHEAD
	EACH_PROBE

record:
	PASSED
	RECORD

done:
	SUBQ hits+32(FP), DI
	SHRQ $4, DI
	MOVQ DI, ret+40(FP)
	VZEROUPPER
	RET
