package index

import (
	"math"

	"github.com/bits-and-blooms/bitset"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval/internal/scope"
	"github.com/subreq/subreq/internal/dates"
)

const (
	maxSegmentRecords = 1 << 16
	dateKinds         = int(ast.Electronic) + 1
	dateSize          = 4
)

// layout is a segment's entry in the directory.
type layout struct {
	records int

	lists, positions, ids, stored extent
	// dates has one column for each kind; an empty one if no record has that date.
	dates [dateKinds]extent

	// slots is a column. It is empty if the records' slots count up from the first.
	firstSlot int
	slots     extent
	// withdrawn holds the numbers of the records that PubMed has deleted.
	withdrawn extent
	// book is a table of so many phrases, with which the records are stored; none in a small segment.
	phrases int
	book    extent
}

// Segment is a run of an index's records, which it numbers from zero. Every set
// that its methods take has [Segment.Len] bits.
type Segment struct {
	pages  *pages
	volume *Volume
	// rank counts the segments of the volume from zero.
	rank int
	layout
	// hidden is nil if no record is.
	hidden *bitset.BitSet
}

// Len is the number of records.
func (s *Segment) Len() int { return s.records }

// Source is the name of the segment's index.
func (s *Segment) Source() string { return s.pages.name }

// Guard runs read, and returns the damage that it met in the segment.
func (s *Segment) Guard(read func()) error { return s.pages.guard(read) }

// ID is a record's id.
func (s *Segment) ID(number uint) string { return string(s.pages.item(s.ids, s.records, int(number))) }

// AddDated adds to into the wanted records within a range.
func (s *Segment) AddDated(r *ast.Range, into *bitset.BitSet, wanted *scope.Scope) {
	if electronic := dates.Electronic(r); electronic != nil {
		s.AddDated(electronic, into, wanted)
	}
	if int(r.Date) >= dateKinds || s.dates[r.Date].size == 0 {
		return
	}
	from, to := max(r.From, 1), r.To
	if to == 0 {
		to = math.MaxInt32
	}
	if to < from {
		return
	}
	column := s.pages.read(s.dates[r.Date], 0, s.records*dateSize)
	found := into.Words()
	for _, number := range wanted.Numbers() {
		date := le.Uint32(column[int(number)*dateSize:])
		// The subtraction borrows just when the date is in range, which saves a branch.
		found[number/64] |= (uint64(date-uint32(from)) - uint64(to-from) - 1) >> 63 << (number % 64)
	}
}
