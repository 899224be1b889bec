package local

import (
	"context"
	"slices"

	"github.com/subreq/subreq/ast"
)

// Check returns the reason why no index can run a node, or nil.
func Check(node ast.Node) error {
	_, err := newPlan([]ast.Node{node})
	return err
}

// FindEach is [Engine.Find] for many nodes, whose shared steps are run once.
func (e *Engine) FindEach(ctx context.Context, nodes []ast.Node) ([][]string, error) {
	if slices.ContainsFunc(e.volumes, (*volume).IsUpdate) {
		return e.findInOrder(ctx, nodes)
	}
	// Without updates the segments are in order, and the nodes can share their ids.
	bySegment := make([]findings, len(e.segments))
	err := e.search(ctx, nodes, e.everyRecord, func(segment, node int, found result) {
		bySegment[segment].add(e.segments[segment], node, found)
	})
	if err != nil {
		return nil, err
	}
	ids := make([][]string, len(nodes))
	for _, f := range bySegment {
		for node, found := range f.byNode {
			if ids[node] == nil {
				ids[node] = found
			} else {
				ids[node] = append(ids[node], found...)
			}
		}
	}
	return ids, nil
}

// findings are what the nodes find in one segment.
type findings struct {
	byNode map[int][]string
	// ids is filled as records are found, so that all the nodes share one copy of each.
	ids []string
}

func (f *findings) add(s *segment, node int, found result) {
	if found.count == 0 {
		return
	}
	if f.byNode == nil {
		f.byNode, f.ids = map[int][]string{}, make([]string, s.Len())
	}
	ids := make([]string, 0, found.count)
	for number := range found.EachSet() {
		if f.ids[number] == "" {
			f.ids[number] = s.ID(number)
		}
		ids = append(ids, f.ids[number])
	}
	f.byNode[node] = ids
}

// nodesPerPlan bounds the memory that the results of shared steps take. A result
// has a bit for each record of a segment, so small segments allow for more nodes.
func (e *Engine) nodesPerPlan() int {
	const nodesTimesRecords = 2048 << 16
	sizes := []int{1}
	for _, s := range e.segments {
		sizes = append(sizes, s.Len())
	}
	return nodesTimesRecords / slices.Max(sizes)
}
