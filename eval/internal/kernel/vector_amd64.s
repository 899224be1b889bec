//go:build !purego

#include "textflag.h"

// The number of bits in each value of half a byte.
DATA halfByteBits<>+0(SB)/8, $0x0302020102010100
DATA halfByteBits<>+8(SB)/8, $0x0403030203020201
GLOBL halfByteBits<>(SB), RODATA|NOPTR, $16

// While counting, Y15 is that table, Y14 masks half of each byte, Y13 is zero and Y12 has four totals.
#define START_COUNT \
	VBROADCASTI128 halfByteBits<>(SB), Y15; \
	MOVQ           $0x0f0f0f0f0f0f0f0f, AX; \
	VMOVQ          AX, X14;                 \
	VPBROADCASTQ   X14, Y14;                \
	VPXOR          Y13, Y13, Y13;           \
	VPXOR          Y12, Y12, Y12

// BYTE_COUNTS replaces each byte of v by the number of its bits.
#define BYTE_COUNTS(v, spare) \
	VPSRLW  $4, v, spare;      \
	VPAND   Y14, v, v;         \
	VPAND   Y14, spare, spare; \
	VPSHUFB v, Y15, v;         \
	VPSHUFB spare, Y15, spare; \
	VPADDB  spare, v, v

// COUNT_LINE adds the bits of Y0 and Y1 to the totals.
#define COUNT_LINE \
	BYTE_COUNTS(Y0, Y2); \
	BYTE_COUNTS(Y1, Y3); \
	VPADDB  Y1, Y0, Y0;  \
	VPSADBW Y13, Y0, Y0; \
	VPADDQ  Y0, Y12, Y12

// END_COUNT leaves the sum of the totals in AX.
#define END_COUNT \
	VEXTRACTI128 $1, Y12, X0; \
	VPADDQ       X12, X0, X0; \
	VPSRLDQ      $8, X0, X1;  \
	VPADDQ       X1, X0, X0;  \
	VMOVQ        X0, AX;      \
	VZEROUPPER

// COMBINE joins CX lines at SI and DX with an instruction, stores them at DI, and leaves the count of their bits in AX.
#define COMBINE(instruction) \
	START_COUNT;                \
line:                           \
	VMOVDQU     (DX), Y0;       \
	VMOVDQU     32(DX), Y1;     \
	instruction (SI), Y0, Y0;   \
	instruction 32(SI), Y1, Y1; \
	VMOVDQU     Y0, (DI);       \
	VMOVDQU     Y1, 32(DI);     \
	COUNT_LINE;                 \
	ADDQ        $64, DI;        \
	ADDQ        $64, SI;        \
	ADDQ        $64, DX;        \
	DECQ        CX;             \
	JNZ         line;           \
	END_COUNT

// func andLines(out, a, b *uint64, lines int) (count int)
TEXT ·andLines(SB), NOSPLIT, $0-40
	MOVQ out+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ b+16(FP), DX
	MOVQ lines+24(FP), CX
	COMBINE(VPAND)
	MOVQ AX, count+32(FP)
	RET

// func andNotLines(out, a, b *uint64, lines int) (count int)
TEXT ·andNotLines(SB), NOSPLIT, $0-40
	MOVQ out+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ b+16(FP), DX
	MOVQ lines+24(FP), CX
	COMBINE(VPANDN)
	MOVQ AX, count+32(FP)
	RET

// func orLines(into *uint64, from unsafe.Pointer, lines int)
TEXT ·orLines(SB), NOSPLIT, $0-24
	MOVQ into+0(FP), DI
	MOVQ from+8(FP), SI
	MOVQ lines+16(FP), CX

line:
	VMOVDQU (SI), Y0
	VMOVDQU 32(SI), Y1
	VPOR    (DI), Y0, Y0
	VPOR    32(DI), Y1, Y1
	VMOVDQU Y0, (DI)
	VMOVDQU Y1, 32(DI)
	ADDQ    $64, DI
	ADDQ    $64, SI
	DECQ    CX
	JNZ     line
	VZEROUPPER
	RET

// func countLines(data unsafe.Pointer, lines int) (count int)
TEXT ·countLines(SB), NOSPLIT, $0-24
	MOVQ data+0(FP), SI
	MOVQ lines+8(FP), CX
	START_COUNT

line:
	VMOVDQU (SI), Y0
	VMOVDQU 32(SI), Y1
	COUNT_LINE
	ADDQ    $64, SI
	DECQ    CX
	JNZ     line
	END_COUNT
	MOVQ    AX, count+16(FP)
	RET

// func nonZeroLines(words *uint64, lines int) (filled uint64)
// It goes from the last line to the first, and shifts each one's eight bits in.
TEXT ·nonZeroLines(SB), NOSPLIT, $0-24
	MOVQ  words+0(FP), SI
	MOVQ  lines+8(FP), CX
	SHLQ  $6, CX
	XORQ  AX, AX
	VPXOR Y2, Y2, Y2

line:
	VPCMPEQQ  -64(SI)(CX*1), Y2, Y0
	VPCMPEQQ  -32(SI)(CX*1), Y2, Y1
	VMOVMSKPD Y0, BX
	VMOVMSKPD Y1, DX
	SHLQ      $4, DX
	ORQ       DX, BX
	XORQ      $0xff, BX
	SHLQ      $8, AX
	ORQ       BX, AX
	SUBQ      $64, CX
	JNZ       line
	VZEROUPPER
	MOVQ      AX, filled+16(FP)
	RET
