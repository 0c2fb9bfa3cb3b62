// The frame that the arm64 kernels share.
//
//	R1     the text           R2  the alignment       R3  where the scan ends
//	R4     the next free hit  R5  the width           R6  the probe or column being tested
//	V0-V3  a byte for each of 64 alignments, zero once it has failed
//	V31    the weights 1, 2, 4 ... 128, twice

#define WEIGHTS \
	MOVD $0x8040201008040201, R8; \
	VDUP R8, V31.D2

#define PASS_ALL \
	VMOVI $255, V0.B16; \
	VMOVI $255, V1.B16; \
	VMOVI $255, V2.B16; \
	VMOVI $255, V3.B16

// LOAD reads the text at the offset in R8 from the alignment into V4-V7.
#define LOAD \
	ADD  R1, R8; \
	ADD  R2, R8; \
	VLD1 (R8), [V4.B16, V5.B16, V6.B16, V7.B16]

// PACK turns V0-V3, whose bytes are 0 or 255, into a mask in R8.
#define PACK \
	VAND  V31.B16, V0.B16, V0.B16; \
	VAND  V31.B16, V1.B16, V1.B16; \
	VAND  V31.B16, V2.B16, V2.B16; \
	VAND  V31.B16, V3.B16, V3.B16; \
	VADDP V1.B16, V0.B16, V0.B16;  \
	VADDP V3.B16, V2.B16, V2.B16;  \
	VADDP V2.B16, V0.B16, V0.B16;  \
	VADDP V0.B16, V0.B16, V0.B16;  \
	VMOV  V0.D[0], R8

// RECORD packs the mask, keeps it unless it is zero, and goes round again.
#define RECORD \
	PACK;                          \
	STP   (R2, R8), (R4);          \
	ADD   $Hit__size, R4, R9;      \
	CMP   $0, R8;                  \
	CSEL  NE, R9, R4, R4;          \
	ADD   $const_Lanes, R2;        \
	CMP   R3, R2;                  \
	BLT   loop

// LOOK_UP turns each byte of the text into the buckets that allow it. V16 and V17 are a column's
// tables, and V30 masks a half byte.
#define LOOK_UP(text) \
	VUSHR $4, text.B16, V18.B16;         \
	VAND  V30.B16, text.B16, text.B16;   \
	VTBL  text.B16, [V16.B16], text.B16; \
	VTBL  V18.B16, [V17.B16], V18.B16;   \
	VAND  V18.B16, text.B16, text.B16

// EACH_COLUMN tests V4-V7 into V0-V3 for every column of the Buckets at R0.
#define EACH_COLUMN(TEST) \
	MOVD $0, R6;                    \
	ADD  $Buckets_columns, R0, R10; \
column:                             \
	MOVD Column_Offset(R10), R8;    \
	LOAD;                           \
	ADD  $Column_low, R10, R9;      \
	VLD1 (R9), [V16.B16, V17.B16];  \
	TEST(V4, V0);                   \
	TEST(V5, V1);                   \
	TEST(V6, V2);                   \
	TEST(V7, V3);                   \
	ADD  $Column__size, R10;        \
	ADD  $1, R6;                    \
	CMP  R5, R6;                    \
	BLT  column
