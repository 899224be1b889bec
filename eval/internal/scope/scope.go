// Package scope holds the records of a segment that a search has yet to decide on.
//
// A search starts with all records, and most are soon ruled out. So a [Scope] is a
// bitset while it has many, and a sorted list once it has few. Its work on other
// sets then grows with its own size and not with the segment's.
package scope

import (
	"math"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/subreq/subreq/eval/internal/kernel"
)

// Scope is some of a segment's records. The sets that its methods take have a bit
// for each record of the segment, and only the bits within the scope are read.
type Scope struct {
	// records is the size of the segment.
	records, count int
	// Either form is made when it is first needed. A scope that has neither is the whole segment.
	words                []uint64
	numbers              []uint16
	hasWords, hasNumbers bool
}

// Reset empties the scope, for a segment of so many records.
func (s *Scope) Reset(records uint) {
	size := int(records+63) / 64
	s.records, s.words = int(records), slices.Grow(s.words[:0], size)[:size]
	s.setNumbers(s.numbers[:0])
}

// Len is the number of records.
func (s *Scope) Len() int { return s.count }

// IsSparse reports whether a visit to each record is quicker than one to each word of a bitset.
func (s *Scope) IsSparse() bool { return s.count*sparseRatio <= len(s.words) }

// sparseRatio is how many words the kernels go through in the time that one number takes.
const sparseRatio = 3

func (s *Scope) goesByNumbers() bool { return (s.hasNumbers && !s.hasWords) || s.IsSparse() }

// Words is the scope as a bitset, which is valid until the scope changes.
func (s *Scope) Words() []uint64 {
	switch {
	case s.hasWords:
	case s.hasNumbers:
		clear(s.words)
		addNumbers(s.words, s.numbers)
	default:
		s.fillWords()
	}
	s.hasWords = true
	return s.words
}

func (s *Scope) fillWords() {
	// Copying is several times quicker than storing word by word.
	s.words[0] = math.MaxUint64
	for filled := 1; filled < len(s.words); filled *= 2 {
		copy(s.words[filled:], s.words[:filled])
	}
	s.words[len(s.words)-1] >>= len(s.words)*64 - s.records
}

// Numbers is the scope as a sorted list, which is valid until the scope changes.
func (s *Scope) Numbers() []uint16 {
	if !s.hasNumbers {
		s.numbers, s.hasNumbers = kernel.AppendNumbers(slices.Grow(s.numbers[:0], s.count), s.Words()), true
	}
	return s.numbers
}

func (s *Scope) setNumbers(numbers []uint16) {
	s.numbers, s.count, s.hasNumbers, s.hasWords = numbers, len(numbers), true, false
}

func (s *Scope) setWords(count int) { s.count, s.hasNumbers, s.hasWords = count, false, true }

// SetAll makes the scope the whole segment.
func (s *Scope) SetAll() { s.count, s.hasNumbers, s.hasWords = s.records, false, false }

// Restrict takes out of a set the records that are not in the scope, and counts the rest.
func (s *Scope) Restrict(set *bitset.BitSet) int {
	if s.count == s.records {
		return kernel.Count(set.Words())
	}
	return kernel.And(set.Words(), set.Words(), s.Words())
}

// SetCommon makes the scope those of some sorted numbers that are in another scope, which may be itself.
func (s *Scope) SetCommon(other *Scope, numbers []uint16) {
	s.setFiltered(numbers, other.Words(), 0)
}

// SetIntersection makes the scope the records of another, or of itself, that are in a set.
func (s *Scope) SetIntersection(other *Scope, set *bitset.BitSet) {
	if other.goesByNumbers() {
		s.setFiltered(other.Numbers(), set.Words(), 0)
	} else {
		s.setWords(kernel.And(s.words, other.Words(), set.Words()))
	}
}

// SetDifference makes the scope the records of another, or of itself, that are not in a set.
func (s *Scope) SetDifference(other *Scope, set *bitset.BitSet) {
	if other.goesByNumbers() {
		s.setFiltered(other.Numbers(), set.Words(), 1)
	} else {
		s.setWords(kernel.AndNot(s.words, other.Words(), set.Words()))
	}
}

// setFiltered drops the numbers whose bit has a value. It has no branch that would be mispredicted.
func (s *Scope) setFiltered(numbers []uint16, words []uint64, dropped uint64) {
	kept, count := slices.Grow(s.numbers[:0], len(numbers))[:len(numbers)], 0
	for _, number := range numbers {
		kept[count] = number
		count += int(words[number/64]>>(number%64)&1 ^ dropped)
	}
	s.setNumbers(kept[:count])
}

// Clear takes the scope's records out of a set, and maybe others.
func (s *Scope) Clear(set *bitset.BitSet) {
	// Clearing is several times quicker than any other pass over a set.
	const clearingRatio = 8
	words := set.Words()
	if s.count*clearingRatio > len(words) {
		clear(words)
		return
	}
	for _, number := range s.Numbers() {
		words[number/64] = 0
	}
}

// AddTo adds the scope's records to a set.
func (s *Scope) AddTo(set *bitset.BitSet) {
	if s.goesByNumbers() {
		addNumbers(set.Words(), s.Numbers())
	} else {
		kernel.Or(set.Words(), s.Words())
	}
}

// Merge adds to into the records of from that are in the scope, and maybe others of from.
func (s *Scope) Merge(into, from *bitset.BitSet) {
	target, source := into.Words(), from.Words()
	if !s.IsSparse() {
		kernel.Or(target, source)
		return
	}
	for _, number := range s.Numbers() {
		target[number/64] |= source[number/64]
	}
}

func addNumbers(words []uint64, numbers []uint16) {
	for _, number := range numbers {
		words[number/64] |= 1 << (number % 64)
	}
}
