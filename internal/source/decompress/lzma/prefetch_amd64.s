#include "textflag.h"

TEXT ·prefetch(SB), NOSPLIT, $0-8
	MOVQ       position+0(FP), AX
	PREFETCHT0 (AX)
	RET
