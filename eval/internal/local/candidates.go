package local

import (
	"github.com/bits-and-blooms/bitset"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval/internal/scope"
)

// patternState is what the current [fieldSearch] has found of a pattern.
type patternState struct {
	candidates *bitset.BitSet
	spans      []span
	hasSpans   bool
}

// fieldSearch looks for one pattern in one field. It first finds, from lists
// alone, the records that have all the words, and reads positions only in those.
type fieldSearch struct {
	*run
	field ast.Fields
	// records are those in which the pattern may yet match. They only get fewer.
	records *scope.Scope
}

func (r *run) collectPattern(p *fieldPattern, into *bitset.BitSet, wanted *scope.Scope) {
	if !p.segments.Has(r.segment) {
		return
	}
	left := r.newScope()
	f := fieldSearch{run: r, field: p.field, records: wanted}
	for i, operand := range p.rarestFirst {
		f.narrow(left, f.records, p.operands[operand])
		if i == 0 {
			left.SetDifference(left, into)
		}
		f.records = left
		if left.Len() == 0 {
			break
		}
	}
	if left.Len() > 0 {
		f.collect(p, into)
	}
	f.forget()
	r.releaseScope(left)
}

func (f *fieldSearch) collect(p *fieldPattern, into *bitset.BitSet) {
	var found []span
	if p.kind == patternNear {
		found = f.near(p, true)
	} else {
		found = f.spansOf(p)
	}
	for _, s := range found {
		into.Set(s.start.Record())
	}
}

func (f *fieldSearch) forget() {
	for _, state := range f.touched {
		if state.candidates != nil {
			f.release(state.candidates)
		}
		*state = patternState{}
	}
	f.touched, f.spans = f.touched[:0], f.spans[:0]
}

// narrow sets left to at least the wanted records in which p matches. The two may be the same.
func (f *fieldSearch) narrow(left, wanted *scope.Scope, p *fieldPattern) {
	if len(p.operands) == 0 {
		f.narrowToLists(left, wanted, p.entries)
	} else {
		left.SetIntersection(wanted, f.candidates(p))
	}
}

// candidates returns at least those of the search's records in which p matches.
func (f *fieldSearch) candidates(p *fieldPattern) *bitset.BitSet {
	state := &f.patterns[p.id]
	if state.candidates != nil {
		return state.candidates
	}
	set := f.setClearedOf(f.records)
	state.candidates, f.touched = set, append(f.touched, state)
	if p.rarestFirst == nil {
		addLists(f.listsOf(p.entries), set, f.records)
		for _, operand := range p.operands {
			if operand.segments.Has(f.segment) {
				f.records.Merge(set, f.candidates(operand))
			}
		}
		return set
	}
	left, wanted := f.newScope(), f.records
	for _, operand := range p.rarestFirst {
		if wanted.Len() > 0 {
			f.narrow(left, wanted, p.operands[operand])
			wanted = left
		}
	}
	left.AddTo(set)
	f.releaseScope(left)
	return set
}
