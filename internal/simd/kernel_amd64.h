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

// The hardware stops fetching ahead at the end of a page. A prefetch does not, and never faults. At four
// times this distance, a scan of memory takes a seventh longer on AMD's family 25.
#define FETCH_AHEAD PREFETCHT0 1024(R8)(AX*1)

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

// The tables of column i of the Buckets at SI.
#define LOW(i) (Buckets_columns+i*Column__size+Column_low)(SI)
#define HIGH(i) (Buckets_columns+i*Column__size+Column_high)(SI)

#define TABLES512(i, low, high) VBROADCASTI32X4 LOW(i), low; VBROADCASTI32X4 HIGH(i), high

// ALL_TABLES512 loads those of every column into Z16-Z31, and the mask of a half byte into Z7.
#define ALL_TABLES512 \
	TABLES512(0, Z16, Z17);  \
	TABLES512(1, Z18, Z19);  \
	TABLES512(2, Z20, Z21);  \
	TABLES512(3, Z22, Z23);  \
	TABLES512(4, Z24, Z25);  \
	TABLES512(5, Z26, Z27);  \
	TABLES512(6, Z28, Z29);  \
	TABLES512(7, Z30, Z31);  \
	MOVL         $0x0f, DX;  \
	VPBROADCASTB DX, Z7

// LOOK_UP512 leaves in Z1 and Z2 the entries of the two tables for the halves of each byte of the text.
// On AMD's family 26, one load of 64 bytes that crosses a cache line is slower than two of 32.
#define LOOK_UP512(text, low, high) \
	VMOVDQU      (text)(AX*1), Y1;           \
	VINSERTI64X4 $1, 32(text)(AX*1), Z1, Z1; \
	VPSRLW       $4, Z1, Z2;                 \
	VPANDQ       Z7, Z1, Z1;                 \
	VPANDQ       Z7, Z2, Z2;                 \
	VPSHUFB      Z1, low, Z1;                \
	VPSHUFB      Z2, high, Z2

// LOOK_UP256 leaves in Y2 the buckets that allow each of 32 bytes. The tables are in Y4 and Y5, and
// Y7 masks a half byte.
#define LOOK_UP256(address) \
	VMOVDQU address, Y2; \
	VPSRLW  $4, Y2, Y3;  \
	VPAND   Y7, Y2, Y2;  \
	VPAND   Y7, Y3, Y3;  \
	VPSHUFB Y2, Y4, Y2;  \
	VPSHUFB Y3, Y5, Y3;  \
	VPAND   Y2, Y3, Y2

// CONSTANTS256 sets Y7 for that, and clears Y6.
#define CONSTANTS256 \
	MOVL         $0x0f, DX; \
	VMOVQ        DX, X7;    \
	VPBROADCASTB X7, Y7;    \
	VPXOR        Y6, Y6, Y6

// EACH_COLUMN tests as many columns as the width asks for, and goes on to record.
#define EACH_COLUMN(TEST) \
	TEST(0, R8, Z16, Z17);  STOP_AT(1); \
	TEST(1, R9, Z18, Z19);  STOP_AT(2); \
	TEST(2, R10, Z20, Z21); STOP_AT(3); \
	TEST(3, R11, Z22, Z23); STOP_AT(4); \
	TEST(4, R12, Z24, Z25); STOP_AT(5); \
	TEST(5, R13, Z26, Z27); STOP_AT(6); \
	TEST(6, R14, Z28, Z29);             \
	TEST(7, R15, Z30, Z31)

// RECORD_FAILED256 is RECORD for the alignments whose bytes in Y0 and Y1 are not 255.
#define RECORD_FAILED256 \
	VPMOVMSKB Y0, DX;  \
	VPMOVMSKB Y1, CX;  \
	SHLQ      $32, CX; \
	ORQ       CX, DX;  \
	NOTQ      DX;      \
	RECORD
