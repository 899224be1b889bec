package index

import (
	"cmp"
	"iter"
	"math/bits"
	"runtime"

	"github.com/subreq/subreq/ast"
)

// Segments has a bit for each of some segments of a volume.
type Segments uint16

// AllSegments are those of any volume.
const AllSegments = ^Segments(0)

// Has takes a segment of the same volume.
func (set Segments) Has(s *Segment) bool { return set>>s.rank&1 == 1 }

// Len is the number of segments.
func (set Segments) Len() int { return bits.OnesCount16(uint16(set)) }

// Entry is a key of a volume's dictionary.
type Entry struct {
	tag  byte
	form addressForm
	// segments are those that have the key. Their addresses lie in a row, from this offset on.
	segments Segments
	// count is set only when the key is selected.
	count     uint32
	addresses int
}

// CompareEntries orders those of one volume as their lists are stored.
func CompareEntries(a, b Entry) int { return cmp.Compare(a.addresses, b.addresses) }

// Field is that of a word's key.
func (e Entry) Field() ast.Fields { return 1 << e.tag }

// Segments are those that have the key.
func (e Entry) Segments() Segments { return e.segments }

// Count is the number of records in all the key's lists.
func (e Entry) Count() int { return int(e.count) }

func (e Entry) withCount(v *Volume) Entry {
	count := e.segments.Len()
	if e.form&counted != 0 {
		size := e.form.size()
		for data := v.pages.read(v.addresses, e.addresses, count*size); len(data) >= size; data = data[size:] {
			count += int(le.Uint16(data))
		}
	}
	e.count = uint32(count)
	return e
}

// in returns the key's list in a segment that has it.
func (e Entry) in(s *Segment) List {
	earlier := (e.segments & (1<<s.rank - 1)).Len()
	data := s.pages.read(s.volume.addresses, e.addresses+earlier*e.form.size(), e.form.size())
	a := readAddress(data, e.form)
	list := List{
		segment: s, form: formOf(a.count, s.records, s.volume.version),
		count: a.count, start: a.list, positions: extent{start: a.positions},
	}
	if e.form&sized != 0 {
		list.positions.size = int(le.Uint32(data[len(data)-offsetSize:]))
	}
	return list
}

// Lists yields the key's lists in all segments of its volume, with their ranks.
func (e Entry) Lists(v *Volume) iter.Seq2[int, List] {
	return func(yield func(int, List) bool) {
		for rank, s := range v.Segments {
			if e.segments.Has(s) && !yield(rank, e.in(s)) {
				return
			}
		}
	}
}

// AppendLists appends the lists that some keys of the segment's volume have in it.
func (s *Segment) AppendLists(out []List, entries []Entry) []List {
	first := len(out)
	for _, e := range entries {
		if e.segments.Has(s) {
			out = append(out, e.in(s))
		}
	}
	s.fetch(out[first:])
	return out
}

// fetch brings the starts of lists into the processor's cache. It waits for many at once, which reading cannot.
func (s *Segment) fetch(lists []List) {
	var sum byte
	stored := s.pages.body[s.lists.start:][:s.lists.size]
	for i := range lists {
		if l := &lists[i]; l.form != asOne {
			sum += stored[l.start]
		}
	}
	runtime.KeepAlive(sum)
}
