package index

import (
	"math/bits"
	"slices"

	"github.com/subreq/subreq/eval/internal/scope"
)

const (
	// longGap adds to the distance, and is no number itself.
	longGap = 255
	// Skipping pays if a list has so many gaps for each wanted record.
	gapsWorthSkipping = 16

	everyByte = 0x0101010101010101
)

// isNumber is one for every gap but a long one, which spares its callers a branch.
func isNumber(gap byte) uint64 { return (uint64(gap) - longGap) >> 63 }

// distanceOf adds up eight gaps.
func distanceOf(gaps uint64) uint {
	const everyOtherByte, everyPair = 0x00ff00ff00ff00ff, 0x0001000100010001
	return uint((gaps&everyOtherByte + gaps>>8&everyOtherByte) * everyPair >> 48)
}

// numbersAmong counts those of eight gaps that are not long. Only a long one overflows when one is added.
func numbersAmong(gaps uint64) int {
	const low, high = 0x7f * everyByte, 0x80 * everyByte
	return wordSize - bits.OnesCount64((gaps&low+everyByte)&gaps&high)
}

// addGaps adds to a set the numbers that follow one.
func addGaps(words []uint64, gaps []byte, number uint) {
	for _, gap := range gaps {
		number += uint(gap)
		words[number/64] |= isNumber(gap) << (number % 64)
	}
}

// addGapsNear is addGaps, but skips each eight gaps that pass no wanted number.
func addGapsNear(words []uint64, gaps []byte, wanted []uint16) {
	var number uint
	for len(wanted) > 0 {
		next := uint(wanted[0])
		for ; len(gaps) > wordSize && number+distanceOf(le.Uint64(gaps)) < next; gaps = gaps[wordSize:] {
			number += distanceOf(le.Uint64(gaps))
		}
		if len(gaps) <= wordSize {
			addGaps(words, gaps, number)
			return
		}
		addGaps(words, gaps[:wordSize], number)
		number, gaps = number+distanceOf(le.Uint64(gaps)), gaps[wordSize:]
		wanted = notBefore(wanted, number)
	}
}

// notBefore keeps a number that has just been reached, since a long gap may have led there and a zero follow.
func notBefore(numbers []uint16, number uint) []uint16 {
	for len(numbers) > 0 && uint(numbers[0]) < number {
		numbers = numbers[1:]
	}
	return numbers
}

func appendGapNumbers(out []uint16, gaps []byte) []uint16 {
	count := len(out)
	out = slices.Grow(out, len(gaps))[:count+len(gaps)]
	var number uint16
	for _, gap := range gaps {
		number += uint16(gap)
		out[count] = number
		count += int(isNumber(gap))
	}
	return out[:count]
}

func appendGapMembers(out []member, gaps []byte, wanted *scope.Scope) []member {
	var number uint
	rank, words := 0, wanted.Words()
	for ahead := wanted.Numbers(); len(ahead) > 0 && len(gaps) > 0; ahead = notBefore(ahead, number) {
		next := uint(ahead[0])
		for ; len(gaps) > wordSize && number+distanceOf(le.Uint64(gaps)) < next; gaps = gaps[wordSize:] {
			number, rank = number+distanceOf(le.Uint64(gaps)), rank+numbersAmong(le.Uint64(gaps))
		}
		size, count := min(wordSize, len(gaps)), len(out)
		out = slices.Grow(out, size)[:count+size]
		for _, gap := range gaps[:size] {
			number += uint(gap)
			out[count] = member{uint16(number), uint16(rank)}
			count += int(words[number/64] >> (number % 64) & isNumber(gap))
			rank += int(isNumber(gap))
		}
		out, gaps = out[:count], gaps[size:]
	}
	return out
}
