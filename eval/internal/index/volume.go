package index

import (
	"sync/atomic"

	"github.com/subreq/subreq/ast"
)

// maxVolumeSegments is how many segments fit the bits of [Segments].
const maxVolumeSegments = 16

// Volume is a run of segments that share a dictionary, so that a word is looked
// up once for about a million records.
type Volume struct {
	Segments []*Segment
	pages    *pages
	index    *Index
	layer    *layer
	version  uint32
	dictionary
	// heads has the [headOf] each block's first key once a look-up has passed it, and zero until then.
	heads []atomic.Uint64
}

// IsVersion1 reports whether the volume has a run of Chinese or Japanese text as
// one word, and no electronic dates.
func (v *Volume) IsVersion1() bool { return v.version == 1 }

// Index is the index that the volume is part of.
func (v *Volume) Index() *Index { return v.index }

// IsUpdate reports whether the volume was added to its index. The slots of its
// records then lie among those of earlier volumes.
func (v *Volume) IsUpdate() bool { return v.layer.previousEnd > 0 }

// Guard runs read, and returns the damage that it met in the volume.
func (v *Volume) Guard(read func()) error { return v.pages.guard(read) }

// numbers lists the dictionary's numbers in their stored order.
func (d *dictionary) numbers() []*int {
	return appendExtents([]*int{&d.blocks}, &d.firstKeys, &d.keys, &d.addresses)
}

// numbers lists the layout's numbers in their stored order.
func (l *layout) numbers(version uint32) []*int {
	numbers := appendExtents([]*int{&l.records}, &l.lists, &l.positions, &l.ids, &l.stored)
	for kind := range l.dates {
		if version > 1 || kind < int(ast.Electronic) {
			numbers = appendExtents(numbers, &l.dates[kind])
		}
	}
	if version >= 3 {
		numbers = appendExtents(append(numbers, &l.firstSlot, &l.phrases), &l.slots, &l.withdrawn, &l.book)
	}
	return numbers
}

func appendExtents(numbers []*int, sections ...*extent) []*int {
	for _, section := range sections {
		numbers = append(numbers, &section.start, &section.size)
	}
	return numbers
}

func appendVolume(directory []byte, d dictionary, segments []layout) []byte {
	directory = appendNumber(directory, len(segments))
	numbers := d.numbers()
	for i := range segments {
		numbers = append(numbers, segments[i].numbers(Version)...)
	}
	return appendNumbers(directory, numbers)
}

func (x *Index) readVolume(directory *decoder, l *layer) *Volume {
	v, segments := &Volume{pages: l.pages, index: x, layer: l, version: x.header.version}, directory.number()
	directory.numbers(v.numbers())
	if v.blocks < 0 || v.blocks > len(l.pages.body)/offsetSize {
		panic(damage("a dictionary has an impossible size"))
	}
	v.heads = make([]atomic.Uint64, v.blocks)
	rows := l.rows()
	for rank := range segments {
		s := &Segment{pages: l.pages, volume: v, rank: rank, layout: layout{firstSlot: rows}}
		directory.numbers(s.numbers(v.version))
		if s.records < 1 || s.records > maxSegmentRecords || rank == maxVolumeSegments {
			panic(damage("a segment has an impossible size"))
		}
		v.Segments, rows = append(v.Segments, s), rows+s.records
	}
	return v
}
