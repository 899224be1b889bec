package onefile

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"math/bits"
	"slices"
)

// pack compresses the program for unpack.js. Every browser has gzip, which looks back only 32 kB,
// while compiled Go repeats itself over megabytes. So the repeats are taken out first, and gzip
// gets the program's size and what is left as [streams], each after its length.
func pack(program []byte) ([]byte, error) {
	var s streams
	finder := newRepeatFinder(program)
	done := 0
	for at := 0; at < len(program); at++ {
		best := finder.bestAt(at, s.recent)
		if best.saving <= 0 || finder.bestAt(at+1, s.recent).saving > best.saving {
			continue
		}
		s.add(program[done:at], best)
		done = at + best.length
		at = done - 1
	}
	var packed bytes.Buffer
	// The level is a valid one, and a failure to write shows again on closing.
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	_, _ = w.Write(binary.AppendUvarint(nil, uint64(len(program))))
	for _, stream := range [][]byte{append(s.fresh, program[done:]...), s.runs, s.lengths, s.codes, s.extra} {
		_, _ = w.Write(append(binary.AppendUvarint(nil, uint64(len(stream))), stream...))
	}
	err := w.Close()
	return packed.Bytes(), err
}

// recentDistances are those of the last repeats, the latest first. Code that differs
// from earlier code only in its constants repeats at one distance again and again.
type recentDistances [4]int

type streams struct {
	// fresh has the bytes that repeat nothing, and runs how many of them stand before each repeat.
	fresh, runs, lengths []byte
	// codes has, for each repeat, the place of its distance among the recent ones, or else their number plus
	// that of the distance's bits after the first. Those bits are in extra, the lowest first.
	codes, extra []byte
	extraBits    int
	recent       recentDistances
}

func (s *streams) add(fresh []byte, r repeat) {
	s.fresh = append(s.fresh, fresh...)
	s.runs, s.lengths = binary.AppendUvarint(s.runs, uint64(len(fresh))), binary.AppendUvarint(s.lengths, uint64(r.length))
	code := slices.Index(s.recent[:], r.distance)
	if code < 0 {
		width := bits.Len(uint(r.distance)) - 1
		code = len(s.recent) + width
		for bit := range width {
			if s.extraBits%8 == 0 {
				s.extra = append(s.extra, 0)
			}
			s.extra[len(s.extra)-1] |= byte(r.distance>>bit&1) << (s.extraBits % 8)
			s.extraBits++
		}
	}
	s.codes = append(s.codes, byte(code))
	copy(s.recent[1:], s.recent[:min(code, len(s.recent)-1)])
	s.recent[0] = r.distance
}

// repeat saves about so many bits.
type repeat struct{ length, distance, saving int }

type repeatFinder struct {
	data []byte
	// earlier has, for each place, the last before it whose next eight bytes have the same hash, or 0.
	earlier []int32
}

func newRepeatFinder(data []byte) repeatFinder {
	const hashBits, multiplier = 22, 0x9E3779B97F4A7C15
	f := repeatFinder{data, make([]int32, len(data)+1)}
	last := make([]int32, 1<<hashBits)
	for at := 0; at+8 <= len(data); at++ {
		hash := binary.LittleEndian.Uint64(data[at:]) * multiplier >> (64 - hashBits)
		f.earlier[at], last[hash] = last[hash], int32(at)
	}
	return f
}

func (f repeatFinder) bestAt(at int, recent recentDistances) (best repeat) {
	// What a fresh byte and a repeat cost in bits, without its distance, as found by trial.
	const bitsOfFresh, bitsOfRepeat, mostTried = 5, 11, 32
	consider := func(distance, cost int) {
		length := 0
		for at+length < len(f.data) && f.data[at+length] == f.data[at+length-distance] {
			length++
		}
		if saving := length*bitsOfFresh - cost; saving > best.saving {
			best = repeat{length, distance, saving}
		}
	}
	for place, distance := range recent {
		if distance > 0 {
			consider(distance, bitsOfRepeat+place)
		}
	}
	from := int(f.earlier[at])
	for tried := 0; tried < mostTried && from > 0; tried++ {
		consider(at-from, bitsOfRepeat+bits.Len(uint(at-from)))
		from = int(f.earlier[from])
	}
	return best
}
