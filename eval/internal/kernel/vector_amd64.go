//go:build !purego

package kernel

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

// hasVectors is a variable so that tests can compare the two ways.
var hasVectors = cpu.X86.HasAVX2

// The assembly takes whole lines of the processor's cache, and at least one. Each function
// here says how much it has done, and leaves the rest to plain Go.
const lineSize, lineWords = 64, 64 / wordSize

func linesIn(size int) int {
	if !hasVectors {
		return 0
	}
	return size / lineSize
}

func vectorAnd(out, a, b []uint64) (done, count int) {
	lines := linesIn(len(out) * wordSize)
	if lines == 0 {
		return 0, 0
	}
	return lines * lineWords, andLines(&out[0], &a[0], &b[0], lines)
}

func vectorAndNot(out, a, b []uint64) (done, count int) {
	lines := linesIn(len(out) * wordSize)
	if lines == 0 {
		return 0, 0
	}
	return lines * lineWords, andNotLines(&out[0], &a[0], &b[0], lines)
}

func vectorOr(into, from []uint64) (done int) {
	lines := linesIn(len(into) * wordSize)
	if lines > 0 {
		orLines(&into[0], unsafe.Pointer(&from[0]), lines)
	}
	return lines * lineWords
}

func vectorOrStored(into []uint64, from []byte) (done int) {
	lines := linesIn(len(into) * wordSize)
	if lines > 0 {
		orLines(&into[0], unsafe.Pointer(&from[0]), lines)
	}
	return lines * lineWords
}

func vectorCount(words []uint64) (done, count int) {
	lines := linesIn(len(words) * wordSize)
	if lines == 0 {
		return 0, 0
	}
	return lines * lineWords, countLines(unsafe.Pointer(&words[0]), lines)
}

func vectorCountStored(data []byte) (done, count int) {
	lines := linesIn(len(data))
	if lines == 0 {
		return 0, 0
	}
	return lines * lineSize, countLines(unsafe.Pointer(&data[0]), lines)
}

func vectorNonZero(words []uint64) (done int, filled uint64) {
	lines := linesIn(len(words) * wordSize)
	if lines == 0 {
		return 0, 0
	}
	return lines * lineWords, nonZeroLines(&words[0], lines)
}

//go:noescape
func andLines(out, a, b *uint64, lines int) (count int)

//go:noescape
func andNotLines(out, a, b *uint64, lines int) (count int)

//go:noescape
func orLines(into *uint64, from unsafe.Pointer, lines int)

//go:noescape
func countLines(data unsafe.Pointer, lines int) (count int)

//go:noescape
func nonZeroLines(words *uint64, lines int) (filled uint64)
