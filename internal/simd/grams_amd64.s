#include "go_asm.h"
#include "textflag.h"

// TEST_GRAM goes on to done if the filter at DI may have the gram at an offset from SI, and otherwise to absent.
#define TEST_GRAM(offset, absent) \
	MOVQ  offset(SI), DX;                    \
	LEAQ  (DX)(DX*2), DX;                    \
	ADDQ  (offset+const_GramSize-8)(SI), DX; \
	IMULQ R9, DX;                            \
	SHRQ  $(64-const_gramHashBits), DX;      \
	MOVQ  DX, R10;                           \
	SHRQ  $12, R10;                          \
	MOVQ  Grams_words(DI)(R10*8), R10;       \
	BTQ   DX, R10;                           \
	JCC   absent;                            \
	SHRQ  $6, DX;                            \
	BTQ   DX, R10;                           \
	JCS   done

// This kernel needs no vectors. It is in assembly for the sake of its prefetch, which is 16 samples ahead.
//
// func countAbsentAMD64(grams *Grams, text *byte, stride, count int) int
TEXT ·countAbsentAMD64(SB), NOSPLIT, $0-40
	MOVQ grams+0(FP), DI
	MOVQ text+8(FP), SI
	MOVQ stride+16(FP), BX
	MOVQ count+24(FP), CX
	MOVQ $const_goldenRatio, R9
	LEAQ (BX)(BX*1), R8
	XORL AX, AX

loop:
	PREFETCHT0 (SI)(R8*8)
	TEST_GRAM(0, second)

second:
	TEST_GRAM(const_GramSize, next)

next:
	ADDQ BX, SI
	INCQ AX
	CMPQ AX, CX
	JLT  loop

done:
	MOVQ AX, ret+32(FP)
	RET
