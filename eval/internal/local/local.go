// Package local is the engine that runs searches on indexes in memory or on disk.
//
// A batch of searches is compiled into one plan, in which equal lines and terms
// are one step. The plan is fitted to each volume, whose dictionary says which
// steps find nothing and which are the narrowest. It then runs on each segment,
// on all cores, with a bitset for each result. A step is told which records are
// still undecided, and the fewer they are, the less of its lists it reads.
package local

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/sync/errgroup"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval/internal/index"
	"github.com/subreq/subreq/eval/internal/scope"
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

// Count returns how many records each node finds.
func (e *Engine) Count(ctx context.Context, nodes []ast.Node) ([]int, error) {
	totals := make([]atomic.Int64, len(nodes))
	err := e.search(ctx, nodes, e.everyRecord, func(_, node int, found result) {
		totals[node].Add(int64(found.count))
	})
	if err != nil {
		return nil, err
	}
	counts := make([]int, len(nodes))
	for i := range counts {
		counts[i] = int(totals[i].Load())
	}
	return counts, nil
}

// Find returns the ids of the records that a node finds.
func (e *Engine) Find(ctx context.Context, node ast.Node) ([]string, error) {
	ids, err := e.findInOrder(ctx, []ast.Node{node})
	if err != nil {
		return nil, err
	}
	return ids[0], nil
}

// Matches returns a set for each node, whose bit i says that it finds ids[i].
func (e *Engine) Matches(ctx context.Context, ids []string, nodes []ast.Node) ([]*bitset.BitSet, error) {
	places, err := e.locateAgain(ctx, ids)
	if err != nil {
		return nil, err
	}
	matches := make([]*bitset.BitSet, len(nodes))
	for i := range matches {
		matches[i] = bitset.New(uint(len(ids)))
	}
	choose := func(segment int, asked *scope.Scope) {
		set := bitset.New(uint(e.segments[segment].Len()))
		for _, p := range places[segment] {
			set.Set(p.number)
		}
		asked.SetAll()
		asked.SetIntersection(asked, set)
	}
	err = e.search(ctx, nodes, choose, func(segment, node int, found result) {
		words := matches[node].Words()
		for _, p := range places[segment] {
			if found.Test(p.number) {
				// Other segments set their bits in the same words meanwhile.
				atomic.OrUint64(&words[p.asked/64], 1<<(p.asked%64))
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return matches, nil
}

func (e *Engine) everyRecord(segment int, asked *scope.Scope) {
	asked.SetAll()
	if repeated := e.segments[segment].repeated; repeated != nil {
		asked.SetDifference(asked, repeated)
	}
}

// result is what a node finds in a segment.
type result struct {
	*bitset.BitSet
	count int
}

// search runs nodes on the records that choose puts in a scope. It calls
// take, for different segments at once, with a set that is valid during the call.
func (e *Engine) search(ctx context.Context, nodes []ast.Node,
	choose func(segment int, asked *scope.Scope), take func(segment, node int, found result),
) error {
	nodesPerPlan := e.nodesPerPlan()
	for first := 0; first < len(nodes); first += nodesPerPlan {
		batch := nodes[first:min(first+nodesPerPlan, len(nodes))]
		p, err := newPlan(batch)
		if err != nil {
			return err
		}
		correct, err := e.recut.corrections(ctx, batch)
		if err != nil {
			return err
		}
		fitters := make([]*fitter, len(e.volumes))
		for i, v := range e.volumes {
			fitters[i] = newFitter(ctx, p, v.Volume)
		}
		err = e.eachSegment(ctx, func(ctx context.Context, i int) {
			s := e.segments[i]
			r := newRun(ctx, s.Segment)
			found := r.anySet()
			choose(i, r.asked)
			if r.asked.Len() > 0 {
				for node, root := range r.start(fitters[s.volume].fitted()) {
					r.collect(root, found.ClearAll(), r.asked)
					correct(i, node, found)
					take(i, first+node, result{found, r.asked.Restrict(found)})
				}
			}
			r.release(found)
			r.finish()
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// eachSegment calls read for each segment, on all cores.
func (e *Engine) eachSegment(ctx context.Context, read func(ctx context.Context, segment int)) error {
	group, running := errgroup.WithContext(ctx)
	var taken atomic.Int64
	work := func() error {
		for turn := int(taken.Add(1)) - 1; turn < len(e.turns); turn = int(taken.Add(1)) - 1 {
			i := e.turns[turn]
			if err := e.segments[i].Guard(func() { read(running, i) }); err != nil {
				return err
			}
		}
		return nil
	}
	// The caller works too: a short search may be over before another core wakes.
	for range min(runtime.GOMAXPROCS(0), len(e.segments)) - 1 {
		group.Go(work)
	}
	err := work()
	return errors.Join(cmp.Or(err, group.Wait()), ctx.Err())
}
