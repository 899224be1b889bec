// Package local is the engine that runs searches on indexes in memory or on disk.
//
// A batch of searches is compiled into one plan, in which equal lines and terms
// are one step. The plan is fitted to each volume, whose dictionary says which
// steps find nothing and which are the narrowest. It then runs on each segment,
// on all cores, with a bitset for each result. A step is told which records are
// still undecided, and the fewer they are, the less of its lists it reads.
package local

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/bits-and-blooms/bitset"

	"github.com/subreq/subreq/eval/internal/index"
)

// Engine is one or more indexes, searched as one.
type Engine struct {
	indexes  []*index.Index
	volumes  []*volume
	segments []*segment
	// turns has the segments' numbers in the order in which the cores take them. The first
	// of each volume comes first, so that the cores fit a plan to different volumes at once.
	turns []int
	// recut is nil if the indexes answer for all their records.
	recut *recut

	lastLocated atomic.Pointer[located]
}

type volume struct {
	*index.Volume
	// first is the number, in the engine, of the volume's first segment.
	first int
}

type segment struct {
	*index.Segment
	// volume is the number of the segment's volume in the engine.
	volume int
	// index is the number of the segment's index in the engine.
	index int
	// repeated holds the records that do not count, because they are withdrawn or replaced
	// or an earlier index has them too; nil if none.
	repeated *bitset.BitSet
}

// New joins indexes, and closes them when it is closed or fails. A record that
// several have counts once, as the first has it; duplicates is how many were left out.
func New(ctx context.Context, indexes ...*index.Index) (e *Engine, duplicates int, err error) {
	e = &Engine{indexes: indexes}
	for _, x := range indexes {
		earlier := e.volumes
		for _, v := range x.Volumes {
			later := e.add(v)
			for _, other := range earlier {
				if err := e.markRepeated(ctx, later, other); err != nil {
					return nil, 0, errors.Join(err, e.Close())
				}
			}
		}
	}
	for _, s := range e.segments {
		duplicates += int(s.repeated.Count() - s.Hidden().Count())
	}
	e.recut, err = e.newRecut(ctx)
	if err != nil {
		return nil, 0, errors.Join(err, e.Close())
	}
	return e, duplicates, nil
}

func (e *Engine) add(v *index.Volume) *volume {
	added := &volume{Volume: v, first: len(e.segments)}
	number := 0
	if len(e.volumes) > 0 {
		number = e.segments[len(e.segments)-1].index
		if e.volumes[len(e.volumes)-1].Index() != v.Index() {
			number++
		}
	}
	for rank, s := range v.Segments {
		turn := len(e.turns)
		if rank == 0 {
			turn = len(e.volumes)
		}
		e.turns = slices.Insert(e.turns, turn, len(e.segments))
		e.segments = append(e.segments, &segment{Segment: s, volume: len(e.volumes), index: number, repeated: s.Hidden()})
	}
	e.volumes = append(e.volumes, added)
	return added
}

// Close releases the indexes.
func (e *Engine) Close() error {
	var errs []error
	for _, x := range e.indexes {
		errs = append(errs, x.Close())
	}
	return errors.Join(errs...)
}

// Len is the number of records.
func (e *Engine) Len() int {
	total := 0
	for _, s := range e.segments {
		total += s.Len() - int(s.repeated.Count())
	}
	return total
}

// PredatesElectronicDates reports whether an index has version 1.
func (e *Engine) PredatesElectronicDates() bool {
	return slices.ContainsFunc(e.volumes, func(v *volume) bool { return v.IsVersion1() })
}
