package local

import (
	"context"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/subreq/subreq/eval/internal/index"
	"github.com/subreq/subreq/eval/internal/scope"
)

// run carries out a plan on one segment.
type run struct {
	ctx     context.Context
	segment *index.Segment
	// asked are the records that the caller wants to know about.
	asked *scope.Scope
	*scratch
}

// sharedState is what a step with several uses has found so far.
type sharedState struct {
	// found is right for the records in known.
	known, found *bitset.BitSet
	spent        int
}

// A shared step is run for just the records that are wanted until it has cost so
// much, and then for all the rest. Else a DAG could cost as much as its tree.
const sparseVisit, denseVisit, mostSpent = 1, 4, 12

func newRun(ctx context.Context, segment *index.Segment) *run {
	s := scratches.Get().(*scratch)
	s.reset(uint(segment.Len()))
	return &run{ctx: ctx, segment: segment, scratch: s, asked: s.newScope()}
}

// start makes room for a plan's states, and returns its roots.
func (r *run) start(p *fittedPlan) []*fittedStep {
	r.shared = append(r.shared, make([]sharedState, p.shared)...)
	// Each search for a pattern leaves these as it found them.
	r.patterns = slices.Grow(r.patterns[:0], p.patterns)[:p.patterns]
	return p.roots
}

// finish hands the run's memory back for the next one.
func (r *run) finish() {
	for _, state := range r.shared {
		if state.found != nil {
			r.release(state.known, state.found)
		}
	}
	r.shared = r.shared[:0]
	r.releaseScope(r.asked)
	scratches.Put(r.scratch)
}

// collect adds to into the wanted records that s finds. It may add other
// records that s finds as well, where leaving them out would take longer.
// Once the context is done its result is incomplete.
func (r *run) collect(s *fittedStep, into *bitset.BitSet, wanted *scope.Scope) {
	switch {
	case !s.segments.Has(r.segment):
	case s.shared == 0:
		r.execute(s, into, wanted)
	default:
		r.collectShared(s, into, wanted)
	}
}

func (r *run) collectShared(s *fittedStep, into *bitset.BitSet, wanted *scope.Scope) {
	state := &r.shared[s.shared-1]
	if state.found == nil {
		state.known, state.found = r.emptySet(), r.emptySet()
	}
	if state.spent < mostSpent {
		unknown := r.newScope()
		unknown.SetDifference(wanted, state.known)
		unknown.SetDifference(unknown, into)
		if unknown.Len() > 0 {
			state.spent += costOfVisit(s, unknown)
			if state.spent >= mostSpent {
				unknown.SetDifference(r.asked, state.known)
			}
			r.execute(s, state.found, unknown)
			unknown.AddTo(state.known)
		}
		r.releaseScope(unknown)
	}
	wanted.Merge(into, state.found)
}

func costOfVisit(s *fittedStep, wanted *scope.Scope) int {
	switch {
	case wanted.IsSparse():
		return sparseVisit
	case s.isLists():
		// They will be read whole in any case.
		return mostSpent
	}
	return denseVisit
}

func (s *fittedStep) isLists() bool { return s.kind == stepOr && len(s.operands) == 0 }

func (r *run) execute(s *fittedStep, into *bitset.BitSet, wanted *scope.Scope) {
	if r.ctx.Err() != nil {
		return
	}
	switch s.kind {
	case stepLists, stepOr:
		addLists(r.listsOf(s.entries), into, wanted)
		for _, operand := range s.operands {
			r.collect(operand, into, wanted)
		}
	case stepDates:
		r.segment.AddDated(s.dates, into, wanted)
	case stepPattern:
		for _, p := range s.fields {
			r.collectPattern(p, into, wanted)
		}
	case stepAnd:
		r.collectAll(s.operands, into, wanted)
	case stepNot:
		r.collectAll([]*fittedStep{s}, into, wanted)
	}
}

// collectAll is collect for the records that all the steps find.
func (r *run) collectAll(steps []*fittedStep, into *bitset.BitSet, wanted *scope.Scope) {
	left := r.newScope()
	for i, s := range steps {
		r.narrow(left, wanted, s)
		if i == 0 && left.Len() > 0 {
			left.SetDifference(left, into)
		}
		wanted = left
		if left.Len() == 0 {
			break
		}
	}
	wanted.AddTo(into)
	r.releaseScope(left)
}

// narrow sets left to the wanted records that s finds. The two may be the same.
func (r *run) narrow(left, wanted *scope.Scope, s *fittedStep) {
	if s.isLists() && s.shared == 0 {
		r.narrowToLists(left, wanted, s.entries)
		return
	}
	found := r.setClearedOf(wanted)
	if s.kind == stepNot {
		r.collect(s.operands[0], found, wanted)
		left.SetDifference(wanted, found)
	} else {
		r.collect(s, found, wanted)
		left.SetIntersection(wanted, found)
	}
	r.release(found)
}

// narrowToLists is narrow for the records that have one of some keys.
func (r *run) narrowToLists(left, wanted *scope.Scope, entries []index.Entry) {
	lists := r.listsOf(entries)
	if isQuickerListed(lists, wanted) {
		r.numbers = r.numbers[:0]
		for i := range lists {
			r.numbers = lists[i].AppendNumbers(r.numbers)
		}
		if len(lists) > 1 {
			slices.Sort(r.numbers)
			r.numbers = slices.Compact(r.numbers)
		}
		left.SetCommon(wanted, r.numbers)
		return
	}
	found := r.setClearedOf(wanted)
	addLists(lists, found, wanted)
	left.SetIntersection(wanted, found)
	r.release(found)
}

// isQuickerListed reports whether lists have so few records that these need no bitset.
func isQuickerListed(lists []index.List, wanted *scope.Scope) bool {
	const mostSorted, mostListed = 24, 1024
	total := 0
	for i := range lists {
		total += lists[i].Len()
	}
	if len(lists) > 1 {
		return total <= min(wanted.Len(), mostSorted)
	}
	return total <= min(wanted.Len(), mostListed)
}

// listsOf returns the segment's lists of some keys, which are valid until the next call.
func (r *run) listsOf(entries []index.Entry) []index.List {
	r.lists = r.segment.AppendLists(r.lists[:0], entries)
	return r.lists
}

func addLists(lists []index.List, into *bitset.BitSet, wanted *scope.Scope) {
	for i := range lists {
		lists[i].AddTo(into, wanted)
	}
}
