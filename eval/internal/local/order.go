package local

import (
	"cmp"
	"context"
	"slices"

	"github.com/subreq/subreq/ast"
)

// hit is a record with its place in the engine's order: by index, and then by slot.
// A revised record is stored with its update, and keeps the place of the one that it replaces.
type hit struct {
	id    string
	order int64
}

func (s *segment) hit(number uint) hit {
	return hit{id: s.ID(number), order: int64(s.index)<<32 | int64(s.Slot(number))}
}

// findInOrder returns the ids that each node finds.
func (e *Engine) findInOrder(ctx context.Context, nodes []ast.Node) ([][]string, error) {
	hits := make([][][]hit, len(nodes))
	for node := range hits {
		hits[node] = make([][]hit, len(e.segments))
	}
	err := e.search(ctx, nodes, e.everyRecord, func(segment, node int, found result) {
		own := make([]hit, 0, found.count)
		for number := range found.EachSet() {
			own = append(own, e.segments[segment].hit(number))
		}
		hits[node][segment] = own
	})
	if err != nil {
		return nil, err
	}
	ids := make([][]string, len(nodes))
	for node := range ids {
		ids[node], hits[node] = e.idsInOrder(hits[node]), nil
	}
	return ids, nil
}

// idsInOrder takes the hits of each segment. Only those of updates need sorting.
func (e *Engine) idsInOrder(hits [][]hit) []string {
	var updated []hit
	total := 0
	for i, s := range e.segments {
		total += len(hits[i])
		if e.volumes[s.volume].IsUpdate() {
			updated, hits[i] = append(updated, hits[i]...), nil
		}
	}
	slices.SortFunc(updated, func(a, b hit) int { return cmp.Compare(a.order, b.order) })
	ids := slices.Grow([]string(nil), total)
	for _, own := range hits {
		for _, h := range own {
			for ; len(updated) > 0 && updated[0].order < h.order; updated = updated[1:] {
				ids = append(ids, updated[0].id)
			}
			ids = append(ids, h.id)
		}
	}
	for _, h := range updated {
		ids = append(ids, h.id)
	}
	return ids
}
