// The frame that the amd64 kernels share.
//
//	AX      the alignment      BX  where the scan ends
//	CX      the width          DI  the next free hit
//	R8-R15  the text, plus the offset of each probe or column

// OFFSETS points R8-R15 into the text in DX, by the offsets found every stride bytes from first(SI).
#define OFFSETS(first, stride) \
	MOVQ (first+0*stride)(SI), R8;  ADDQ DX, R8;  \
	MOVQ (first+1*stride)(SI), R9;  ADDQ DX, R9;  \
	MOVQ (first+2*stride)(SI), R10; ADDQ DX, R10; \
	MOVQ (first+3*stride)(SI), R11; ADDQ DX, R11; \
	MOVQ (first+4*stride)(SI), R12; ADDQ DX, R12; \
	MOVQ (first+5*stride)(SI), R13; ADDQ DX, R13; \
	MOVQ (first+6*stride)(SI), R14; ADDQ DX, R14; \
	MOVQ (first+7*stride)(SI), R15; ADDQ DX, R15

// The hardware stops fetching ahead at the end of a page. A prefetch does not, and never faults.
#define FETCH_AHEAD PREFETCHT0 4096(R8)(AX*1)

// STOP_AT skips the remaining tests if the width is n or less.
#define STOP_AT(n) CMPQ CX, $n; JLE record

// RECORD stores the mask in DX and keeps it unless it is zero, without a branch to mispredict,
// and goes round again.
#define RECORD \
	MOVQ    AX, Hit_At(DI);    \
	MOVQ    DX, Hit_Mask(DI);  \
	NEGQ    DX;                \
	SBBQ    DX, DX;            \
	ANDQ    $Hit__size, DX;    \
	ADDQ    DX, DI;            \
	ADDQ    $const_Lanes, AX;  \
	CMPQ    AX, BX;            \
	JLT     loop
