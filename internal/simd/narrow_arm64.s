#include "textflag.h"

// func narrowNEON(out, units *byte, count int, high uint) int
TEXT ·narrowNEON(SB), NOSPLIT, $0-40
	MOVD  out+0(FP), R0
	MOVD  units+8(FP), R1
	MOVD  count+16(FP), R3
	MOVD  high+24(FP), R4
	VMOVI $128, V30.B16
	MOVD  $0, R2

loop:
	VLD2.P 32(R1), [V0.B16, V1.B16] // the first bytes of the units, and the second
	CBNZ   R4, ordered
	VMOV   V0.B16, V2.B16
	VMOV   V1.B16, V0.B16
	VMOV   V2.B16, V1.B16

ordered:
	VST1.P [V0.B16], 16(R0)
	VAND   V30.B16, V0.B16, V0.B16
	VORR   V1.B16, V0.B16, V0.B16
	VMOV   V0.D[0], R8
	VMOV   V0.D[1], R9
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
	MOVD R2, ret+32(FP)
	RET
