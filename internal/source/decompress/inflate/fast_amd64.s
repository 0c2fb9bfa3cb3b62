#include "go_asm.h"
#include "textflag.h"

// The kernel keeps its state in these registers:
//
//	AX  the bits           BX  how many count, in its low six bits
//	SI  the next data      R8  its limit
//	DI  the end            R9  its limit         R10  the text
//	DX  the next entry     R11 the codes

#define REFILL \
	SHLXQ BX, (SI), CX; \
	ORQ   CX, AX;       \
	MOVL  BX, CX;       \
	NOTL  CX;           \
	ANDL  $63, CX;      \
	SHRL  $3, CX;       \
	ADDQ  CX, SI;       \
	ORL   $56, BX

#define LOOK_UP \
	MOVL AX, DX;                \
	ANDL $const_symbolMask, DX; \
	MOVL codes_symbols(R11)(DX*4), DX

// VALUE is entry.value.
#define VALUE(e, bits, value) \
	BZHIQ e, bits, value;  \
	RORXL $8, e, CX;       \
	ANDL  $15, CX;         \
	SHRXQ CX, value, value; \
	MOVL  e, CX;           \
	SHRL  $const_valueShift, CX; \
	ADDL  CX, value

#define LITERAL \
	SHRXQ DX, AX, AX;            \
	SUBL  DX, BX;                \
	SHRL  $const_valueShift, DX; \
	MOVB  DX, (R10)(DI*1);       \
	INCQ  DI;                    \
	LOOK_UP

// COPY moves the nth step of a match from R13 to R14.
#define COPY(n) \
	VMOVDQU (n*const_copyStep)(R13), X0; \
	VMOVDQU X0, (n*const_copyStep)(R14)

// func runBytes(r *run, d *codes)
TEXT ·runBytes(SB), NOSPLIT, $0-16
	MOVQ r+0(FP), R12
	MOVQ d+8(FP), R11
	MOVQ run_data(R12), SI
	MOVQ run_dataLimit(R12), R8
	ADDQ SI, R8
	MOVQ run_text(R12), R10
	MOVQ run_end(R12), DI
	MOVQ run_textLimit(R12), R9
	MOVQ run_bit(R12), CX
	MOVQ CX, DX
	SHRQ $3, DX
	LEAQ 1(SI)(DX*1), SI
	ANDL $7, CX
	MOVBQZX -1(SI), AX
	SHRQ CX, AX
	MOVL $8, BX
	SUBL CX, BX
	REFILL
	LOOK_UP

	PCALIGN $32
loop:
	CMPQ  SI, R8
	JCC   done
	CMPQ  DI, R9
	JGE   done
	REFILL
	TESTL $const_isLiteral, DX
	JZ    other
	LITERAL
	TESTL $const_isLiteral, DX
	JZ    refilled
	LITERAL
	TESTL $const_isLiteral, DX
	JZ    refilled
	LITERAL
	JMP   loop

refilled:
	REFILL

other:
	TESTL $(const_isLink|const_isEnd|const_isInvalid), DX
	JNZ   rare
	SHRXQ DX, AX, R14
	MOVBLZX R14, R15
	MOVL  codes_distances(R11)(R15*4), R15
	TESTL $const_isLink, R15
	JNZ   farLink

match:
	VALUE(R15, R14, R13)
	LEAQ  -1(R13), CX
	CMPQ  CX, DI
	JCC   done
	VALUE(DX, AX, R12)
	SHRXQ R15, R14, AX
	SUBL  DX, BX
	SUBL  R15, BX
	LOOK_UP
	LEAQ  (R10)(DI*1), R14
	MOVQ  R13, CX
	NEGQ  R13
	LEAQ  (R14)(R13*1), R13
	ADDQ  R12, DI
	CMPQ  CX, $const_copyStep
	JLT   overlap

copy:
	COPY(0)
	COPY(1)
	SUBQ $(2*const_copyStep), R12
	JLE  loop
	ADDQ $(2*const_copyStep), R13
	ADDQ $(2*const_copyStep), R14
	JMP  copy

overlap:
	VMOVDQU (R13), X0

repeat:
	VMOVDQU X0, (R14)
	LEAQ    (R14)(CX*1), R14
	SUBQ    CX, R12
	JGT     repeat
	JMP     loop

farLink:
	VALUE(R15, R14, R13)
	MOVL codes_distances(R11)(R13*4), R15
	JMP  match

rare:
	TESTL $const_isLink, DX
	JZ    done
	VALUE(DX, AX, R13)
	MOVL  codes_symbols(R11)(R13*4), DX
	JMP   loop

done:
	MOVQ r+0(FP), R12
	SUBQ run_data(R12), SI
	SHLQ $3, SI
	ANDL $63, BX
	SUBQ BX, SI
	MOVQ SI, run_bit(R12)
	MOVQ DI, run_end(R12)
	VZEROUPPER
	RET
