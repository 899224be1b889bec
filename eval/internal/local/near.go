package local

import (
	"cmp"
	"slices"

	"github.com/subreq/subreq/eval/internal/index"
)

// cluster is a partial match of a proximity, grown from left to right.
type cluster struct {
	// used has a bit for each operand that is in it. An ordered one needs none.
	used uint64
	end  index.Position
	// gap is how many more words may lie between operands.
	gap index.Position
}

// nearSearch finds the matches of one proximity.
type nearSearch struct {
	*fieldSearch
	pattern *fieldPattern
	// ahead holds, for each operand, the spans from the current start on.
	ahead [][]span
	// limit is the end of the current value.
	limit index.Position
}

// near returns every span of a proximity, not only the shortest: an outer
// proximity may need a longer one to reach its other operand. With onePerRecord
// it returns just enough to show which records match, in no order.
func (f *fieldSearch) near(p *fieldPattern, onePerRecord bool) []span {
	all := make([][]span, len(p.operands))
	for i, operand := range p.operands {
		all[i] = f.spansOf(operand)
		if len(all[i]) == 0 {
			return nil
		}
	}
	var ends []span
	if p.ends != nil {
		ends = f.spansOf(p.ends)
	}
	mark := len(f.spans)
	n := nearSearch{fieldSearch: f, pattern: p}
	for first := range p.operands {
		if n.mayFollow(0, 0, first) {
			n.ahead = slices.Clone(all)
			n.startWith(first, ends, onePerRecord)
		}
	}
	if !onePerRecord {
		f.sortSince(mark)
	}
	return f.since(mark)
}

func (n *nearSearch) startWith(first int, ends []span, onePerRecord bool) {
	var resume index.Position
	for _, s := range n.ahead[first] {
		if s.start < resume {
			continue
		}
		nextRecord := index.FirstPosition(s.start.Record() + 1)
		n.limit = nextRecord
		ends = from(ends, s.start)
		if len(ends) > 0 {
			n.limit = ends[0].start
		}
		if !n.advance(first, s) {
			continue
		}
		for _, c := range n.complete(cluster{used: 1 << first, end: s.end, gap: n.pattern.gap}) {
			n.spans = append(n.spans, span{s.start, c.end})
			if onePerRecord {
				resume = nextRecord
				break
			}
		}
	}
}

// advance moves the other operands up to a first span, and reports whether one
// of them is within its reach. Most first spans fail this quick test.
func (n *nearSearch) advance(first int, s span) bool {
	inReach := len(n.ahead) == 1
	for operand, spans := range n.ahead {
		if operand != first {
			spans = from(spans, s.start)
			n.ahead[operand] = spans
			inReach = inReach || (len(spans) > 0 && spans[0].start <= s.end+n.pattern.gap)
		}
	}
	return inReach
}

// complete returns all the ways to add the other operands to a first one.
func (n *nearSearch) complete(first cluster) []cluster {
	n.clusters = append(n.clusters[:0], first)
	for placed := 1; placed < len(n.ahead) && len(n.clusters) > 0; placed++ {
		n.grown = n.grown[:0]
		for _, c := range n.clusters {
			n.grow(c, placed)
		}
		if len(n.grown) > 1 {
			if n.ctx.Err() != nil {
				return nil
			}
			n.grown = keepWidestGaps(n.grown)
		}
		n.clusters, n.grown = n.grown, n.clusters
	}
	return n.clusters
}

// grow adds the clusters that have one operand more than c.
func (n *nearSearch) grow(c cluster, placed int) {
	mark := len(n.grown)
	for operand, spans := range n.ahead {
		if n.isUsed(c.used, placed, operand) {
			continue
		}
		spans = from(spans, c.end)
		if len(spans) == 0 || spans[0].start >= n.limit {
			// This operand can no longer be placed, so c leads nowhere.
			n.grown = n.grown[:mark]
			return
		}
		if !n.mayFollow(c.used, placed, operand) {
			continue
		}
		for _, s := range spans {
			if s.start > c.end+c.gap || s.start >= n.limit {
				break
			}
			n.grown = append(n.grown, cluster{used: c.used | 1<<operand, end: s.end, gap: c.gap - (s.start - c.end)})
		}
	}
}

func (n *nearSearch) isUsed(used uint64, placed, operand int) bool {
	if n.pattern.ordered {
		return operand < placed
	}
	return used&(1<<operand) != 0
}

// mayFollow reports whether an unused operand may come next. Equal operands
// stand side by side and are taken in their order, since any other gives the same.
func (n *nearSearch) mayFollow(used uint64, placed, operand int) bool {
	if n.pattern.ordered {
		return operand == placed
	}
	operands := n.pattern.operands
	return operand == 0 || operands[operand] != operands[operand-1] || n.isUsed(used, placed, operand-1)
}

// keepWidestGaps keeps, of the clusters that differ only in the gap that they
// have left, the one that can reach furthest.
func keepWidestGaps(clusters []cluster) []cluster {
	slices.SortFunc(clusters, func(a, b cluster) int {
		return cmp.Or(cmp.Compare(a.used, b.used), cmp.Compare(a.end, b.end), cmp.Compare(b.gap, a.gap))
	})
	return slices.CompactFunc(clusters, func(a, b cluster) bool { return a.used == b.used && a.end == b.end })
}
