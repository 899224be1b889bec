// Package kernel has the loops over whole bitsets in which a search spends most of
// its time. They use AVX2 where the processor has it, and are plain Go elsewhere
// and with the build tag purego.
//
// Each function goes through its first slice. The others must be at least as long.
package kernel

import (
	"encoding/binary"
	"math/bits"
)

const wordSize = 8

// And sets out to the bits that both a and b have, and counts them.
func And(out, a, b []uint64) int {
	a, b = a[:len(out)], b[:len(out)]
	done, count := vectorAnd(out, a, b)
	return count + and(out[done:], a[done:], b[done:])
}

func and(out, a, b []uint64) (count int) {
	a, b = a[:len(out)], b[:len(out)]
	for i := range out {
		word := a[i] & b[i]
		out[i] = word
		count += bits.OnesCount64(word)
	}
	return count
}

// AndNot sets out to the bits that a has and b lacks, and counts them.
func AndNot(out, a, b []uint64) int {
	a, b = a[:len(out)], b[:len(out)]
	done, count := vectorAndNot(out, a, b)
	return count + andNot(out[done:], a[done:], b[done:])
}

func andNot(out, a, b []uint64) (count int) {
	a, b = a[:len(out)], b[:len(out)]
	for i := range out {
		word := a[i] &^ b[i]
		out[i] = word
		count += bits.OnesCount64(word)
	}
	return count
}

// Or adds the bits of from to into.
func Or(into, from []uint64) {
	from = from[:len(into)]
	done := vectorOr(into, from)
	or(into[done:], from[done:])
}

func or(into, from []uint64) {
	from = from[:len(into)]
	for i := range into {
		into[i] |= from[i]
	}
}

// OrStored is [Or] for a bitset of little-endian words.
func OrStored(into []uint64, from []byte) {
	from = from[:len(into)*wordSize]
	done := vectorOrStored(into, from)
	orStored(into[done:], from[done*wordSize:])
}

func orStored(into []uint64, from []byte) {
	for i := range into {
		into[i] |= binary.LittleEndian.Uint64(from[i*wordSize:])
	}
}

// Count counts the bits.
func Count(words []uint64) int {
	done, count := vectorCount(words)
	for _, word := range words[done:] {
		count += bits.OnesCount64(word)
	}
	return count
}

// CountStored counts the bits of whole words.
func CountStored(data []byte) int {
	done, count := vectorCountStored(data)
	return count + countStored(data[done:])
}

func countStored(data []byte) (count int) {
	for ; len(data) >= wordSize; data = data[wordSize:] {
		count += bits.OnesCount64(binary.LittleEndian.Uint64(data))
	}
	return count
}

// AppendNumbers appends the numbers of the bits that are set, in order.
func AppendNumbers(out []uint16, words []uint64) []uint16 {
	// Which words are empty cannot be predicted, so 64 of them are first told apart without a branch.
	for first := 0; first < len(words); first += 64 {
		group := words[first:min(first+64, len(words))]
		for filled := nonZero(group); filled != 0; filled &= filled - 1 {
			at := bits.TrailingZeros64(filled)
			for word := group[at]; word != 0; word &= word - 1 {
				out = append(out, uint16((first+at)*64+bits.TrailingZeros64(word)))
			}
		}
	}
	return out
}

// nonZero has a bit for each of up to 64 words that is not zero.
func nonZero(words []uint64) uint64 {
	done, filled := vectorNonZero(words)
	for i := done; i < len(words); i++ {
		filled |= (words[i] | -words[i]) >> 63 << (i % 64)
	}
	return filled
}
