package index

import (
	"math/bits"

	"github.com/bits-and-blooms/bitset"

	"github.com/subreq/subreq/eval/internal/kernel"
	"github.com/subreq/subreq/eval/internal/scope"
)

const (
	numberSize = 2
	wordSize   = 8
)

// List is the records of one segment that have one key.
type List struct {
	segment      *Segment
	form         listForm
	count, start int
	// positions has a size only before version 3, which stores it with the positions.
	positions extent
}

// listForm follows from the number of records in a list and in its segment.
type listForm uint8

const (
	// asOne takes no room: the list's start is the record's number.
	asOne listForm = iota
	asNumbers
	// asGaps is a size in two bytes, and then a byte for each number: its distance from the last.
	asGaps
	asBitset
)

// With fewer numbers, or with longer gaps on average, that form saves nothing.
const fewestAsGaps, longestMeanGap = 8, 320

// IsDense reports whether a list with so many of the records is stored as a bitset.
func IsDense(count, records int) bool { return count*numberSize >= bitsetSize(records) }

func formOf(count, records int, version uint32) listForm {
	switch {
	case count == 1 && version >= 3:
		return asOne
	case IsDense(count, records):
		return asBitset
	case count >= fewestAsGaps && count*longestMeanGap >= records && version >= 3:
		return asGaps
	}
	return asNumbers
}

func bitsetSize(records int) int { return groups(records, 64) * wordSize }

// appendList takes two numbers or more.
func appendList(out []byte, numbers []uint16, records int) []byte {
	switch start := len(out); formOf(len(numbers), records, Version) {
	case asBitset:
		out = append(out, make([]byte, bitsetSize(records))...)
		for _, number := range numbers {
			out[start+int(number/8)] |= 1 << (number % 8)
		}
	case asGaps:
		out = append(out, make([]byte, numberSize)...)
		var last uint16
		for _, number := range numbers {
			for ; number-last >= longGap; last += longGap {
				out = append(out, longGap)
			}
			out, last = append(out, byte(number-last)), number
		}
		le.PutUint16(out[start:], uint16(len(out)-start-numberSize))
	default:
		for _, number := range numbers {
			out = le.AppendUint16(out, number)
		}
	}
	return out
}

// Len is the number of records in the list.
func (l *List) Len() int { return l.count }

func (l *List) read() []byte {
	s, size := l.segment, l.count*numberSize
	switch l.form {
	case asOne:
		return nil
	case asGaps:
		size = int(le.Uint16(s.pages.read(s.lists, l.start, numberSize)))
		return s.pages.read(s.lists, l.start+numberSize, size)
	case asBitset:
		size = bitsetSize(s.records)
	case asNumbers:
	}
	return s.pages.read(s.lists, l.start, size)
}

// AddTo adds to a set the list's records that are wanted, and maybe its others.
func (l *List) AddTo(set *bitset.BitSet, wanted *scope.Scope) {
	switch words, data := set.Words(), l.read(); l.form {
	case asOne:
		words[uint(l.start)/64] |= 1 << (uint(l.start) % 64)
	case asNumbers:
		for at := 0; at+1 < len(data); at += numberSize {
			number := uint(data[at]) | uint(data[at+1])<<8
			words[number/64] |= 1 << (number % 64)
		}
	case asGaps:
		if wanted.Len()*gapsWorthSkipping < len(data) {
			addGapsNear(words, data, wanted.Numbers())
		} else {
			addGaps(words, data, 0)
		}
	case asBitset:
		if !wanted.IsSparse() {
			kernel.OrStored(words, data)
			return
		}
		for _, number := range wanted.Numbers() {
			words[number/64] |= le.Uint64(data[int(number/64)*wordSize:])
		}
	}
}

// AppendNumbers appends the list's records in order.
func (l *List) AppendNumbers(out []uint16) []uint16 {
	switch data := l.read(); l.form {
	case asOne:
		out = append(out, uint16(l.start))
	case asNumbers:
		for ; len(data) >= numberSize; data = data[numberSize:] {
			out = append(out, le.Uint16(data))
		}
	case asGaps:
		out = appendGapNumbers(out, data)
	case asBitset:
		words := make([]uint64, len(data)/wordSize)
		kernel.OrStored(words, data)
		out = kernel.AppendNumbers(out, words)
	}
	return out
}

// member is a record of a list, with the count of those before it.
type member struct{ number, rank uint16 }

// appendMembers appends the list's records that are wanted, in order.
func (l *List) appendMembers(out []member, wanted *scope.Scope) []member {
	switch data := l.read(); l.form {
	case asOne:
		if has(wanted.Words(), uint(l.start)) {
			out = append(out, member{number: uint16(l.start)})
		}
	case asNumbers:
		words := wanted.Words()
		for rank := range len(data) / numberSize {
			if number := le.Uint16(data[rank*numberSize:]); has(words, uint(number)) {
				out = append(out, member{number, uint16(rank)})
			}
		}
	case asGaps:
		out = appendGapMembers(out, data, wanted)
	case asBitset:
		counted, before := 0, 0
		for _, number := range wanted.Numbers() {
			at, bit := int(number/64)*wordSize, uint64(1)<<(number%64)
			if word := le.Uint64(data[at:]); word&bit != 0 {
				counted, before = at, before+kernel.CountStored(data[counted:at])
				out = append(out, member{number, uint16(before + bits.OnesCount64(word&(bit-1)))})
			}
		}
	}
	return out
}

func has(words []uint64, number uint) bool { return words[number/64]&(1<<(number%64)) != 0 }
