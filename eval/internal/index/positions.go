package index

import (
	"encoding/binary"
	"math/bits"
	"runtime"

	"github.com/subreq/subreq/eval/internal/scope"
)

// Position is a place in one field of a segment: a record's number in the high
// half, and in the low half the count of the words and value ends before it.
type Position uint64

// FirstPosition is that of a record's first word.
func FirstPosition(number uint) Position { return Position(number) << 32 }

// Record is the number of the position's record.
func (p Position) Record() uint { return uint(p >> 32) }

// A record's positions are stored as differences, six bits to a byte. The flag
// on its last byte lets a reader skip records eight bytes at a time.
const (
	payloadBits  = 6
	payloadMask  = 1<<payloadBits - 1
	numberGoesOn = 0x40
	recordEnds   = 0x80

	// A list's positions begin with the offset of every recordsPerSkip-th record.
	recordsPerSkip = 32
)

// appendDifference adds a position that ends its record.
func appendDifference(out []byte, difference uint32) []byte {
	for ; difference > payloadMask; difference >>= payloadBits {
		out = append(out, byte(difference&payloadMask)|numberGoesOn)
	}
	return append(out, byte(difference)|recordEnds)
}

func skipsSize(records int) int { return (records - 1) / recordsPerSkip * offsetSize }

// appendPositions adds the positions of a whole list, behind their size and skip offsets.
func appendPositions(out, positions []byte, records int) []byte {
	out = appendNumber(out, skipsSize(records)+len(positions))
	for at := skipRecords(positions, 0, recordsPerSkip); at < len(positions); at = skipRecords(positions, at, recordsPerSkip) {
		out = le.AppendUint32(out, uint32(at))
	}
	return append(out, positions...)
}

// PositionReader reads positions, and keeps its memory from one list to the next.
type PositionReader struct {
	members []member

	skips, data []byte
	// at is the offset of the record that has this rank in the list.
	at, rank int
}

// Append appends, in order, a list's positions in the wanted records.
func (r *PositionReader) Append(out []Position, l *List, wanted *scope.Scope) []Position {
	r.members = l.appendMembers(r.members[:0], wanted)
	if len(r.members) == 0 {
		return out
	}
	all, skips := l.readPositions(), skipsSize(l.count)
	r.skips, r.data, r.at, r.rank = all[:skips], all[skips:], 0, 0
	r.fetch()
	for _, m := range r.members {
		out = r.appendRecord(out, int(m.rank), uint(m.number))
	}
	return out
}

// fetch brings the members' positions into the processor's cache. It waits for many at once, which reading cannot.
func (r *PositionReader) fetch() {
	var sum byte
	for _, m := range r.members {
		if skip := int(m.rank / recordsPerSkip); skip > 0 {
			sum += r.data[r.skipOffset(skip)+int(m.rank%recordsPerSkip)]
		}
	}
	runtime.KeepAlive(sum)
}

func (r *PositionReader) skipOffset(skip int) int {
	return int(le.Uint32(r.skips[(skip-1)*offsetSize:]))
}

// readPositions returns a list's skip offsets and positions.
func (l *List) readPositions() []byte {
	s, at := l.segment, l.positions
	if s.volume.version >= 3 {
		size := decoder{data: s.pages.read(s.positions, at.start, min(binary.MaxVarintLen32, s.positions.size-at.start))}
		at.size = size.number()
		at.start += size.at
	}
	return s.pages.read(s.positions, at.start, at.size)
}

func (r *PositionReader) appendRecord(out []Position, rank int, number uint) []Position {
	r.seek(rank)
	position, shift := FirstPosition(number), uint(0)
	for at := r.at; ; at++ {
		b := r.data[at]
		position += Position(b&payloadMask) << (shift % 32)
		if b&numberGoesOn != 0 {
			shift += payloadBits
			continue
		}
		out, shift = append(out, position), 0
		if b&recordEnds != 0 {
			r.at, r.rank = at+1, rank+1
			return out
		}
	}
}

func (r *PositionReader) seek(rank int) {
	if skip := rank / recordsPerSkip; skip > r.rank/recordsPerSkip {
		r.at, r.rank = r.skipOffset(skip), skip*recordsPerSkip
	}
	if rank > r.rank {
		r.at = skipRecords(r.data, r.at, rank-r.rank)
	}
}

// skipRecords returns the offset that lies so many records after another, or the end.
func skipRecords(positions []byte, at, records int) int {
	for ; at+wordSize <= len(positions); at += wordSize {
		ends := le.Uint64(positions[at:]) & (recordEnds * everyByte)
		if count := bits.OnesCount64(ends); count < records {
			records -= count
			continue
		}
		for ; records > 1; records-- {
			ends &= ends - 1
		}
		return at + bits.TrailingZeros64(ends)/8 + 1
	}
	for ; records > 0 && at < len(positions); at++ {
		records -= int(positions[at] / recordEnds)
	}
	return at
}
