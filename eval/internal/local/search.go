package local

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"sync/atomic"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/sync/errgroup"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval/internal/scope"
)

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
